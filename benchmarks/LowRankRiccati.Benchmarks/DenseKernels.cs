using System.Numerics;
using BenchmarkDotNet.Attributes;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Benchmarks;

/// <summary>The dense kernels, at the shapes that the solvers give them.</summary>
public class DenseKernels
{
    private readonly Block<double> square = Random<double>(768, 768);
    private readonly Block<double> result = new(768, 768);
    private readonly Block<Complex> complex = Random<Complex>(384, 384);
    private readonly Block<double> tall = Random<double>(80_000, 120);

    [Params(1, 2)]
    public int Threads { get; set; }

    [Benchmark]
    public object Product768() => Run(() => result.SetProduct(square, square));

    [Benchmark]
    public object ComplexProduct384() => Run(() => complex * complex);

    [Benchmark]
    public object Gram80000By120() => Run(() => tall.Gram());

    [Benchmark]
    public object Qr80000By120() => Run(() => Qr.TriangularFactor(tall));

    [Benchmark]
    public object Lu768() => Run(() => new Lu<double>(square));

    [Benchmark]
    public object Schur64() => Run(() => new RealSchur(square[..64, ..64]));

    internal static Block<T> Random<T>(int rows, int columns)
        where T : unmanaged, INumberBase<T>
    {
        var random = new Random(rows);
        return Block<T>.Generate(rows, columns, (_, _) => Scalar.From<T>(random.NextDouble(), random.NextDouble()));
    }

    private object Run(Func<object> kernel)
    {
        using var threads = Parallelism.Use(Threads);
        return kernel();
    }
}
