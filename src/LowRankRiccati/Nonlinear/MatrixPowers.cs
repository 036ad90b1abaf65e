using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonlinear;

/// <summary>The real powers of a positive definite matrix M, and their derivatives.</summary>
internal sealed class MatrixPowers
{
    private readonly Block<double> matrix;
    private readonly Block<double> root;

    private MatrixPowers(Block<double> matrix, Block<double> root) => (this.matrix, this.root) = (matrix, root);

    private SymmetricEigen Eigen => field ??= new(matrix);

    /// <summary>Null unless the matrix is positive definite.</summary>
    public static MatrixPowers? TryCreate(Block<double> matrix) =>
        double.IsFinite(matrix.Norm()) && Cholesky.TryFactor(matrix) is { } root ? new(matrix, root) : null;

    public Block<double> Power(double p) =>
        p == 1 ? matrix : Congruence(Block<double>.Identity(matrix.RowCount), p).Value;

    /// <summary>A' M^p A, and how far it moves at most for each unit of relative change in M.</summary>
    public (Block<double> Value, double Sensitivity) Congruence(Block<double> a, double p)
    {
        if (p == -1)
        {
            var half = a.Clone();
            Triangular.SolveLeft<double>(root, Triangle.Lower, half);
            var value = half.Gram();
            Triangular.SolveLeft(root.Transposed, Triangle.Lower, half);
            return (value, matrix.Norm() * half.Inner(half));
        }

        var rotated = Eigen.Vectors.Transposed * a;
        var slope = Weighted((p - 1) / 2);
        return (Weighted(p / 2).Gram(), Math.Max(1, Math.Abs(p)) * Eigen.Values[^1] * slope.Inner(slope));

        Block<double> Weighted(double exponent) =>
            rotated.Scaled(Array.ConvertAll(Eigen.Values, value => Math.Pow(value, exponent)), null);
    }

    /// <summary>
    /// The derivative of M^p. In the basis of eigenvectors it multiplies each entry by a divided difference of t^p.
    /// </summary>
    public Func<Block<double>, Block<double>> Derivative(double p)
    {
        if (p == 1)
            return e => e.Clone();
        var (values, v, n) = (Eigen.Values, Eigen.Vectors, matrix.RowCount);
        var differences = Block<double>.Generate(n, n, (i, j) => DividedDifference(values[i], values[j], p));
        return e =>
        {
            var rotated = v.Transposed * e * v;
            return v * Block<double>.Generate(n, n, (i, j) => differences[i, j] * rotated[i, j]) * v.Transposed;
        };
    }

    // (a^p - b^p) / (a - b), in a form that does not cancel.
    private static double DividedDifference(double a, double b, double p) =>
        Math.Pow(Math.Sqrt(a) * Math.Sqrt(b), p - 1)
        * (Math.Log(a / b) / 2 is var t && t == 0 ? p : Math.Sinh(p * t) / Math.Sinh(t));
}
