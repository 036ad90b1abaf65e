using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace LowRankRiccati.IO.Tests;

public sealed class Version73Tests : FileTest
{
    private static readonly H5DatasetCreation Deflated = new(Filters: [DeflateFilter.Id]);

    [Fact]
    public void Every_storage_is_read_as_doubles_and_the_rest_is_skipped()
    {
        var file = MatFile.Read(Put("m.mat", Workspace()));

        Assert.Equal(new double[,] { { 1, 3, 5 }, { 2, 4, 6 } }, file["sys.A"].ToArray());
        Assert.Equal([-3, 200, -300, 4e9, 0.1f], "bBhIf".Select(name => file[$"{name}"][0, 0]));
        AssertSameBits(Build.SparseOfArray(new double[,] { { 0, 7 }, { 0, 0 }, { -8, 0 } }), file["S"]);
        AssertSameBits(Build.Dense(4, 0), file["empty"]);
        Assert.Equal(
            ["sys.z: complex", "t: text", "cube: an array of 3 dimensions", "model: an object"],
            file.Skipped.Select(s => $"{s.Key}: {s.Value}"));
        Assert.Contains("variable sys.z: it is complex", Refusal(() => _ = file["sys.z"]));
    }

    [Fact]
    public void Compressed_chunks_are_put_together_across_slabs()
    {
        var matrix = Build.Dense(1100, 1000, (i, j) => (3 * i) - j);
        var data = new H5Dataset<double[]>(matrix.AsColumnMajorArray(), [300, 70], [1000, 1100], Deflated);
        Assert.True(matrix.Equals(MatFile.Read(Put("m.mat", Bytes(new() { ["A"] = As("double", data) })))["A"]));
    }

    [Theory]
    [InlineData(48, "MATLAB 5.0")]
    [InlineData(47, "MATLAB 7.3")]
    public void One_variable_past_the_limit_decides_the_version(long limit, string header)
    {
        MatFile.WriteWithin(PathOf("m.mat"), Named(("K", Scalar(1)), ("Z", Build.Dense(3, 2))), false, null, limit);
        Assert.StartsWith(header, File.ReadAllText(PathOf("m.mat")));
    }

    [Fact]
    public void What_is_written_has_the_layout_of_MATLAB_and_comes_back_bit_for_bit()
    {
        var matrices = Named(
            ("Z", Build.Dense(1100, 1000, (i, j) => i + (j / 1024.0))),
            ("special", Build.Dense(1, 4, [-0.0, double.Epsilon, double.NegativeInfinity, double.NaN])),
            ("S", Build.SparseOfArray(new double[,] { { 0, 7 }, { 0, 0 }, { -8, 0 } })),
            ("zero", Build.Sparse(3, 4)),
            ("empty", Build.Dense(4, 0)),
            ("K", Build.Dense(2, 12, (i, j) => i + (2 * j))));
        string path = PathOf("m.mat");
        MatFile.WriteWithin(path, matrices, false, new Dictionary<string, int> { ["K"] = 4 }, largestInVersion7: 0);

        var file = MatFile.Read(path);
        Assert.True(matrices["Z"].Equals(file["Z"]));
        Assert.All(["special", "S", "zero", "empty"], name => AssertSameBits(matrices[name], file[name]));

        using var root = H5File.OpenRead(path);
        Assert.Equal([1000, 1100], root.Dataset("Z").Space.Dimensions);
        Assert.Equal(H5DataTypeClass.String, root.Dataset("Z").Attribute("MATLAB_class").Type.Class);
        Assert.Equal([4, 3, 2], root.Dataset("K").Space.Dimensions);
        Assert.Equal(matrices["K"].ToColumnMajorArray(), root.Dataset("K").Read<double[]>());
        Assert.Equal([2, 0], root.Dataset("S/ir").Read<ulong[]>());
    }

    [Fact]
    public void Sizes_and_indices_that_disagree_with_the_data_are_refused()
    {
        string Read(H5Object variable) => Refusal(() => MatFile.Read(Put("m.mat", Bytes(new() { ["A"] = variable }))));

        Assert.Contains("variable A: the file is damaged (a row index outside", Read(Sparse(rows: 2)));
        Assert.Contains("no room", Read(As("double", new H5Dataset<double[]>([40000, 40000], [999, 999], Deflated))));
        Assert.Contains("damaged", Refusal(() => MatFile.Read(Put("m.mat", Workspace()[..900]))));
    }

