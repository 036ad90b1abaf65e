using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>The means to try out a pencil that may misbehave in any way, and the findings so far.</summary>
internal sealed class Trial(Pencil pencil, double tolerance, CancellationToken token)
{
    public const int Columns = 3;

    private int seed;

    public Pencil Pencil => pencil;

    public double Tolerance => tolerance;

    public List<ConformanceCheck> Checks { get; } = [];

    public static string Name(string operation, bool transposed) => transposed ? $"{operation}, transposed" : operation;

    /// <summary>Calls an operation, and sees that it keeps its input and overwrites its output.</summary>
    public static Block<T> Call<T>(Action<ReadOnlyBlock<T>, Block<T>, bool> operation, Block<T> x, bool transposed)
        where T : unmanaged, INumberBase<T>
    {
        var input = x.Clone();
        var y = Block<T>.Generate(x.RowCount, x.ColumnCount, (_, _) => Scalar.From<T>(double.NaN));
        operation(input, y, transposed);
        return (input - x).Norm() != 0 ? throw new FaultException("it changes its input")
            : !double.IsFinite(y.Norm()) ? throw new FaultException("it does not overwrite all its output with numbers")
            : y;
    }

    public Block<T> Random<T>()
        where T : unmanaged, INumberBase<T> => ComplexParts.Join(
            pencil.Rows.Random(Columns, seed++),
            pencil.Rows.Random(Columns, seed++),
            Block<T>.Uninitialized(pencil.Order, Columns));

    public double Distance<T>(ReadOnlyBlock<T> actual, ReadOnlyBlock<T> expected)
        where T : unmanaged, INumberBase<T> =>
        Relative(pencil.Rows.Norm(actual - expected), pencil.Rows.Norm(expected));

    /// <summary>How far P' Q is from R' S, relative to the size that random blocks of these norms would give.</summary>
    public static double InnerProductError(Block<double> p, Block<double> q, Block<double> r, Block<double> s)
    {
        Rows left = new(p.RowCount), right = new(r.RowCount);
        return Relative(
            (left.Inner(p, q) - right.Inner(r, s)).Norm(),
            Math.Max(left.Norm(p) * left.Norm(q), right.Norm(r) * right.Norm(s)) / Math.Sqrt(left.Count));
    }

    public ConformanceCheck Judge(string operation, double error, Func<string> fault) =>
        new(operation, error, error <= tolerance ? null : $"{fault()} (relative error {Text.Of(error)})");

    /// <summary>Makes a finding of any exception from the pencil.</summary>
    public ConformanceCheck Try(string operation, Func<string, ConformanceCheck> check)
    {
        token.ThrowIfCancellationRequested();
        try
        {
            return check(operation);
        }
        catch (Exception exception) when (exception is not (OutOfMemoryException or OperationCanceledException))
        {
            string message = exception.Message.TrimEnd('.');
            return new(operation, double.NaN, exception is FaultException ? message : $"it throws \"{message}\"");
        }
    }

    private static double Relative(double error, double size) => error == 0 ? 0 : error / size;

    private sealed class FaultException(string message) : Exception(message);
}
