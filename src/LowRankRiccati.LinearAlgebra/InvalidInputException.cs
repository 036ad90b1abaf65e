namespace LowRankRiccati;

/// <summary>The data or options do not describe a problem that can be solved as posed.</summary>
/// <param name="message">One sentence that names the matrix or option, and the cause.</param>
public sealed class InvalidInputException(string message) : ArgumentException(message);