    [Fact]
    public void A_struct_that_holds_itself_twice_is_refused()
    {
        var loop = As("struct", new H5Group { ["a"] = new H5SoftLink("/s"), ["b"] = new H5SoftLink("/s") });
        Assert.Contains("soft link", Refusal(() => MatFile.Read(Put("m.mat", Bytes(new() { ["s"] = loop })))));
    }

    [Theory]
    [InlineData("link", "an HDF5 external link")]
    [InlineData("indexed-link", "an HDF5 external link")]
    [InlineData("storage", "a reference to HDF5 external storage")]
    [InlineData("circle", "an HDF5 soft link")]
    [InlineData("virtual", "an HDF5 virtual dataset")]
    public void A_variable_that_lies_elsewhere_is_refused(string name, string cause)
    {
        string path = TestFiles.InRepository($"tests/LowRankRiccati.IO.Tests/Files/{name}.mat");
        Assert.Contains($"variable A: it is {cause}", Refusal(() => MatFile.Read(path)));
    }

    [Fact]
    public void An_index_that_leads_to_itself_is_refused()
    {
        // The root's B-tree node becomes an inner node, with its own address for its first child.
        byte[] bytes = File.ReadAllBytes(TestFiles.PublicData("formats/v7.3/simple.mat"));
        int node = bytes.AsSpan().IndexOf("TREE"u8);
        bytes[node + 5] = 2;
        BitConverter.GetBytes(node - 512L).CopyTo(bytes, node + 32);
        Assert.Contains("damaged", Refusal(() => MatFile.Read(Put("m.mat", bytes))));
    }

    [Theory]
    [InlineData("sparse")]
    [InlineData("struct")]
    public void Only_the_typed_error_comes_out_of_a_damaged_file_from_MATLAB(string name) =>
        AssertOnlyTypedErrors(File.ReadAllBytes(TestFiles.PublicData($"formats/v7.3/{name}.mat")), trials: 300);

    internal static byte[] Workspace() => Bytes(new()
    {
        ["sys"] = As("struct", new H5Group
        {
            ["A"] = Dense<double>("double", [3, 2], 1, 2, 3, 4, 5, 6),
            ["z"] = Dense("double", [1, 1], (1.0, 2.0)),
        }),
        ["b"] = Dense<sbyte>("int8", [1, 1], -3),
        ["B"] = Dense<byte>("uint8", [1, 1], 200),
        ["h"] = Dense<short>("int16", [1, 1], -300),
        ["I"] = Dense("uint32", [1, 1], 4_000_000_000),
        ["f"] = Dense("single", [1, 1], 0.1f),
        ["S"] = Sparse(rows: 3),
        ["empty"] = As("double", new H5Dataset(new ulong[] { 4, 0 }) { Attributes = { ["MATLAB_empty"] = (byte)1 } }),
        ["t"] = Dense<ushort>("char", [2, 1], 72, 105),
        ["cube"] = Dense("double", [2, 1, 1], 1.0, 2.0),
        ["model"] = Dense("ss", [1, 1], 1u),
        ["#refs#"] = new H5Group(),
    });

    private static H5Object Sparse(ulong rows)
    {
        ulong[] indices = [2, 0], starts = [0, 1, 2];
        double[] values = [-8, 7];
        var group = new H5Group { ["ir"] = indices, ["jc"] = starts, ["data"] = values };
        group.Attributes["MATLAB_sparse"] = rows;
        return As("double", group);
    }

    private static H5Object Dense<T>(string kind, ulong[] dimensions, params T[] values) =>
        As(kind, new H5Dataset(values, fileDims: dimensions));

    private static H5Object As(string kind, H5Object item)
    {
        item.Attributes["MATLAB_class"] = kind;
        return item;
    }

    private static byte[] Bytes(H5File root)
    {
        var stream = new MemoryStream();
        root.Write(stream, new(UserBlockSize: 512, DefaultStringLength: 8));
        byte[] bytes = stream.ToArray();
        "MATLAB 7.3 MAT-file"u8.CopyTo(bytes);
        return bytes;
    }
}
