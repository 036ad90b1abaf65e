using System.Numerics;
using LowRankRiccati.Iteration;

namespace LowRankRiccati.Shifts;

/// <summary>Where in the left half plane the residual lies: points with weights that sum to one.</summary>
internal sealed class ResidualSpectrum
{
    // A point stands for the eigenvalues around it, so no shift is credited with removing it altogether.
    private const double LeastDamping = 0.04;

    private ResidualSpectrum(List<RitzMode> modes)
    {
        modes.Sort((x, y) => y.Weight.CompareTo(x.Weight));
        (Points, Weights) = (new Complex[modes.Count], new double[modes.Count]);
        double total = modes.Sum(mode => mode.Weight);
        for (int i = 0; i < modes.Count; i++)
            (Points[i], Weights[i]) = (modes[i].Value, total > 0 ? modes[i].Weight / total : 1.0 / modes.Count);
    }

    /// <summary>One of each conjugate pair, the heaviest first.</summary>
    public Complex[] Points { get; }

    public double[] Weights { get; }

    public bool IsEmpty => Points.Length == 0;

    public static ResidualSpectrum Of(ShiftContext context, bool hamiltonian)
    {
        // A long run means isolated, lightly damped modes. Only a larger space pins those down.
        int columns = Math.Max(Math.Clamp(4 * context.Columns, 24, 40), 2 * (context.Steps - 50));
        var modes = new List<RitzMode>();
        foreach (var (value, weight) in context.Iteration.Model.Modes(columns, hamiltonian))
        {
            var point = context.AsShift(value);
            if (value.Imaginary >= 0 && point.Real < -1e-12 * point.Magnitude)
                modes.Add(new(point, weight * AdiStep.Count(value)));
        }

        // Ritz values fall short of the top of the spectrum, which would else be found one factorisation at a time.
        if (context.Steps > 0 && modes.MaxBy(mode => mode.Value.Magnitude) is { } top)
            modes.Add(new(-4 * top.Value.Magnitude, 0.03 * top.Weight));
        return new(modes);
    }

    /// <summary>The weighted mean of a function of the points.</summary>
    public double Mean(Func<Complex, double> function)
    {
        double mean = 0;
        for (int i = 0; i < Points.Length; i++)
            mean += Weights[i] * function(Points[i]);
        return mean;
    }

    /// <summary>The factor by which the shift is expected to multiply the residual at a point.</summary>
    public static double Expected(Complex shift, Complex point) =>
        LeastDamping + ((1 - LeastDamping) * Damping.Of(shift, point));

    /// <summary>The expected fall of the logarithm of the residual.</summary>
    public double Progress(Complex shift) => -Math.Log(Mean(point => Expected(shift, point)));

    /// <summary>Moves the weights to where they are expected after a step with this shift.</summary>
    public void Apply(Complex shift)
    {
        double scale = Math.Exp(Progress(shift));
        for (int i = 0; i < Points.Length; i++)
            Weights[i] *= scale * Expected(shift, Points[i]);
    }

    /// <summary>The points themselves as shifts, always the one next that promises the most for each step.</summary>
    public IEnumerable<Complex> GreedyShifts()
    {
        foreach (var _ in Points)
        {
            var shift = Points.MaxBy(point => Progress(point) / AdiStep.Count(point));
            yield return shift;
            Apply(shift);
        }
    }
}
