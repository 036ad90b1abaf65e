using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>A pencil (A, E) reduced to L A R = T and L E R = I, with T in real Schur form.</summary>
internal sealed class SchurPencil
{
    /// <summary>Reduces (A, E), or (A', E'). A missing E is the identity.</summary>
    public SchurPencil(ReadOnlyBlock<double> a, Invertible? e, bool transposed = false)
    {
        var matrix = new Operand<double>(a, transposed).ToBlock();
        var root = e is not null && IsSymmetric(e.Matrix) ? Cholesky.TryFactor(e.Matrix) : null;
        IsDiagonal = (e is null || root is not null) && IsSymmetric(a);
        if (IsDiagonal)
        {
            if (root is not null)
            {
                Triangular.SolveLeft<double>(root, Triangle.Lower, matrix);
                Triangular.SolveRight(root.Transposed, Triangle.Lower, matrix);
            }

            var eigen = new SymmetricEigen(matrix.SymmetricPart());
            if (root is not null)
                Triangular.SolveLeft(root.Transposed, Triangle.Lower, eigen.Vectors);
            (Left, T, Right) = (eigen.Vectors.Transposed, Block<double>.Diagonal(eigen.Values), eigen.Vectors);
            Eigenvalues = Array.ConvertAll(eigen.Values, value => (Complex)value);
            return;
        }

        matrix = e?.Solve(matrix, transposed) ?? matrix;
        double[] scales = Balancing.Balance(matrix);
        var schur = new RealSchur(matrix);
        var dual = schur.U.Scaled(Balancing.Inverse(scales), null);
        Left = (e?.Solve(dual, !transposed) ?? dual).Transposed;
        (T, Right, Eigenvalues) = (schur.T, schur.U.Scaled(scales, null), schur.Eigenvalues);
    }

    public Operand<double> Left { get; }

    public Block<double> T { get; }

    public Block<double> Right { get; }

    public Complex[] Eigenvalues { get; }

    /// <summary>Whether T is diagonal because A is symmetric and E positive definite.</summary>
    public bool IsDiagonal { get; }

    /// <summary>How far rounding moves a well-conditioned eigenvalue.</summary>
    public double Uncertainty => 4 * Scalar.Epsilon * T.Norm();

    private static bool IsSymmetric(ReadOnlyBlock<double> a) =>
        a.Transposed.ToBlock().Add(-1, a).Norm() <= 16 * Scalar.Epsilon * a.Norm();
}
