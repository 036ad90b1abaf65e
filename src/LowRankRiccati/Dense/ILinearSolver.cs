using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>Solves a linear matrix equation L(X) + C = 0 for any number of C.</summary>
internal interface ILinearSolver
{
    /// <summary>The solution, or null if its size shows the operator to be singular to working precision.</summary>
    Block<double>? TrySolve(ReadOnlyBlock<double> c);
}
