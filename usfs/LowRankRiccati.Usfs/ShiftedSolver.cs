namespace LowRankRiccati.Usfs;

/// <summary>
/// Prepares for the real matrix a A + e E, and returns the map that applies its inverse or an approximation of that.
/// </summary>
/// <param name="a">The weight of A: 1 in a shifted solve.</param>
/// <param name="e">The weight of E: the shift, which is negative in ADI.</param>
public delegate BlockMap ShiftedSolver(double a, double e);
