using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Testing.TestBlocks;

namespace LowRankRiccati.LinearAlgebra.Tests.Dense;

public class DominantColumnsTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(5, 1, 1)]
    [InlineData(30, 12, 0)]
    [InlineData(30, 12, 11)]
    [InlineData(200, 90, 20)]
    [InlineData(200, 90, 60)]
    [InlineData(2000, 60, 45)]
    public void Dependent_columns_go_and_the_outer_product_stays(int rows, int columns, int rank)
    {
        var z = random.NextBlock<double>(rows, rank) * random.NextBlock<double>(rank, columns);
        var kept = DominantColumns.Of(z, z.Gram(), 1e-13 * z.Gram().Trace());
        var probe = random.NextBlock<double>(rows, 3);

        Assert.Equal(rank, kept.ColumnCount);
        AssertClose(z * (z.Transposed * probe), kept * (kept.Transposed * probe), 1e-13);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-9)]
    public void What_is_dropped_is_semidefinite_and_within_the_trace(double droppedTrace)
    {
        var weights = Block<double>.Diagonal([.. Enumerable.Range(0, 60).Select(i => Math.Pow(0.75, i))]);
        var z = random.NextBlock<double>(80, 60) * weights * new Qr(random.NextBlock<double>(60, 60)).ThinQ();
        var kept = DominantColumns.Of(z, z.Gram(), droppedTrace);
        double[] dropped = new SymmetricEigen(((z * z.Transposed) - (kept * kept.Transposed)).SymmetricPart()).Values;

        Assert.InRange(dropped.Sum(), 0.01 * droppedTrace, droppedTrace);
        Assert.InRange(dropped.Min(), -1e-13, 1e-13);
    }
}
