using LowRankRiccati.Usfs;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// The nonsymmetric Riccati equation C + X A + D X - X B X = 0 for an m x n matrix X, where B = B1 B2' and C = C1 C2'
/// have low rank. If the pencils are (A, Ea) and (D, Ed), it reads
/// <code>C + Ed X A + D X Ea - Ed X B X Ea = 0.</code>
/// The solution wanted leaves no eigenvalue of (A - B X Ea, Ea) or (D - Ed X B, Ed) in the open left half plane. If
/// [A -B; C D] is an M-matrix, that is the minimal nonnegative one.
/// </summary>
public sealed record NonsymmetricProblem
{
    /// <summary>Takes the coefficients.</summary>
    /// <param name="a">A, n x n.</param>
    /// <param name="d">D, m x m.</param>
    /// <param name="b">B1 with n rows and B2 with m rows.</param>
    /// <param name="c">C1 with m rows and C2 with n rows.</param>
    public NonsymmetricProblem(
        Pencil a, Pencil d, (MatrixArgument B1, MatrixArgument B2) b, (MatrixArgument C1, MatrixArgument C2) c)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(d);
        (A, D) = (a, d);
        B = b is (not null, not null) ? b : throw new ArgumentNullException(nameof(b));
        C = c is (not null, not null) ? c : throw new ArgumentNullException(nameof(c));
    }

    internal Pencil A { get; }

    internal Pencil D { get; }

    internal (MatrixArgument Left, MatrixArgument Right) B { get; }

    internal (MatrixArgument Left, MatrixArgument Right) C { get; }
}
