using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.Differential;

/// <summary>
/// Solves x = z + s x' together with the plant and the control law, by Newton's method. The feedback is implicit, so a
/// high gain does not limit the step. A factorisation serves for as long as it fits and the iteration is quick.
/// </summary>
internal sealed class StageSolver(SimulationProblem problem, double tolerance) : IDisposable
{
    private const int MaxIterations = 30;

    // The error indicator alternates between two lengths.
    private const int Capacity = 2;

    // A correction above this share of the one before calls for a new linearisation.
    private const double SlowRate = 0.1;

    private readonly SharedAnalyses analyses = new();
    private readonly List<Resolvent> resolvents = [];

    public int Factorizations { get; private set; }

    /// <summary>The time that was asked for last, where any error has happened.</summary>
    public double Time { get; private set; }

    /// <exception cref="SolverException">There is no solution, or Newton's method does not find it.</exception>
    public Moment Solve(double time, ReadOnlyBlock<double> z, double s, ReadOnlyBlock<double> guessedSlope)
    {
        Time = time;
        var (dynamics, law) = (problem.Dynamics, problem.LawAt(time));
        var at = With(guessedSlope.Clone());
        var resolvent = dynamics.IsLinear ? null : resolvents.FindLast(known => Fits(known, s));
        double previous = double.PositiveInfinity;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            resolvent ??= Linearize(at, s);
            var correction = WithFeedback(dynamics.Correction(at, resolvent), resolvent.ToInput, law.Gain);
            at = With(at.Slope.Add(1 / s, correction));
            double change = correction.Norm(), size = at.X.Norm();
            if (!double.IsFinite(size))
                throw new SolverException(FailureReason.Unstable, "The state overflows.");
            if (dynamics.IsLinear || change <= tolerance * Math.Max(size, z.Norm()))
                return at;
            (resolvent, previous) = (change > SlowRate * previous ? null : resolvent, change);
        }

        throw new SolverException(
            FailureReason.NotConverged, "Newton's method does not converge: take more steps, or check df/dx.");

        Moment With(Block<double> slope)
        {
            var x = z.Clone().Add(s, slope);
            var feedback = law.Feedback(x);
            return new(time, x, slope, law.ReferenceInput + feedback, feedback);
        }
    }

    public void Dispose()
    {
        resolvents.ForEach(resolvent => resolvent.Dispose());
        analyses.Dispose();
    }

    // Steps that are meant to be equal differ by the rounding of the times.
    private static bool Fits(Resolvent resolvent, double s) => Math.Abs(resolvent.Length - s) <= 1e-10 * s;

    // The correction d changes the input by -K d, so d = open - G K d.
    private static Block<double> WithFeedback(Block<double> open, Block<double> g, Block<double> gain) =>
        Lu<double>.TryCreate(Block<double>.Identity(gain.RowCount).AddProduct(1, gain, g)) is { } loop
            ? open.AddProduct(-1, g, loop.Solve(gain * open))
            : throw Singular();

    private static SolverException Singular() =>
        new(FailureReason.NoSolution, "The matrix of the implicit step is singular: take more steps.");

    private Resolvent Linearize(Moment at, double s)
    {
        var (pencil, b) = problem.Dynamics.Linearize(at);
        pencil.RequireOneProcess();
        int n = at.X.RowCount, m = at.U.RowCount;
        if (pencil.Unknowns != n)
            throw new InvalidInputException($"A is {pencil.Unknowns} x {pencil.Unknowns}, but there are {n} states.");

        var resolvent = resolvents.Find(known => known.Pencil == pencil && Fits(known, s));
        try
        {
            resolvent ??= new(pencil, s);
        }
        catch (SingularMatrixException)
        {
            throw Singular();
        }

        Factorizations += resolvents.Remove(resolvent) ? 0 : 1;
        resolvents.Add(resolvent);
        if (resolvents.Count > Capacity)
        {
            resolvents[0].Dispose();
            resolvents.RemoveAt(0);
        }

        resolvent.SetInputs(b.RequireShape("B", n, m, $"there are {n} states and {m} inputs"));
        return resolvent;
    }
}
