using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>The norms of a residual, of the constant term, and of all terms before they cancel.</summary>
internal readonly record struct ResidualSize(double Norm, double Constant, double Terms)
{
    public double OverTerms => Norm == 0 ? 0 : Norm / Terms;

    public double Relative => Constant == 0 ? OverTerms : Norm / Constant;

    /// <summary>The relative residual, or zero once rounding hides it.</summary>
    public double AboveRounding => OverTerms <= 4 * Scalar.Epsilon && double.IsFinite(Terms) ? 0 : Relative;
}
