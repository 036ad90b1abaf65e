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
    public void The_steel_profile_is_the_same_in_both_formats()
    {
        var mat = SystemFile.Load(TestFiles.PublicData("rail/rail_371.mat"));
        var market = SystemFile.Load(TestFiles.PublicData("rail/mtx/rail_371_c60"));
        Assert.All(["A", "B", "C", "E"], name =>
            Assert.InRange((mat[name] - market[name]).FrobeniusNorm(), 0, 1e-15 * mat[name].FrobeniusNorm()));
    }
}
