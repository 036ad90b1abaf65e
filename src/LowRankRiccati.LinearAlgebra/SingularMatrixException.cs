namespace LowRankRiccati;

/// <summary>A matrix that had to be factorised or solved with is singular to working precision.</summary>
/// <param name="message">Which matrix it is.</param>
public sealed class SingularMatrixException(string message) : ArithmeticException(message);
