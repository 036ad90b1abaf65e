namespace LowRankRiccati.Nonsymmetric;

/// <summary>What doubling does about small entries, and about the eigenvalue zero of a singular M.</summary>
public enum AddaVariant
{
    /// <summary>
    /// Never subtracts, so that every entry of X is accurate, however small. A critical equation takes some 50 steps.
    /// </summary>
    Entrywise,

    /// <summary>Ordinary solves. A critical equation is solved to only half the digits.</summary>
    Plain,

    /// <summary>Moves the eigenvalue zero away. Fast also in the critical case, but accurate only in norm.</summary>
    Shift,

    /// <summary>Removes the eigenvalue zero by elimination, to the same effect as the shift.</summary>
    Elimination,

    /// <summary>Removes the eigenvalue zero by a reflection, to the same effect as the shift.</summary>
    Householder,
}
