namespace LowRankRiccati.IO.Tests;

public sealed class Version4Tests : FileTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_storage_is_read_as_doubles_and_the_rest_is_skipped(bool bigEndian)
    {
        var file = MatFile.Read(Put("m.mat", Workspace(new(bigEndian))));

        Assert.Equal(new double[,] { { 1, 3, 5 }, { 2, 4, 6 } }, file["A"].ToArray());
        Assert.Equal([0.1f, -70000, -300, 60000, 200], "fihHb".Select(name => file[$"{name}"][0, 0]));
        AssertSameBits(Build.SparseOfArray(new double[,] { { 0, 7 }, { 0, 0 }, { -8, 0 } }), file["S"]);
        AssertSameBits(Build.Dense(0, 3), file["empty"]);
        Assert.Equal(["z: complex", "t: text", "Sz: complex"], file.Skipped.Select(s => $"{s.Key}: {s.Value}"));
    }

    [Fact]
    public void Sizes_and_indices_that_disagree_with_the_data_are_refused()
    {
        var mat = new MatBytes();
        string Read(byte[] bytes) => Refusal(() => MatFile.Read(Put("m.mat", bytes)));

        Assert.Contains("A: the file is cut short", Read(mat.Version4("A", 0, int.MaxValue, int.MaxValue, [1.0])));
        Assert.Contains("an index outside", Read(mat.Version4<double>("A", 2, 2, 3, [3, 2, 1, 2, 7, 0])));
        Assert.Contains("an index outside", Read(mat.Version4("A", 2, 2, 3, [1.5, 2, 1, 2, 7, 0])));
    }

    internal static byte[] Workspace(MatBytes mat) =>
    [
        .. mat.Version4<double>("A", 0, 2, 3, [1, 2, 3, 4, 5, 6]),
        .. mat.Version4("z", 0, 1, 1, [1.0, 2.0], complex: 1),
        .. mat.Version4("f", 10, 1, 1, [0.1f]),
        .. mat.Version4("i", 20, 1, 1, [-70000]),
        .. mat.Version4<short>("h", 30, 1, 1, [-300]),
        .. mat.Version4<ushort>("H", 40, 1, 1, [60000]),
        .. mat.Version4<byte>("b", 50, 1, 1, [200]),
        .. mat.Version4<byte>("t", 51, 1, 2, [72, 105]),
        .. mat.Version4<double>("Sz", 2, 2, 4, [1, 1, 1, 1, 5, 0, 6, 0]),
        .. mat.Version4<double>("S", 2, 3, 3, [3, 1, 3, 1, 2, 2, -8, 7, 0]),
        .. mat.Version4<double>("empty", 0, 0, 3, []),
    ];
}
