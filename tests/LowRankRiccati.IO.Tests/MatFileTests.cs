using System.Text;

namespace LowRankRiccati.IO.Tests;

public sealed class MatFileTests : FileTest
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Every_storage_is_read_as_doubles_and_the_rest_is_skipped(bool bigEndian)
    {
        var file = MatFile.Read(Put("m.mat", Workspace(new(bigEndian))));

        Assert.Equal(new double[,] { { -1, 3 }, { 2, 4 } }, file["int8"].ToArray());
        Assert.Equal([-300, 7], file["int16"].Row(0));
        Assert.Equal(4e9, file["uint32"][0, 0]);
        Assert.Equal(-5e15, file["int64"][0, 0]);
        Assert.Equal(0.1f, file["single"][0, 0]);
        AssertSameBits(Build.SparseOfArray(new double[,] { { 0, 1 }, { 0, 0 }, { 1, 0 } }), file["logical"]);
        AssertSameBits(Build.SparseIdentity(1), file["octave"]);
        AssertSameBits(Build.Dense(1, 2, [0, 1]), file["mask"]);
        AssertSameBits(Build.Sparse(2, 1), file["zero"]);
        Assert.Equal(-2.5, file["sys.inner.A"][0, 0]);
        Assert.Equal(
            ["sys.z: complex", "cell: a cell array", "cube: an array of 3 dimensions"],
            file.Skipped.Select(pair => $"{pair.Key}: {pair.Value}"));
        Assert.Contains("m.mat, variable sys.z: it is complex", Refusal(() => _ = file["sys.z"]));
        Assert.Contains("there is no matrix x (found: int8, int16,", Refusal(() => _ = file["x"]));
    }

    [Fact]
    public void Sizes_and_indices_that_disagree_with_the_data_are_refused()
    {
        var mat = new MatBytes();
        string Read(byte[] variable) => Refusal(() => MatFile.Read(Put("m.mat", mat.File(variable))));

        Assert.Contains(
            "variable A: the file is damaged (1 values for a 99999 x 99999 matrix)",
            Read(mat.Array("A", 6, [99999, 99999], mat.Element(9, 1.0))));
        Assert.Contains(
            "variable A: the file is damaged (a row index outside",
            Read(mat.Array("A", 5, [2, 1], mat.Element(5, 2), mat.Element(5, 0, 1), mat.Element(9, 1.0))));
        Assert.Contains("cut short", Read(mat.Scalar("A", 1)[..^1]));
    }

    [Fact]
    public void Nesting_is_bounded()
    {
        var mat = new MatBytes();
        byte[] nest = Enumerable.Range(0, 100).Aggregate(mat.Scalar("", 1), (s, _) => mat.Struct("s", ("s", s)));
        Assert.Contains("nested", Assert.Single(MatFile.Read(Put("m.mat", mat.File(nest))).Skipped).Value);
    }

    [Theory]
    [InlineData("\u0089HDF", "HDF5 without a MAT header")]
    [InlineData("# Created by Octave 9", "Octave's own format")]
    public void Other_formats_are_refused_with_the_way_to_save_them_again(string head, string version)
    {
        string message = Refusal(() => SystemFile.Load(Put("m", Encoding.Latin1.GetBytes(head))));
        Assert.Contains(version, message);
        Assert.Contains("save('-v7'", message);
    }

    internal static byte[] Workspace(MatBytes mat) => mat.File(
        mat.Array("int8", 6, [2, 2], mat.Element<sbyte>(1, -1, 2, 3, 4)),
        mat.Array("int16", 10, [1, 2], mat.Element<short>(3, -300, 7)),
        mat.Array("uint32", 13, [1, 1, 1], mat.Element(6, 4_000_000_000)),
        mat.Array("int64", 14, [1, 1], mat.Element(12, -5_000_000_000_000_000)),
        mat.Array("single", 7, [1, 1], mat.Element(7, 0.1f)),
        mat.Struct("sys", ("z", mat.Complex("")), ("inner", mat.Struct("", ("A", mat.Scalar("", -2.5))))),
        mat.Array("cell", 1, [1, 1], mat.Scalar("", 1)),
        mat.Array("cube", 6, [1, 1, 2], mat.Element(9, 1.0, 2.0)),
        mat.Array("logical", 0x205, [3, 2], mat.Element(5, 2, 0), mat.Element(5, 0, 1, 2), mat.Element<byte>(9, 1, 1)),
        mat.Array("octave", 0x209, [1, 1], mat.Element(5, 0), mat.Element(5, 0, 1), mat.Element(9, 1.0)),
        mat.Array("mask", 0x209, [1, 2], mat.Element<byte>(2, 0, 1)),
        mat.Array("zero", 5, [2, 1], mat.Element(5, 0), mat.Element(5, 0, 0), mat.Element(9, 0.0)));
}
