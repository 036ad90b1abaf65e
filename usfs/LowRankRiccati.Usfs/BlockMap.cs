using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>Sets Y = M X, or Y = M' X, for some real square matrix M. It overwrites whatever Y held.</summary>
/// <param name="x">Any number of columns.</param>
/// <param name="y">Receives the result. It does not overlap <paramref name="x"/>.</param>
/// <param name="transposed">Whether to apply the transpose.</param>
public delegate void BlockMap(ReadOnlyBlock<double> x, Block<double> y, bool transposed);
