using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Reduction;

/// <summary>The bases W and V of a reduction, in the pencil's coordinates.</summary>
/// <param name="Left">W.</param>
/// <param name="Right">V.</param>
/// <param name="GivesIdentityE">Whether W' E V = I by construction.</param>
/// <param name="LoweredFrom">The order that was asked for, if the rank fell short of it.</param>
/// <param name="ErrorEstimate">The method's error bound, if it has one.</param>
internal sealed record Projection(
    Block<double> Left, Block<double> Right, bool GivesIdentityE, int? LoweredFrom, double? ErrorEstimate);
