using System.Diagnostics;
using LowRankRiccati.IO;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Kernels;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Benchmarks;

/// <summary>
/// How close the sparse solver comes to what the machine can do. Every figure is the best of several runs.
/// </summary>
internal static class Limits
{
    private const double Shift = -1000;

    public static void Print(IEnumerable<string> systems)
    {
        double serial = OnOneThread(ProductRate), flops = ProductRate(), bytes = Bandwidth();
        Console.WriteLine($"Product of order 768: {serial / 1e9:f0} GFlop/s on one thread, {flops / 1e9:f0} on all");
        Console.WriteLine($"Reading 1 GB on all threads: {bytes / 1e9:f0} GB/s\n");
        Console.WriteLine("| System | Analysis ms | Factorisation ms: one thread | all | Share of product rate "
            + "| Solve ms | Share of bandwidth |\n|---|--:|--:|--:|--:|--:|--:|");
        foreach (string path in systems)
            PrintRow(path, flops, bytes);
    }

    private static void PrintRow(string path, double peakFlops, double peakBytes)
    {
        var system = SystemFile.Load(path);
        var a = new SparseOperator(((MatrixArgument)system.A).ToSparse("A"));
        var mass = ((MatrixArgument?)system.E)?.ToSparse("E") ?? CompressedColumns.Identity(system.A.RowCount);
        var (pattern, e) = CompressedColumns.OnCommonPattern(a.Matrix, mass);
        var analysis = Analyze();
        using var factor = Factorize();
        Block<double> b = DenseKernels.Random<double>(pattern.RowCount, 1), x = b.Clone();

        double serial = OnOneThread(() => Seconds(() => Factorize().Dispose()));
        double factorization = Seconds(() => Factorize().Dispose());
        double solve = Seconds(() => factor.Solve(b, x, transposed: false));

        // A symmetric factor is read twice, once in each direction.
        double streamed = 8.0 * analysis.FactorEntries * (a.IsSymmetric ? 2 : 1);
        Console.WriteLine($"| {Path.GetFileNameWithoutExtension(path)} | {1e3 * Seconds(() => Analyze()):f0} "
            + $"| {1e3 * serial:f1} | {1e3 * factorization:f1} | {analysis.FactorFlops / factorization / peakFlops:0%} "
            + $"| {1e3 * solve:f2} | {streamed / solve / peakBytes:0%} |");

        SparseAnalysis Analyze() => new(pattern, a.IsSymmetric);

        IFactorization<double> Factorize() => analysis.Factorize(1, pattern.Values, Shift, e.Values);
    }

    private static double ProductRate()
    {
        Block<double> a = DenseKernels.Random<double>(768, 768), c = a.Clone();
        return 2 * Math.Pow(768, 3) / Seconds(() => c.SetProduct(a, a), runs: 25);
    }

    private static double Bandwidth()
    {
        double[] data = LargeArray.Zeros<double>(125_000_000);
        Array.Fill(data, 1);
        return 1e9 / Seconds(
            () => Parallelism.ForRanges(data.Length, 1, part => Vectors.Norm<double>(data.AsSpan(part))));
    }

    private static double OnOneThread(Func<double> measure)
    {
        using var threads = Parallelism.Use(1);
        return measure();
    }

    private static double Seconds(Action work, int runs = 5) => Enumerable.Range(0, runs).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });
}
