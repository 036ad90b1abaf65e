using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>A method that finds the stable invariant subspace of a matrix, such as the Hamiltonian.</summary>
public abstract record SubspaceMethod : DenseRiccatiMethod
{
    private protected SubspaceMethod()
        : base(maxSteps: 64)
    {
    }

    internal override DenseRiccatiResult? TrySolve(RiccatiEquation equation)
    {
        var h = equation.Hamiltonian.Scaled(equation.Scales);
        return Basis(h.ToBlock(), h.Order, isHamiltonian: true) is { } basis
            ? TryRefine(equation, equation.Scales, basis)
            : null;
    }

    /// <summary>A basis for the eigenvalues in the left half-plane, given their number, or null.</summary>
    internal abstract Limit<Block<double>>? Basis(Block<double> h, int count, bool isHamiltonian);

    /// <summary>[I; X].</summary>
    internal static Block<double> Graph(Block<double> x) =>
        Block<double>.SideBySide(Block<double>.Identity(x.ColumnCount), x.Transposed.ToBlock()).Transposed.ToBlock();

    private protected static DenseRiccatiResult? TryRefine(
        RiccatiEquation equation, double[] scales, Limit<Block<double>> basis)
    {
        // X U1 = U2, and X is symmetric.
        int n = scales.Length;
        if (Lu<double>.TryCreate(basis.State[..n, ..]) is not { } u1)
            return null;
        var y = u1.Solve(basis.State[n.., ..].Transposed.ToBlock(), transposed: true);
        var start = equation.FromHamiltonian(y.Scaled(Balancing.Inverse(scales), Balancing.Inverse(scales)));
        return new NewtonRefinement(equation, scales).TryRefine(start, basis.Steps);
    }
}
