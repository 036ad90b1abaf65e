using System.Numerics;
using System.Runtime.CompilerServices;
using CSparse;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>CSparse's LU with partial pivoting over whole columns, of the scaled matrix. Slow, but stable.</summary>
internal sealed class FallbackLu<T> : IFactorization<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly Scaling scaling;
    private readonly Lock gate = new();
    private Solvers? solvers;

    /// <exception cref="SingularMatrixException">A column has no pivot.</exception>
    public FallbackLu(ShiftedMatrix<T> matrix, Scaling scaling)
    {
        this.scaling = scaling;
        var (n, starts, rows, _) = matrix.Analysis.Pattern;
        var values = new T[starts[n]];
        for (int j = 0; j < n; j++)
        {
            for (int p = starts[j]; p < starts[j + 1]; p++)
                values[p] = matrix[p] * Scalar.From<T>(scaling.Rows[rows[p]]) * Scalar.From<T>(scaling.Columns[j]);
        }

        try
        {
            solvers = Factorize(n, values, rows[..values.Length], starts);
        }
        catch (Exception exception) when (exception.GetType() == typeof(Exception))
        {
            // This is how CSparse reports a missing pivot.
            throw AccuracyMonitor<T>.Singular();
        }
    }

    public long Bytes => (solvers?.Entries ?? 0L) * (Unsafe.SizeOf<T>() + sizeof(int));

    public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        var lu = solvers ?? throw new ObjectDisposedException(nameof(FallbackLu<>));
        var (before, after) = transposed ? (scaling.Columns, scaling.Rows) : (scaling.Rows, scaling.Columns);
        T[] input = new T[b.RowCount], output = new T[b.RowCount];
        for (int j = 0; j < b.ColumnCount; j++)
        {
            // CSparse's transpose is the conjugate one, and its solves share one workspace.
            for (int i = 0; i < input.Length; i++)
                input[i] = Scalar.From<T>(before[i]) * (transposed ? Scalar.Conjugate(b[i, j]) : b[i, j]);
            lock (gate)
                (transposed ? lu.Adjoint : lu.Plain)(input, output);
            for (int i = 0; i < output.Length; i++)
                x[i, j] = Scalar.From<T>(after[i]) * (transposed ? Scalar.Conjugate(output[i]) : output[i]);
        }
    }

    public void Dispose() => solvers = null;

    private static Solvers Factorize(int n, T[] values, int[] rows, int[] starts)
    {
        const ColumnOrdering Ordering = ColumnOrdering.MinimumDegreeAtA;
        if (values is double[] real)
        {
            var lu = CSparse.Double.Factorization.SparseLU.Create(
                new CSparse.Double.SparseMatrix(n, n, real, rows, starts), Ordering, 1);
            return Solvers.Of<double>(lu.Solve, lu.SolveTranspose, lu.NonZerosCount);
        }

        var complex = CSparse.Complex.Factorization.SparseLU.Create(
            new CSparse.Complex.SparseMatrix(n, n, (Complex[])(object)values, rows, starts), Ordering, 1);
        return Solvers.Of<Complex>(complex.Solve, complex.SolveTranspose, complex.NonZerosCount);
    }

    private sealed record Solvers(Action<T[], T[]> Plain, Action<T[], T[]> Adjoint, int Entries)
    {
        public static Solvers Of<TSame>(
            Action<TSame[], TSame[]> plain, Action<TSame[], TSame[]> adjoint, int entries) =>
            new((Action<T[], T[]>)(object)plain, (Action<T[], T[]>)(object)adjoint, entries);
    }
}
