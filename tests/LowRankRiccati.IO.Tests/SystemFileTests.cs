namespace LowRankRiccati.IO.Tests;

public sealed class SystemFileTests : FileTest
{
    private readonly MatBytes mat = new();

    [Theory]
    [InlineData("out.mat", "out.mat:B")]
    [InlineData("new/out", "new/out/B.mtx")]
    public void A_saved_system_loads_and_a_missing_matrix_is_named(string name, string source)
    {
        SystemFile.Save(PathOf(name), Named(("A", Scalar(1)), ("B", Scalar(2)), ("hsv", Scalar(3))));
        var system = SystemFile.Load(PathOf(name));

        Assert.Equal(["A", "B", "hsv"], system.MatrixNames);
        Assert.Equal((1, 2, 3), (system.A[0, 0], system.B[0, 0], system["hsv"][0, 0]));
        Assert.Equal(Path.GetFullPath(PathOf(source)), Path.GetFullPath(system.SourceOf("B")));
        Assert.Null(system.E);
        Assert.Equal($"{PathOf(name)}: the matrix C is missing (found: A, B, hsv).", Refusal(() => _ = system.C));
    }

    [Theory]
    [InlineData("rail.A")]
    [InlineData("rail.A.gz")]
    [InlineData("rail_A.mtx")]
    [InlineData("rail.a.MTX.gz")]
    public void A_prefix_finds_its_own_files_only(string name)
    {
        MatrixMarket.Write(PathOf(name), Scalar(1));
        MatrixMarket.Write(PathOf("rail2.E"), Scalar(2));
        MatrixMarket.Write(PathOf("rail_2_E.mtx"), Scalar(2));
        Put("rail.Q", "damaged, but never asked for");
        var system = SystemFile.Load(PathOf("rail"));

        Assert.Equal(1, system.A[0, 0]);
        Assert.Null(system.E);
        Assert.Contains("no such file, folder or prefix", Refusal(() => SystemFile.Load(PathOf("rai"))));
    }

    [Fact]
    public void Two_files_for_one_matrix_are_refused()
    {
        MatrixMarket.Write(PathOf("A.mtx"), Scalar(1));
        MatrixMarket.Write(PathOf("A.mtx.gz"), Scalar(2));
        Assert.Contains("could be A", Refusal(() => _ = SystemFile.Load(Folder).A));
    }

    [Fact]
    public void Lower_case_stands_in_only_for_absent_system_matrices()
    {
        var system = SystemFile.Load(Put("m.mat", mat.File(
            mat.Scalar("a", 1), mat.Scalar("A", 2), mat.Scalar("b", 3), mat.Scalar("q", 4), mat.Complex("E"))));

        Assert.Equal((2, 3), (system.A[0, 0], system.B[0, 0]));
        Assert.Null(system.Find("Q"));
        Assert.Equal("complex", system.Skipped["E"]);
        Assert.Contains("variable E: it is complex", Refusal(() => _ = system.E));
    }

    [Fact]
    public void A_struct_is_found_when_it_is_the_only_system_and_named_otherwise()
    {
        byte[] Plant(string name, double a) => mat.Struct(name, ("A", mat.Scalar("", a)), ("E", mat.Element<byte>(14)));
        var only = SystemFile.Load(Put("one.mat", mat.File(Plant("sys", 1))));
        string two = Put("two.mat", mat.File(Plant("full", 2), Plant("small", 3)));

        Assert.Equal(PathOf("one.mat:sys.A"), only.SourceOf("A"));
        Assert.Null(only.E);
        Assert.Contains("several structs", Refusal(() => SystemFile.Load(two)));
        Assert.Equal(3, SystemFile.Load(two + ":small").A[0, 0]);
        Assert.Equal(2, SystemFile.ReadMatrix(two + ":full.A")[0, 0]);
        Assert.Contains("there is no variable big", Refusal(() => SystemFile.Load(two + ":big")));
    }

    [Fact]
    public void Single_matrices_add_to_a_system_or_replace_its_own()
    {
        string file = Put("m.mat", mat.File(mat.Scalar("A", 1), mat.Scalar("b", 2), mat.Scalar("mass", 3)));
        MatrixMarket.Write(PathOf("input"), Scalar(4));
        var system = SystemFile.Load(file).With("B", PathOf("input")).With("E", file + ":mass");

        Assert.Equal((1, 4, 3), (system.A[0, 0], system.B[0, 0], system.E[0, 0]));
        Assert.Equal(2, SystemFile.Empty.With("B", file).B[0, 0]);
        Assert.Contains("name a variable", Refusal(() => system.With("C", file)));
        Assert.Contains("no such file", Refusal(() => system.With("C", PathOf("absent"))));
        Assert.Contains("only a MAT file", Refusal(() => system.With("C", PathOf("input:C"))));
    }

    [Fact]
    public void Checking_an_output_leaves_nothing_and_protects_the_inputs()
    {
        string input = Put("m.mat", mat.File(mat.Scalar("A", 1)));
        var system = SystemFile.Load(input);
        system.CheckOutput(PathOf("new/deep/out.mat"));
        system.CheckOutput(PathOf("new"), "Z", "K");

        Assert.Contains("is an input", Refusal(() => system.CheckOutput(PathOf("./m.mat"))));
        Assert.Contains("where a folder is needed", Refusal(() => system.CheckOutput(PathOf("m.mat/out"))));
        Assert.Contains("holds one matrix", Refusal(() => system.CheckOutput(PathOf("Z.mtx"))));
        Assert.Contains("not a valid output path", Refusal(() => system.CheckOutput("")));
        Assert.Equal([input], Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void An_input_is_recognised_through_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Symbolic links need a privilege on Windows.");
        SystemFile.Save(PathOf("real"), Named(("A", Scalar(1))));
        Directory.CreateSymbolicLink(PathOf("link"), "real");
        Assert.Contains("is an input", Refusal(() => SystemFile.Load(PathOf("link")).CheckOutput(PathOf("real"), "A")));
    }

    [Fact]
    public void A_failed_save_keeps_the_earlier_files_and_adds_none()
    {
        Put("Z.mtx", "earlier");
        Directory.CreateDirectory(PathOf("K.mtx"));

        Assert.Contains("K.mtx", Refusal(() => SystemFile.Save(Folder, Named(("Z", Scalar(1)), ("K", Scalar(2))))));
        Assert.Contains("'../Z' is not", Refusal(() => SystemFile.Save(Folder, Named(("../Z", Scalar(1))))));
        Assert.Equal([PathOf("Z.mtx")], Directory.GetFiles(Folder));
        Assert.Equal("earlier", File.ReadAllText(PathOf("Z.mtx")));
    }
}
