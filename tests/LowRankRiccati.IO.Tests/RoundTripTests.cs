using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO.Tests;

public sealed class RoundTripTests : FileTest
{
    [Theory]
    [InlineData("m.mtx", false)]
    [InlineData("m.mtx.gz", true)]
    [InlineData("m.mat", false)]
    [InlineData("m.mat", true)]
    public void What_is_written_comes_back_bit_for_bit(string name, bool compress)
    {
        var random = new Random(1);
        Matrix<double>[] matrices =
        [
            Build.Dense(701, 101, (_, _) => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1070, 1020))),
            Build.Dense(2098, 1, (i, _) => Math.ScaleB(1, i - 1074)),
            Build.Dense(1, 5, [-0.0, double.MinValue, double.NegativeInfinity, double.PositiveInfinity, double.NaN]),
            Build.Dense(4, 0),
            Build.Sparse(3, 4),
            Build.Diagonal([1, -2, 3]),
            Sparse(random, 37, 23),
        ];
        foreach (var matrix in matrices)
        {
            Write(name, matrix, compress);
            AssertSameBits(matrix, SystemFile.ReadMatrix(PathOf(name)));
        }

        Assert.Equal([PathOf(name)], Directory.GetFileSystemEntries(Folder));
    }

    [Theory]
    [InlineData(long.MaxValue)]
    [InlineData(0)]
    public void Pages_survive_conversion_but_never_pass_for_a_matrix(long largestInVersion7)
    {
        var gains = Build.Dense(2, 12, (i, j) => Math.Sin(i + (2 * j)));
        var pages = new Dictionary<string, int> { ["K"] = 4 };
        MatFile.WriteWithin(PathOf("m.mat"), Named(("K", gains)), false, pages, largestInVersion7);

        SystemFile.Convert(PathOf("m.mat"), PathOf("copy.mat"));
        SystemFile.Convert(PathOf("copy.mat:K"), PathOf("K.mtx"));

        AssertSameBits(gains, MatrixMarket.Read(PathOf("K.mtx")));
        Assert.Contains("an array of 3 dimensions", Refusal(() => SystemFile.ReadMatrix(PathOf("copy.mat:K"))));
    }

    [Theory]
    [InlineData("m.mtx", false)]
    [InlineData("m.mtx.gz", true)]
    [InlineData("m.mat", false)]
    [InlineData("m.mat", true)]
    public void A_damaged_file_gives_the_typed_error_or_if_it_has_no_checksum_a_matrix(string name, bool compress)
    {
        var random = new Random(2);
        int refused = 0;
        foreach (var matrix in new[] { Sparse(random, 7, 5), Build.Dense(3, 4, (_, _) => random.NextDouble()) })
        {
            Write(name, matrix, compress);
            byte[] original = File.ReadAllBytes(PathOf(name));
            for (int trial = 0; trial < 400; trial++)
            {
                Put(name, random.Mutate(original));
                try
                {
                    var read = SystemFile.ReadMatrix(PathOf(name));
                    if (compress)
                        AssertSameBits(matrix, read);
                }
                catch (MatrixFileException error)
                {
                    Assert.StartsWith(PathOf(name), error.Message);
                    refused++;
                }
            }
        }

        Assert.InRange(refused, 200, 800);
    }

    private static Matrix<double> Sparse(Random random, int rows, int columns) =>
        Build.Sparse(rows, columns, (_, _) => random.Next(3) == 0 ? random.NextDouble() - 0.5 : 0);

    private void Write(string name, Matrix<double> matrix, bool compress)
    {
        if (name.HasExtension(".mat"))
            MatFile.Write(PathOf(name), Named(("matrix", matrix)), compress);
        else
            MatrixMarket.Write(PathOf(name), matrix);
    }
}
