using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Testing.TestBlocks;

namespace LowRankRiccati.LinearAlgebra.Tests.Dense;

public sealed class QrTests
{
    private readonly Random random = new(3);

    [Theory]
    [InlineData(0, 3)]
    [InlineData(3, 0)]
    [InlineData(1, 1)]
    [InlineData(1, 20)]
    [InlineData(9, 9)]
    [InlineData(41, 100)]
    [InlineData(100, 75)]
    [InlineData(20_011, 70)]
    [InlineData(60_001, 2)]
    public void Q_is_orthonormal_and_R_triangular(int m, int n)
    {
        var (a, b) = (random.NextBlock<double>(m, n), random.NextBlock<double>(m, 5));
        var qr = new Qr(a);
        var q = qr.ThinQ();

        AssertClose(Block<double>.Identity(Math.Min(m, n)), q.Gram(), 1e-14);
        AssertClose(a, q * qr.R, 1e-14);
        AssertClose(a, qr.MultiplyQ(qr.R), 1e-14);
        AssertClose(q.Transposed * b, qr.MultiplyQTransposed(b), 1e-13);
        AssertClose(Block<double>.Generate(q.ColumnCount, n, (i, j) => i > j ? 0 : qr.R[i, j]), qr.R, 0);
        AssertClose(qr.R, Qr.TriangularFactor(a), 1e-14);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-295)]
    [InlineData(1e295)]
    public void Dependent_and_zero_columns_at_any_scale_keep_Q_orthonormal(double scale)
    {
        var part = scale * random.NextBlock<double>(60, 10);
        var a = Block<double>.SideBySide(part, new Block<double>(60, 2), part);
        var qr = new Qr(a);
        AssertClose(Block<double>.Identity(22), qr.ThinQ().Gram(), 1e-14);
        AssertClose(a, qr.MultiplyQ(qr.R), 1e-14);
    }
}
