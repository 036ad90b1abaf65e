using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati;

/// <summary>The equation of a Gramian.</summary>
public sealed record LyapunovProblem
{
    private readonly Pencil given;
    private readonly MatrixArgument factor;
    private readonly MatrixArgument? weight;
    private readonly bool isObservability;

    private LyapunovProblem(Pencil pencil, MatrixArgument factor, MatrixArgument? weight, bool isObservability)
    {
        ArgumentNullException.ThrowIfNull(pencil);
        ArgumentNullException.ThrowIfNull(factor);
        Pencil = given = pencil;
        (this.factor, this.weight, this.isObservability) = (factor, weight, isObservability);
    }

    /// <summary>
    /// Whether the system is E x(k+1) = A x(k) + B u(k), whose Gramians solve the Stein equations
    /// A X A' - E X E' + B Q B' = 0 and A' X A - E' X E + C' Q C = 0. The eigenvalues must lie inside the unit circle,
    /// and A may be singular.
    /// </summary>
    public bool IsDiscrete
    {
        get;
        init => (field, Pencil) = (value, value ? SparsePencil.InDiscreteTime(given) : given);
    }

    internal Pencil Pencil { get; private init; }

    /// <summary>A X E' + E X A' + B Q B' = 0.</summary>
    /// <param name="pencil">A and E.</param>
    /// <param name="b">B, n x m.</param>
    /// <param name="q">Q, m x m, symmetric and possibly indefinite; null for the identity.</param>
    public static LyapunovProblem Controllability(Pencil pencil, MatrixArgument b, MatrixArgument? q = null) =>
        new(pencil, b, q, isObservability: false);

    /// <summary>A' X E + E' X A + C' Q C = 0.</summary>
    /// <param name="pencil">A and E.</param>
    /// <param name="c">C, q x n.</param>
    /// <param name="q">Q, q x q, symmetric and possibly indefinite; null for the identity.</param>
    public static LyapunovProblem Observability(Pencil pencil, MatrixArgument c, MatrixArgument? q = null) =>
        new(pencil, c, q, isObservability: true);

    internal Equation ToEquation(SolveContext context)
    {
        var port = new Port(Pencil, factor, isOutput: isObservability);
        var none = new Block<double>(Pencil.Order, 0);
        var loop = new ClosedLoop(context, isObservability, none, none);
        return Equation.Lyapunov(loop, port.Weighted(weight, "Q")) with { IsDiscrete = IsDiscrete };
    }
}
