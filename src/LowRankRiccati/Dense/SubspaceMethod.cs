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

    private protected static DenseRiccatiResult? TryRefine(
        RiccatiEquation equation, double[] scales, Limit<Block<double>> basis)
    {
        if (Graph.MatrixOf(basis.State) is not { } y)
            return null;
        var start = equation.FromHamiltonian(y.Scaled(Balancing.Inverse(scales), Balancing.Inverse(scales)));
        return new NewtonRefinement(equation, scales).TryRefine(start, basis.Steps);
    }
}
