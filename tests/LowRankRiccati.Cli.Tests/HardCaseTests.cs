using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Cli.Tests.Plant;

namespace LowRankRiccati.Cli.Tests;

/// <summary>Small inputs that trip Riccati solvers, each through the dense and the low-rank methods.</summary>
public sealed class HardCaseTests : ToolTest
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    public static TheoryData<string> Methods => ["auto", "schur", "radi", "newton", "newton-galerkin", "sda"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_root_that_leaves_an_unseen_mode_unstable_is_not_returned(string method)
    {
        // The closed loops have the mirror image of the unseen mode, beside the optimal pole of the other.
        var gain = Solved($"care --method {method}", Typed("A = 1 0; 0 -1", "B = 1; 1", "C = 0 1"))["K"];
        Assert.Equal(1 + Math.Sqrt(2), gain[0, 0], 1e-9);
        Assert.Equal(0, gain[0, 1], 1e-9);

        gain = Solved($"dare --method {method}", Typed("A = 2 0; 0 0", "B = 1; 1", "C = 0 1"))["K"];
        AssertClose("1.5 0", gain);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_missing_solution_is_told_by_its_cause(string method)
    {
        string care = $"care --method {method}";

        Assert.Contains("not stabilisable", Refused(care, Typed("A = 1 0; 0 -1", "B = 0; 1", "Q = 1 0; 0 1")));
        Assert.Contains("on the imaginary axis", Refused(care, Typed("A = 0 1; -1 0", "B = 0; 1", "Q = 0 0; 0 0")));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void An_infeasible_H_infinity_problem_has_no_solution(string method)
    {
        var plant = Small with { R = Matrix("-0.01 0; 0 100") };
        var sampled = Typed("A = 0.9 0; 0 0.1", "B = 1 1; 0 1", "C = 1 0", "R = -4 0; 0 100");

        Assert.Contains("There is no stabilising solution", Refused($"care --method {method}", plant.Matrices));
        Assert.Contains("There is no stabilising solution", Refused($"dare --method {method}", sampled));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("schur")]
    [InlineData("sda")]
    public void A_singular_Lyapunov_operator_is_told_by_its_eigenvalues(string method)
    {
        // A Gramian needs a stable A, so the tool names an unstable eigenvalue if there is one.
        string lyap = $"lyap --method {method}", b = "B = 1; 2; 3";

        Assert.Matches("eigenvalue [013]\\b", Refused(lyap, Typed("A = 2 1 0; 1 2 0; 0 0 0", b)));
        Assert.Matches("eigenvalue 0\\b", Refused(lyap, Typed("A = -2 1 0; 1 -2 0; 0 0 0", b)));
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e3)]
    public void ADI_stops_early_on_an_unstable_matrix(double eigenvalue)
    {
        var a = Build.SparseOfDiagonalArray([eigenvalue, .. Enumerable.Range(1, 1999).Select(i => -1.0 * i)]);
        Save("~/plant.mat", ("A", a), ("B", Build.Dense(2000, 1, 1)));

        var report = Lrr("lyap ~/plant.mat --json").Json;

        Assert.StartsWith("A is not stable", (string)report["error"]);
        Assert.InRange((int)report["steps"], 0, 80);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_semidefinite_weight_gives_the_known_solution(string method)
    {
        var plant = Typed("A = 0 1 0; 0 0 1; -1 -1 -1", "B = 0; 0; 1", "Q = 1 1 0; 1 1 0; 0 0 0", "R = 1");

        var x = X(Solved($"care --method {method}", plant));

        AssertClose("1.2871885058 1.7014020682 0.4142135624", x.SubMatrix(0, 1, 0, 3));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Rounding_in_a_weight_is_accepted_and_asymmetry_refused(string method)
    {
        var (care, system) = ($"care --method {method}", Typed("A = -1 2; 0 -3", "B = 0; 1"));
        var gain = Solved(care, [.. system, .. Typed("C = -100 1")])["K"];

        var rounded = Solved(care, [.. system, .. Typed("Q = 10000 -100; -100.00000000000001 1")])["K"];

        Assert.InRange(Distance(rounded, gain), 0, 1e-8);
        Assert.Contains("not symmetric", Refused(care, [.. system, .. Typed("Q = 10000 -100; -99 1")], exitCode: 2));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_may_be_singular_in_discrete_time(string method)
    {
        var written = Solved($"dare --method {method}", Typed("A = 0 1; 0 0", "B = 0; 1", "Q = 1 0; 0 1", "R = 1"));

        AssertClose("1 0; 0 2", X(written));
        AssertClose("0 0", written["K"]);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Double_eigenvalues_of_opposite_sign_do_not_hang(string method)
    {
        var plant = Typed("A = 0 1 0 0; 2.25 0 0 0; 0 0 0 1; 0 0 2.25 0", "B = 0 0; 1 0; 0 0; 0 1", "C = 0 0 0 0");

        // Both eigenvalues 1.5 are mirrored, which gives (s + 1.5)^2 twice.
        AssertClose("4.5 3 0 0; 0 0 4.5 3", Solved($"care --method {method}", plant)["K"]);
    }

    [Fact]
    public void Default_shifts_do_not_stall_on_three_resonances()
    {
        var a = Build.SparseOfDiagonalArray([.. Enumerable.Range(-5, 1006).Select(i => -Math.Max(1.0, i))]);
        for (int i = 0; i < 6; i += 2)
            (a[i, i + 1], a[i + 1, i]) = (100 << (i / 2), -(100 << (i / 2)));
        var b = Build.Dense(1006, 1, (i, _) => i < 6 ? 10 : 1);

        var values = Solved("reduce", [("A", a), ("B", b), ("C", b.Transpose())])["hsv"];

        AssertClose("50.05095592; 49.99513636; 49.99242850", values.SubMatrix(0, 3, 0, 1), 1e-7);
        Assert.InRange((int)Succeeds("care ~/plant.mat")["steps"], 1, 99);
        Assert.InRange((int)Succeeds("lyap ~/plant.mat --out ~/x.mat")["steps"], 1, 99);
        Assert.Equal(303.74273543, Math.Pow(Load("~/x.mat")["Z"].FrobeniusNorm(), 2), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Wide_dependent_and_zero_ports_are_solved(string method)
    {
        var (a, e) = (Random(60, 60) - (12 * Identity(60)), Identity(60) + (0.02 * Random(60, 60, 2)));
        var b = Random(60, 2).Append(Build.Dense(60, 1)).Append(Random(60, 2));
        var plant = new Plant(a, e, b, Random(25, 60).Stack(Random(25, 60)));
        var unseen = (plant with { C = 0 * plant.C }).Matrices;

        Assert.InRange(plant.RiccatiResidual(Solved($"care --method {method}", plant.Matrices)), 0, 2e-10);
        Assert.Equal(0, X(Solved($"care --method {method}", unseen)).FrobeniusNorm());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_nonsymmetric_E_gives_rounding_level_in_both_forms(string method)
    {
        string care = $"care --method {method} --tol 1e-14";

        Assert.InRange(Small.RiccatiResidual(Solved(care, Small.Matrices)), 0, 1e-13);
        var filter = Solved($"{care} --filter", Small.Matrices);
        Assert.InRange(Small.Dual.RiccatiResidual(filter, isFilter: true), 0, 1e-13);
    }

    [Theory]
    [InlineData("lrsrm")]
    [InlineData("dspmr")]
    public void Reduction_keeps_the_transfer_function_and_the_feedthrough(string method)
    {
        var small = Solved($"reduce --order 2 --method {method}", Typed("A = -1 0; 0 -2", "B = 1; 0", "C = 1 1"));
        var e = small.E ?? Identity(small.A.RowCount);
        Assert.All([0.0, 3], s =>
            Assert.Equal(1 / (s + 1), (small.C * ((s * e) - small.A).Solve(small.B))[0, 0], 1e-9));

        var plant = Typed("A = -1 0 0; 0 -2 0; 0 0 -3", "B = 1 2; 3 4; 5 6", "C = 1 2 3", "D = 1 -1");
        small = Solved($"reduce --order 2 --method {method}", plant);
        AssertClose("1 -1", small["D"], 0);
        AssertClose("7.2572662597; 0.2567265099; 0.0081745955", small["hsv"]);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Scaling_does_not_change_the_gain(string method)
    {
        var gain = Solved("care --method schur", Small.Matrices)["K"];
        var t = Build.DenseDiagonal(12, 12, i => Math.Pow(10, (12.0 * i / 11) - 6));
        var tiny = new Plant(1e-12 * Small.A, 1e-12 * Small.E, 1e-12 * Small.B, Small.C);
        var spread =
            new Plant(t.Inverse() * Small.A * t, t.Inverse() * Small.E * t, t.Inverse() * Small.B, Small.C * t);

        Assert.InRange(Distance(Solved($"care --method {method}", tiny.Matrices)["K"], gain), 0, 1e-8);
        Assert.InRange(Distance(Solved($"care --method {method}", spread.Matrices)["K"] * t.Inverse(), gain), 0, 1e-8);
    }

    [Fact]
    public void A_gain_from_a_few_steps_is_not_called_stable()
    {
        var run = Lrr("care data/heat --tol 0 --max-steps 2 --json");

        Assert.Equal((0, false, null), (run.ExitCode, (bool)run.Json["converged"], (bool?)run.Json["stable"]));
        Assert.Contains("may not stabilise", run.Error);
    }

    [Fact]
    public void Files_are_read_as_typed_and_refused_with_their_line()
    {
        const string Banner = "\uFEFF %%matrixmarket Matrix coordinate REAL skew-symmetric\r\n\r\n2\t2\t2\r\n";
        Save("~/plant.mat", ("A", Matrix("-1 0; 0 -1")), ("b", Build.SparseOfMatrix(Matrix("0; 1"))));
        Assert.Contains("the matrix C is missing", Lrr("care ~/plant.mat").Error);

        File.WriteAllText(PathOf("~/A.mtx"), Banner + "2 1 1.0D+00\r\n2 1 2\r\n");
        Succeeds("convert ~/A.mtx ~/clean.mat");
        AssertClose("0 -3; 3 0", Load("~/clean.mat").A, 0);

        File.WriteAllText(PathOf("~/A.mtx"), Banner + "2 1 1\r\n3 1 2\r\n");
        Assert.Contains("A.mtx, line 5: the row index '3'", Lrr("lyap ~/plant.mat -A ~/A.mtx").Error);
    }

    // Matrices as MATLAB would take them, such as "A = 1 0; 0 -1".
    private static (string, Matrix<double>)[] Typed(params string[] assignments) =>
        [.. assignments.Select(text => (text[..1], Matrix(text["A = ".Length..])))];

    private static Matrix<double> Matrix(string text) => Build.DenseOfRows(
        text.Split("; ").Select(row => row.Split(' ').Select(x => double.Parse(x, CultureInfo.InvariantCulture))));

    private static Matrix<double> X(IO.SystemFile written) =>
        written.Find("X") ?? written["Z"].TransposeAndMultiply(written["Z"]);

    private static void AssertClose(string expected, Matrix<double> actual, double tolerance = 1e-9) =>
        Assert.InRange((actual - Matrix(expected)).FrobeniusNorm(), 0, tolerance);

    private IO.SystemFile Solved(string command, (string, Matrix<double>)[] matrices)
    {
        Save("~/plant.mat", matrices);
        Succeeds($"{command} ~/plant.mat --out ~/x.mat");
        return Load("~/x.mat");
    }

    private string Refused(string command, (string, Matrix<double>)[] matrices, int exitCode = 1)
    {
        Save("~/plant.mat", matrices);
        var run = Lrr($"{command} ~/plant.mat");
        Assert.True(run.ExitCode == exitCode, run.Output + run.Error);
        return run.Error;
    }
}
