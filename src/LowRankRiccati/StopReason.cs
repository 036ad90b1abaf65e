namespace LowRankRiccati;

/// <summary>Why an iteration ended.</summary>
public enum StopReason
{
    /// <summary>The residual reached the tolerance.</summary>
    Tolerance,

    /// <summary>The residual is above the tolerance, but as small as rounding allows for this data.</summary>
    RoundingFloor,

    /// <summary>The limit on the steps was reached.</summary>
    MaxSteps,

    /// <summary>The residual ceased to fall.</summary>
    Stagnation,

    /// <summary>The updates of the factor became negligible.</summary>
    SmallUpdate,

    /// <summary>The gain ceased to change.</summary>
    SmallGainChange,

    /// <summary>The iteration could not go on: it diverged, or met a mode that rules out a solution.</summary>
    Breakdown,

    /// <summary>The caller cancelled the solve.</summary>
    Canceled,

    /// <summary>The limit on the rank cut off more than the tolerance allows.</summary>
    MaxRank,
}
