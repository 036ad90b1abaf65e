using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>D^-1 A D for a diagonal D that gives each row about the norm of its column.</summary>
public sealed class BalancedForm
{
    /// <summary>Balances a square matrix.</summary>
    /// <exception cref="InvalidInputException">A is not square, or not finite.</exception>
    public static BalancedForm Of(MatrixArgument a) => new(a);

    private BalancedForm(MatrixArgument a)
    {
        ArgumentNullException.ThrowIfNull(a);
        var balanced = a.RequireSquare("A").ToBlock("A");
        Scales = Balancing.Balance(balanced);
        Matrix = balanced.AsMatrix();
    }

    /// <summary>D^-1 A D.</summary>
    public Matrix<double> Matrix { get; }

    /// <summary>The diagonal of D: powers of two, so that balancing causes no rounding.</summary>
    public IReadOnlyList<double> Scales { get; }
}
