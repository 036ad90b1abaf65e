using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// A system S' x = b with a known random solution, on which a factor is tried. It is the transposed one because threads
/// can share a product with the transpose of compressed columns.
/// </summary>
internal sealed class TestSolve<T>
    where T : unmanaged, INumberBase<T>
{
    private const int Grain = 10_000;

    private readonly ShiftedMatrix<T> matrix;
    private readonly double[] units;
    private readonly Block<T> known;
    private readonly Lock gate = new();

    public TestSolve(ShiftedMatrix<T> matrix, Scaling scaling)
    {
        (this.matrix, units, known) = (matrix, scaling.Rows, RandomVector(scaling.Rows));
        (B, X) = (Block<T>.Uninitialized(units.Length, 1), Block<T>.Uninitialized(units.Length, 1));
        Parallelism.ForRanges(units.Length, Grain, Multiply);
    }

    public Block<T> B { get; }

    /// <summary>The place for the computed solution.</summary>
    public Block<T> X { get; }

    /// <summary>The largest entry of |b - S' x| / (|S'| |x|), or NaN.</summary>
    public double BackwardError { get; private set; }

    /// <summary>The largest error of x, in the units of the scaling, or NaN.</summary>
    public double ForwardError { get; private set; }

    /// <summary>Entries of either sign, between half a unit and a unit in size, and the same in every run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Block<T> RandomVector(double[] units)
    {
        var vector = Block<T>.Uninitialized(units.Length, 1);
        var entries = vector.Column(0);
        ulong state = 1;
        for (int i = 0; i < entries.Length; i++)
        {
            state = (state * 6364136223846793005) + 1442695040888963407;
            double uniform = (long)state / 18446744073709551616.0;
            entries[i] = Scalar.From<T>((uniform + Math.CopySign(0.5, uniform)) * units[i]);
        }

        return vector;
    }

    /// <summary>Finds both errors of <see cref="X"/>.</summary>
    public void Measure()
    {
        (BackwardError, ForwardError) = (0, 0);
        Parallelism.ForRanges(units.Length, Grain, Measure);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(Range rows)
    {
        T[] b = B.Storage, solution = known.Storage;
        for (int i = rows.Start.Value; i < rows.End.Value; i++)
            b[i] = matrix.ColumnTimes(i, solution, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(Range rows)
    {
        T[] b = B.Storage, x = X.Storage, solution = known.Storage;
        double backward = 0, forward = 0;
        for (int i = rows.Start.Value; i < rows.End.Value; i++)
        {
            backward = Math.Max(backward, Scalar.Size(b[i] - matrix.ColumnTimes(i, x, out double size)) / size);
            forward = Math.Max(forward, Scalar.Size(x[i] - solution[i]) / units[i]);
        }

        lock (gate)
            (BackwardError, ForwardError) = (Math.Max(BackwardError, backward), Math.Max(ForwardError, forward));
    }
}
