using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Discrete;

/// <summary>
/// The continuous-time equation that has the same solution X as a discrete one. With P = F + M, H = P'^-1 B and the new
/// state z = x + H u, the change of x' X x over one time step is
/// <code>|F' x + B u|^2 - |M' x|^2 = ((F - M)' z + 2 M' H u)' X P' z.</code>
/// That is the rate of change for the pencil (F - M, F + M) / sqrt 2 with the inputs sqrt 2 M' H. Written in z, the
/// cost has a cross term and a new weight R. Residuals and gains are taken back by the opposite substitution.
/// </summary>
internal sealed class CayleyTransform : IDisposable
{
    private readonly MinusOne start;

    // u = L v, where v is the input of the continuous normal form, and H L.
    private readonly ReadOnlyBlock<double> l;
    private readonly Block<double> h;

    /// <exception cref="UnstableModeException">An eigenvalue at -1 rules out a solution.</exception>
    public CayleyTransform(Equation discrete)
    {
        (Discrete, start) = (discrete, new MinusOne(discrete.Loop));
        var loop = start.Loop;
        var cost = discrete.Constant + (discrete.Inputs with { Factor = discrete.Loop.K - loop.K });
        var optimum = Substituted(cost, -start.H);
        (l, h) = (optimum.InverseWeight.Factor, start.H * optimum.InverseWeight.Factor);
        if (!(l.Norm() < 1 / MinusOne.Negligible))
            throw MinusOne.Failure(loop, isControllable: true);

        var context = discrete.Context.For(CombinedPencil.Cayley(loop.AsPencil()));
        var inputs = loop.Adjoint.M(h).Scale(Math.Sqrt(2));
        Equation = new(
            new(context, loop.Transposed, Normalized(optimum.GainOf(cost.Factor)), inputs),
            optimum.RestOf(cost.Factor),
            optimum.InverseWeight.Signs,
            discrete.IsQuadratic,
            discrete.Scale)
        { Origin = this };
    }

    public Equation Discrete { get; }

    public Equation Equation { get; }

    /// <summary>Solves a discrete equation by a method for continuous ones.</summary>
    public static Outcome Solve(Equation discrete, Func<CayleyTransform, Outcome> solve)
    {
        try
        {
            using var transform = new CayleyTransform(discrete);
            var outcome = solve(transform);
            return outcome with
            {
                Feedback = outcome.Solution is { } x ? discrete.FeedbackOf(x) : transform.ToDiscrete(outcome.Feedback),
            };
        }
        catch (Exception exception) when (Outcome.Records(exception))
        {
            var zero = LowRank.Outer(new Block<double>(discrete.Rows.Count, 0));
            var check = new ResidualProbe(discrete).Check(zero);
            return new Outcome(zero, discrete.Loop.K, StopReason.Breakdown, [check.Residual], check)
                .EndedBy(exception, discrete);
        }
    }

    /// <summary>The discrete residual of the X that has this continuous residual and feedback.</summary>
    public LowRank ToDiscrete(LowRank residual, ReadOnlyBlock<double> feedback)
    {
        if (!Discrete.IsQuadratic)
            return residual;
        var cost = residual + (Equation.Inputs with { Factor = feedback });
        return Substituted(cost, h).RestOf(cost.Factor);
    }

    /// <summary>The continuous feedback that closes the same loop as a discrete one.</summary>
    public Block<double> ToContinuous(ReadOnlyBlock<double> feedback)
    {
        var change = LowRank.Outer(feedback - start.Loop.K);
        return Normalized(Substituted(change, -start.H).GainOf(change.Factor));
    }

    public void Dispose() => Equation.Context.Dispose();

    private Block<double> ToDiscrete(ReadOnlyBlock<double> feedback) =>
        (Substituted(LowRank.Outer(feedback), h).GainOf(feedback) * l.Transposed).Add(1, start.Loop.K);

    private Block<double> Normalized(Block<double> feedback) =>
        feedback * new Lu<double>(l).Solve(Block<double>.Identity(l.RowCount)).Transposed;

    // The cost [W' x; K' x + u]' D [W' x; K' x + u], given as [W, K] with its signs, once x + shift u stands for x.
    private Minimization Substituted(LowRank cost, ReadOnlyBlock<double> shift)
    {
        var n = Discrete.Rows.Inner(cost.Factor, shift);
        n[^n.ColumnCount.., ..].Add(1, Block<double>.Identity(n.ColumnCount));
        try
        {
            return new(n, cost.Signs);
        }
        catch (SingularMatrixException)
        {
            throw Equation is null
                ? MinusOne.Failure(Discrete.Loop, isControllable: true)
                : new SolverException(FailureReason.NotConverged, "The iteration broke down: R + B' X B is singular.");
        }
    }
}
