using System.Text.Json.Nodes;
using LowRankRiccati.IO;
using LowRankRiccati.Models;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Usfs.Petsc.Tests;

public sealed class ToolTests : MpiTest
{
    [Fact]
    public void Two_ranks_print_once_and_write_the_whole_gain_of_a_model()
    {
        var ended = Mpirun(
            2, Tool, "care", "--model", "conv2d", "--size", "7", "--backend", "petsc", "--out", "k.mat", "--json");
        ended.AssertSuccess();
        Assert.True((bool)JsonNode.Parse(ended.Output)["converged"]);

        var (a, b, c, _) = ModelSystems.Convection2D(7);
        AssertClose(Riccati.Solve(a, b, c).Gain, SystemFile.Load(Path.Join(Folder, "k.mat"))["K"], "K");
    }

    [Fact]
    public void Two_ranks_find_the_Gramian_of_a_system_in_files()
    {
        var (a, _, c, e) = Case.Flow;
        string path = Path.Join(Folder, "flow.mat");
        SystemFile.Save(path, new Dictionary<string, Matrix<double>> { ["A"] = a, ["C"] = c, ["E"] = e });
        Mpirun(2, Tool, "lyap", path, "--observability", "--backend", "petsc", "--out", "z.mat").AssertSuccess();

        var z = SystemFile.Load(Path.Join(Folder, "z.mat"))["Z"];
        var problem = LyapunovProblem.Observability(new SparsePencil(a, e), c);
        Assert.InRange(Lyapunov.Residual(problem, z), 0, 1e-10);
    }

    [Fact]
    public void Without_PETSc_the_error_names_the_packages()
    {
        string absent = Path.Join(Folder, "absent.so");
        var ended = RunWithLibrary(absent, Tool, "care", "--model", "heat", "--backend", "petsc");
        Assert.Equal(1, ended.ExitCode);
        Assert.Contains("install libpetsc-real3.18 and openmpi-bin", ended.Error);
    }

    [Theory]
    [InlineData("heat")]
    [InlineData("conv2d")]
    [InlineData("conv3d")]
    [InlineData("heat3d")]
    public void The_parts_of_a_model_make_the_whole(string name)
    {
        var whole = ModelSystems.Create(name, 4);
        var joined = Enumerable.Range(0, 3).Select(part => ModelSystems.CreatePart(name, 4, part, 3))
            .Aggregate((x, y) => new(x.A.Stack(y.A), x.B.Stack(y.B), x.C.Append(y.C), x.E?.Stack(y.E)));
        Assert.Equal(whole, joined);
    }
}
