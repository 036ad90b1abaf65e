using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Shifts;

/// <summary>
/// What a shift strategy can learn about a running iteration. Eigenvalues are those of the pencil that it solves with,
/// feedback included. Ritz values may lie in the right half plane even if that pencil is stable.
/// </summary>
public sealed class ShiftContext
{
    internal ShiftContext(AdiIteration iteration) => Iteration = iteration;

    /// <summary>The current relative residual.</summary>
    public double Residual => Iteration.RelativeResidual;

    /// <summary>The relative residual at which the iteration will stop; zero if there is none.</summary>
    public double Target { get; internal set; }

    internal AdiIteration Iteration { get; }

    internal int Steps => Iteration.Model.Steps;

    /// <summary>The shifts that need no new factorisation.</summary>
    internal Complex[] Factorized => Loop.Context.Factorizations.StableShifts();

    /// <summary>The width of the residual factor.</summary>
    internal int Columns => Iteration.Residual.Rank;

    /// <summary>Feedback can move a few eigenvalues off the real axis, but real shifts still serve best then.</summary>
    internal bool HasRealSpectrum => Loop.Pencil.HasRealSpectrum;

    internal ClosedLoop Loop => Iteration.Loop;

    /// <summary>Estimates of both ends of the spectrum, by Arnoldi's method. This factorises E and A.</summary>
    /// <param name="steps">The steps with E^-1 A, which find the large eigenvalues.</param>
    /// <param name="inverseSteps">The steps with A^-1 E, which find the small ones. Left out if A is singular.</param>
    /// <param name="startWithOnes">Whether to start from a vector of ones instead of a seeded random one.</param>
    public IReadOnlyList<Complex> RitzValues(int steps, int inverseSteps, bool startWithOnes = false)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        ArgumentOutOfRangeException.ThrowIfNegative(inverseSteps);
        var values = new List<Complex>();
        if (steps > 0)
            values.AddRange(Run(x => Loop.SolveM(Loop.F(x)), steps));
        try
        {
            if (inverseSteps > 0)
                values.AddRange(Run(x => Loop.Solve(0.0, Loop.M(x)), inverseSteps).Select(Complex.Reciprocal));
        }
        catch (SingularMatrixException)
        {
            // A zero eigenvalue is no use as a shift. The iteration will deal with it, or report it.
        }

        return values;

        Complex[] Run(Func<ReadOnlyBlock<double>, Block<double>> map, int count)
        {
            var start = startWithOnes
                ? Block<double>.Generate(Loop.Rows.Count, 1, (_, _) => 1)
                : Loop.Rows.Random(1, seed: 1);
            return new Arnoldi(map, start, count, Loop.Rows).RitzValues();
        }
    }

    /// <summary>
    /// Ritz values on the span of about this many of the newest columns of the factor, or of the constant term before
    /// the first step. They cost no solve.
    /// </summary>
    public IReadOnlyList<Complex> ProjectedRitzValues(int columns) =>
        [.. Iteration.Model.Modes(columns, hamiltonian: false).Select(mode => mode.Value)];

    /// <summary>
    /// Turns eigenvalue estimates into shifts: stable, one of each pair, and real where that is as good.
    /// </summary>
    internal IEnumerable<Complex> AsShifts(IEnumerable<Complex> values) =>
        values.Where(value => value.Imaginary >= 0).Select(AsShift).Where(shift => shift.Real < 0);

    internal Complex AsShift(Complex value) =>
        HasRealSpectrum || Math.Abs(value.Imaginary) <= 1e-3 * Math.Abs(value.Real) ? -value.Magnitude
        : new Complex(-Math.Abs(value.Real), Math.Abs(value.Imaginary));

    /// <summary>A real shift in the middle of the part of the spectrum that the residual excites.</summary>
    internal double TypicalShift()
    {
        double magnitude = Loop.Magnitude(Iteration.Residual.Factor);
        magnitude = magnitude > 0 ? magnitude : Loop.Magnitude(Loop.Rows.Random(1, seed: 1));
        return magnitude > 0 ? -magnitude : -1;
    }
}
