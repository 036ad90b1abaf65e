using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO.Tests;

public sealed class PublicDataTests
{
    [Theory]
    [InlineData("6.1_SOL2")]
    [InlineData("6.5.1_GLNX86")]
    [InlineData("7.4_GLNX86")]
    public void Files_from_MATLAB_hold_their_known_values(string version)
    {
        MatFile Read(string name) => MatFile.Read(TestFiles.PublicData($"formats/scipy/test{name}_{version}.mat"));
        double[,] expected = { { 1, 2, 3, 4, 5 }, { 2, 0, 0, 0, 0 }, { 3, 0, 0, 0, 0 } };

        Assert.Equal(expected, Read("matrix")["testmatrix"].ToArray());
        Assert.Equal(expected, Read("sparse")["testsparse"].ToArray());
        Assert.Equal([Math.Sqrt(2), 2.7182818284590455, Math.PI], Read("struct")["teststruct.doublefield"].Row(0));
        Assert.Equal("complex", Read("sparsecomplex").Skipped["testsparsecomplex"]);
        Assert.Equal("an object", Read("object").Skipped["testobject"]);
    }

    [Fact]
    public void Version_4_files_hold_what_version_7_files_do()
    {
        foreach (string name in "double matrix minus sparse complex sparsecomplex string".Split(' '))
        {
            MatFile old = Formats($"scipy/test{name}_4.2c_SOL2"), recent = Formats($"scipy/test{name}_7.4_GLNX86");
            Assert.Equal(recent.Skipped, old.Skipped);
            Assert.Equal(recent.Variables.Keys, old.Variables.Keys);
            Assert.All(recent.Variables, pair => Assert.Equal(pair.Value.ToArray(), old[pair.Key].ToArray()));
        }
    }

    [Fact]
    public void Version_73_files_hold_their_known_values()
    {
        Assert.Equal(Enumerable.Repeat(1.0, 11), Formats("v7.3/simple").Variables.Values.Select(m => m[0, 0]));
        Assert.Equal([1, 2], Formats("v7.3/array")["a1x2"].Row(0));
        Assert.Equal([1, 2, 3], Formats("v7.3/struct")["s.c"].Row(0));
        Assert.Equal(
            Formats("scipy/testdouble_7.4_GLNX86")["testdouble"].Row(0),
            Formats("scipy/testhdf5_7.4_GLNX86")["testdouble"].Row(0));

        var sparse = Formats("v7.3/sparse");
        Assert.True(sparse["sparse_eye"].Equals(Matrix<double>.Build.SparseIdentity(20)));
        Assert.True(sparse["sparse_zeros"].Equals(Matrix<double>.Build.Sparse(20, 20)));
        Assert.Equal(0, sparse["sparse_empty"].RowCount);
    }

    [Theory]
    [InlineData("complex", "imaginary", "complex")]
    [InlineData("sparse", "sparse_complex", "complex")]
    [InlineData("array", "a2x2x2", "an array of 3 dimensions")]
    [InlineData("struct", "s2", "a struct array")]
    [InlineData("cell", "cell", "a cell array")]
    [InlineData("string", "empty_string", "text")]
    [InlineData("function_handles", "sin", "a function handle")]
    [InlineData("struct_table_datetime", "s.testTable", "an object")]
    public void Version_73_says_what_a_skipped_variable_is(string file, string name, string what) =>
        Assert.Equal(what, Formats($"v7.3/{file}").Skipped[name]);

    [Fact]
    public void Every_MAT_file_of_the_collection_is_read()
    {
        string[] paths = Directory.GetFiles(TestFiles.PublicData("formats"), "*.mat", SearchOption.AllDirectories);
        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.NotEmpty(MatFile.Read(path).AllNames));
    }

    [Fact]
    public void The_steel_profile_is_the_same_in_both_formats()
    {
        var mat = SystemFile.Load(TestFiles.PublicData("rail/rail_371.mat"));
        var market = SystemFile.Load(TestFiles.PublicData("rail/mtx/rail_371_c60"));
        Assert.All(["A", "B", "C", "E"], name =>
            Assert.InRange((mat[name] - market[name]).FrobeniusNorm(), 0, 1e-15 * mat[name].FrobeniusNorm()));
    }

    private static MatFile Formats(string name) => MatFile.Read(TestFiles.PublicData($"formats/{name}.mat"));
}
