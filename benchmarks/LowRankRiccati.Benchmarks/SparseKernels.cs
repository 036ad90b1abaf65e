using BenchmarkDotNet.Attributes;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Models;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Benchmarks;

/// <summary>The sparse kernels on all cores, for a nonsymmetric 2D and a symmetric 3D problem.</summary>
public class SparseKernels
{
    private LinearSystem system = null!;
    private SparsePencil pencil = null!;
    private IFactorization<double> factorization = null!;
    private Block<double> b = null!;
    private Block<double> x = null!;

    [Params(2, 3)]
    public int Dimensions { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        system = Dimensions == 2 ? ModelSystems.Convection2D(300) : ModelSystems.Heat3D(30);
        pencil = new SparsePencil(system.A);
        factorization = pencil.Factorize(1, -1000);
        (b, x) = (DenseKernels.Random<double>(pencil.Order, 8), new(pencil.Order, 8));
    }

    [Benchmark]
    public double Analyze() => new SparsePencil(system.A).FactorizationCost;

    [Benchmark]
    public void Factorize() => pencil.Factorize(1, -1000).Dispose();

    [Benchmark]
    public void SolveOneColumn() => factorization.Solve(b.Columns(..1), x.Columns(..1), transposed: false);

    [Benchmark]
    public void SolveEightColumns() => factorization.Solve(b, x, transposed: false);

    [Benchmark]
    public void MultiplyEightColumns() => pencil.MultiplyA(b, x, transposed: false);
}
