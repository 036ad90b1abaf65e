using LowRankRiccati.Usfs;

namespace LowRankRiccati;

/// <summary>
/// The control equation, whose gain K = R^-1 (B' X E + S') makes (A - B K, E) stable:
/// <code>A' X E + E' X A - (E' X B + S) R^-1 (E' X B + S)' + C' Q C = 0,</code>
/// or the filter equation, whose gain K = (E X C' + S) R^-1 makes (A - K C, E) stable:
/// <code>A X E' + E X A' - (E X C' + S) R^-1 (E X C' + S)' + B Q B' = 0.</code>
/// </summary>
public sealed record RiccatiProblem
{
    private readonly Pencil given;

    /// <summary>The control equation in continuous time, with unit weights.</summary>
    /// <param name="pencil">A and E.</param>
    /// <param name="b">B, n x m.</param>
    /// <param name="c">C, q x n.</param>
    public RiccatiProblem(Pencil pencil, MatrixArgument b, MatrixArgument c)
    {
        ArgumentNullException.ThrowIfNull(pencil);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(c);
        (given, Pencil, B, C) = (pencil, pencil, b, c);
    }

    /// <summary>Whether this is the filter equation.</summary>
    public bool IsFilter { get; init; }

    /// <summary>
    /// Whether the system is E x(k+1) = A x(k) + B u(k). The control equation is then
    /// <code>A' X A - E' X E - (A' X B + S) K + C' Q C = 0,   K = (R + B' X B)^-1 (B' X A + S'),</code>
    /// the filter equation is its dual, and stable means inside the unit circle. A may be singular.
    /// </summary>
    public bool IsDiscrete
    {
        get;
        init => (field, Pencil) = (value, value ? SparsePencil.InDiscreteTime(given) : given);
    }

    /// <summary>The weight in the constant term: symmetric, possibly indefinite, and the identity if null.</summary>
    public MatrixArgument? Q { get; init; }

    /// <summary>
    /// The weight in the quadratic term: symmetric, nonsingular, possibly indefinite, and the identity if null.
    /// </summary>
    public MatrixArgument? R { get; init; }

    /// <summary>The cross term, with n rows and as many columns as R; zero if null.</summary>
    public MatrixArgument? S { get; init; }

    internal Pencil Pencil { get; private init; }

    internal MatrixArgument B { get; }

    internal MatrixArgument C { get; }

    /// <summary>The same problem on a pencil that stands for its own in other coordinates.</summary>
    internal RiccatiProblem On(Pencil pencil) => this with { Pencil = pencil };
}
