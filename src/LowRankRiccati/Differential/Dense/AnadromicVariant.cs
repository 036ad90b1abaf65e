namespace LowRankRiccati.Differential;

/// <summary>Where anadromic methods of order 4 and 6 get the derivatives of an A that changes with time.</summary>
public enum AnadromicVariant
{
    /// <summary>From values of A, up to half a step outside the step: Li and Kahan's odr4b and odr6b.</summary>
    Differences,

    /// <summary>From <see cref="DenseDifferentialProblem.Derivative"/>: odr4 and odr6.</summary>
    ExactDerivatives,

    /// <summary>From A within the step, and for order 6 its first derivative at the ends: odr4a and odr6a.</summary>
    WithinStep,

    /// <summary>From values of A, for order 6 up to one and a half steps outside the step: odr6c.</summary>
    WideDifferences,
}
