using System.Diagnostics;

namespace LowRankRiccati.Cli.Tests;

public sealed class SolveTests : ToolTest
{
    // The tolerance, with room for the random estimate of the residual.
    private const double Bound = 2e-10;

    private static readonly Plant Small = Plant.Small;

    public SolveTests() => Save("~/plant.mat", Small.Matrices);

    public static TheoryData<string> PublicSystems =>
    [
        "rail/rail_371.mat", "rail/rail_1357.mat", "rail/rail_5177.mat", "rail/mtx/rail_371_c60",
        "rail/mtx/rail_1357_c60", "slicot/CDplayer.mat", "slicot/build.mat", "slicot/heat-cont.mat", "slicot/pde.mat",
    ];

    [Theory]
    [MemberData(nameof(PublicSystems))]
    public void Public_systems_are_solved_with_default_options(string name)
    {
        var plant = Plant.Of(Load($"public/{name}"));
        Assert.InRange((double)Succeeds($"lyap public/{name} --out ~/lyap.mat")["residual"], 0, 1e-10);
        Assert.InRange(plant.Dual.GramianResidual(Load("~/lyap.mat")), 0, Bound);
        Assert.InRange((double)Succeeds($"care public/{name} --out ~/care.mat")["residual"], 0, 1e-10);
        Assert.InRange(plant.RiccatiResidual(Load("~/care.mat")), 0, Bound);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--method auto --shifts auto --threads 1")]
    [InlineData("--method radi --shifts hamiltonian --memory-budget 1kB")]
    [InlineData("--method newton --shifts penzl --memory-budget 0.5GiB")]
    [InlineData("--method newton-galerkin --shifts projection")]
    [InlineData("--shifts wachspress")]
    [InlineData("--shifts leja")]
    [InlineData("--method sda --cayley 8 --truncation 1e-15 --max-rank 12")]
    [InlineData("--shifts -4,-8e0+2.5e-0i,-1.2e+1")]
    public void Care_solves_both_forms(string options)
    {
        Succeeds($"care ~/plant.mat {options} --out ~/control.mat");
        Assert.InRange(Small.RiccatiResidual(Load("~/control.mat")), 0, Bound);
        Succeeds($"care ~/plant.mat {options} --filter --out ~/filter");
        Assert.InRange(Small.Dual.RiccatiResidual(Load("~/filter"), isFilter: true), 0, Bound);
    }

    [Theory]
    [InlineData("newton")]
    [InlineData("newton-galerkin")]
    public void Newton_gives_the_gain_of_RADI_with_every_shift_strategy(string method)
    {
        Succeeds("model conv2d --size 12 --out ~/convection.mat");
        var plant = Plant.Of(Load("~/convection.mat"));
        plant = plant with { E = plant.E + (0.3 * plant.A.StrictlyUpperTriangle() / plant.A.Enumerate().Max()) };
        Save("~/mass.mat", plant.Matrices);
        Succeeds("care ~/mass.mat --method radi --out ~/radi.mat");

        foreach (string shifts in new[] { "penzl", "wachspress", "leja", "projection" })
        {
            var report = Succeeds($"care ~/mass.mat --method {method} --shifts {shifts} --out ~/newton.mat");

            Assert.InRange((double)report["residual"], 0, 1e-10);
            Assert.InRange(plant.RiccatiResidual(Load("~/newton.mat")), 0, Bound);
            Assert.InRange(Plant.Distance(Load("~/newton.mat")["K"], Load("~/radi.mat")["K"]), 0, 1e-8);
        }
    }

    [Fact]
    public void Lyap_solves_for_both_Gramians()
    {
        Succeeds("lyap ~/plant.mat --out ~/p.mat");
        Assert.InRange(Small.Dual.GramianResidual(Load("~/p.mat")), 0, Bound);
        Succeeds("lyap ~/plant.mat --observability --out ~/q.mat");
        Assert.InRange(Small.GramianResidual(Load("~/q.mat")), 0, Bound);
    }

    [Fact]
    public void Feedback_only_writes_the_same_gain_and_no_factor()
    {
        Succeeds("care ~/plant.mat --out ~/full.mat");
        Assert.Equal(0, (int)Succeeds("care ~/plant.mat --feedback-only --out ~/gain.mat")["columns"]);
        Assert.Equal(["K"], Load("~/gain.mat").MatrixNames);
        Assert.InRange(Plant.Distance(Load("~/gain.mat")["K"], Load("~/full.mat")["K"]), 0, 1e-9);
    }

    [Fact]
    public void An_earlier_result_serves_as_the_initial_gain()
    {
        var cold = Succeeds("care ~/plant.mat --method newton --out ~/first.mat");
        var warm = Succeeds("care ~/plant.mat --initial-gain ~/first.mat --out ~/second.mat");
        Assert.Equal("newton", (string)warm["method"]);
        Assert.True((int)warm["steps"] < (int)cold["steps"]);
        Assert.InRange(Small.RiccatiResidual(Load("~/second.mat")), 0, Bound);
    }

    [Fact]
    public void The_report_counts_what_was_written_and_its_times_add_up()
    {
        var run = Lrr("care data/heat --tol 1e-5 --verbose --json --out ~/x.mat");
        var report = run.Json;
        Assert.True((bool)report["converged"] && (bool)report["stable"]);
        Assert.InRange((double)report["residual"], 1e-9, 1e-5);
        Assert.Equal(Load("~/x.mat")["Z"].ColumnCount, (int)report["columns"]);
        Assert.InRange((int)report["factorizations"], 1, (int)report["steps"]);
        double phases = report["seconds"].AsObject().Sum(phase => (double)phase.Value);
        Assert.Equal((double)report["solveSeconds"], phases, 1e-6);
        Assert.True((long)report["peakMemoryBytes"] > 1_000_000);
        Assert.Contains($"step {(int)report["steps"],4}", run.Error);
    }

    [Fact]
    public void A_model_on_disk_and_in_memory_gives_the_same_gain()
    {
        Assert.Equal(64, (int)Succeeds("model conv2d --size 8 --out ~/model")["states"]);
        Succeeds("care -A ~/model/A.mtx -B ~/model/B.mtx -C ~/model/C.mtx --out ~/disk.mat");
        Succeeds("care --model conv2d --size 8 --out ~/memory.mat");
        Assert.Equal(Load("~/disk.mat")["K"], Load("~/memory.mat")["K"]);
        Assert.InRange(Plant.Of(Load("~/model")).RiccatiResidual(Load("~/memory.mat")), 0, Bound);
    }

    [Theory]
    [InlineData("care")]
    [InlineData("lyap")]
    public async Task The_built_tool_gives_the_same_answer_in_a_process_of_its_own(string command)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string[] args = [typeof(Tool).Assembly.Location, command, PathOf("~/plant.mat"), "--out", PathOf("~/own.mat")];
        using var process = Process.Start(new ProcessStartInfo(host, args) { RedirectStandardOutput = true });
        Assert.Contains("converged in", await process.StandardOutput.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        Succeeds($"{command} ~/plant.mat --out ~/shared.mat");
        Assert.Equal(Load("~/shared.mat")["Z"], Load("~/own.mat")["Z"]);
    }

    [Fact]
    public void Info_describes_each_matrix()
    {
        var matrices = Succeeds("info ~/plant.mat -E data/heat/E.mtx")["matrices"];
        Assert.Equal((3, 12), ((int)matrices["C"]["rows"], (int)matrices["C"]["columns"]));
        Assert.Equal((false, 144), ((bool)matrices["A"]["symmetric"], (int)matrices["A"]["nonzeros"]));
        Assert.Matches(@"E +341 x 341 +sparse, symmetric, 2221 nonzeros", Lrr("info data/heat").Output);
    }

    [Fact]
    public void A_file_left_by_an_earlier_result_is_pointed_out()
    {
        Succeeds("care ~/plant.mat --out ~/result");
        Assert.Contains("Z.mtx was there before", Lrr("care ~/plant.mat --feedback-only --out ~/result").Error);
    }
}
