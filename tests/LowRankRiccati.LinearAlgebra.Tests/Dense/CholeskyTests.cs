using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Testing.TestBlocks;

namespace LowRankRiccati.LinearAlgebra.Tests.Dense;

public sealed class CholeskyTests
{
    private readonly Random random = new(2);

    [Fact]
    public void The_factor_is_that_of_MathNet()
    {
        var a = random.NextBlock<double>(150, 70).Gram();
        AssertClose(a.ToMathNet().Cholesky().Factor.ToBlock(), Cholesky.TryFactor(a), 1e-14);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void A_matrix_that_is_not_definite_has_no_factor(double entry) =>
        Assert.Null(Cholesky.TryFactor(Block<double>.Diagonal([1, entry, 2])));

    [Theory]
    [InlineData(0, 0)]
    [InlineData(5, 0)]
    [InlineData(100, 70)]
    [InlineData(100, 100)]
    public void Pivoting_finds_the_rank(int n, int rank)
    {
        var a = random.NextBlock<double>(rank, n).Gram();
        var l = Cholesky.Pivoted(a, 1e-13 * a.Trace());
        Assert.Equal(rank, l.ColumnCount);
        AssertClose(a, l * l.Transposed, 1e-13);

        l = Cholesky.Pivoted(a, 0);
        AssertClose(a, l * l.Transposed, 1e-14);
    }

    [Fact]
    public void Pivoting_stops_as_soon_as_the_dropped_trace_allows()
    {
        var weights = Block<double>.Diagonal([.. Enumerable.Range(0, 90).Select(i => Math.Pow(0.8, i))]);
        var a = (weights * random.NextBlock<double>(90, 90)).Gram();
        var l = Cholesky.Pivoted(a, 1e-7);
        Assert.InRange(a.Trace() - l.Gram().Trace(), 0, 1e-7);
        Assert.True(a.Trace() - l.Columns(..^1).Gram().Trace() > 1e-7);
    }
}
