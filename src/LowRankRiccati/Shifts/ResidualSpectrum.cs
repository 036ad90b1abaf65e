using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.Iteration;

namespace LowRankRiccati.Shifts;

/// <summary>Where in the left half plane the residual lies: points with weights that sum to one.</summary>
internal sealed class ResidualSpectrum
{
    // A point stands for the eigenvalues around it, so no shift is credited with removing it altogether.
    private const double LeastDamping = 0.04;

    private ResidualSpectrum(Complex[] points, double[] weights) => (Points, Weights) = (points, weights);

    /// <summary>One of each conjugate pair.</summary>
    public Complex[] Points { get; }

    public double[] Weights { get; }

    public bool IsEmpty => Points.Length == 0;

    /// <summary>The weighted geometric mean of the moduli.</summary>
    public double MeanMagnitude => Math.Exp(Points.Zip(Weights, (point, w) => w * Math.Log(point.Magnitude)).Sum());

    public static ResidualSpectrum Of(ShiftContext context, bool hamiltonian)
    {
        // A long run means isolated, lightly damped modes. Only a larger space pins those down.
        int columns = Math.Max(Math.Clamp(4 * context.Columns, 24, 40), 2 * (context.Steps - 50));
        var modes = context.Iteration.Model.Modes(columns, hamiltonian)
            .Where(mode => mode.Value.Imaginary >= 0)
            .Select(mode => (Point: context.AsShift(mode.Value), Weight: mode.Weight * AdiStep.Count(mode.Value)))
            .Where(mode => mode.Point.Real < -1e-12 * mode.Point.Magnitude)
            .ToArray();
        double total = modes.Sum(mode => mode.Weight);
        return new(
            [.. modes.Select(mode => mode.Point)],
            [.. modes.Select(mode => total > 0 ? mode.Weight / total : 1.0 / modes.Length)]);
    }

    /// <summary>The factor by which the shift is expected to multiply the residual at a point.</summary>
    public static double Expected(Complex shift, Complex point) =>
        LeastDamping + ((1 - LeastDamping) * Damping.Of(shift, point));

    /// <summary>The expected fall of the logarithm of the residual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Progress(Complex shift)
    {
        double remaining = 0;
        for (int i = 0; i < Points.Length; i++)
            remaining += Weights[i] * Expected(shift, Points[i]);
        return -Math.Log(remaining);
    }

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
