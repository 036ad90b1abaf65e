namespace LowRankRiccati;

/// <summary>
/// An iterative solve with a A + e E missed its tolerance. The equation solvers turn this into a failure of their own,
/// which holds their last iterate.
/// </summary>
/// <param name="message">One sentence that says which solve failed, and how.</param>
public sealed class InnerSolveException(string message) : ArithmeticException(message);
