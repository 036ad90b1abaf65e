using LowRankRiccati.Differential;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Tests.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests.Differential;

public class DenseDifferentialTests
{
    private static readonly Random Random = new(3);
    private static readonly Matrix<double> Mean = Random.NextMatrix(5, 5), Swing = Random.NextMatrix(5, 5);
    private static readonly Matrix<double> Start = 0.2 * Random.NextMatrix(3, 2);

    // x' = 1 + x^2 from zero, whose solution is tan t.
    private static readonly double[,] Rotation = { { 0, -1 }, { 1, 0 } }, Zero = { { 0 } };

    [Theory]
    [InlineData(2, AnadromicVariant.Differences)]
    [InlineData(4, AnadromicVariant.ExactDerivatives)]
    [InlineData(4, AnadromicVariant.WithinStep)]
    [InlineData(4, AnadromicVariant.Differences)]
    [InlineData(6, AnadromicVariant.ExactDerivatives)]
    [InlineData(6, AnadromicVariant.WithinStep)]
    [InlineData(6, AnadromicVariant.Differences)]
    [InlineData(6, AnadromicVariant.WideDifferences)]
    public void Each_scheme_has_its_order_and_retraces_its_steps(int order, AnadromicVariant variant)
    {
        var exact = RungeKutta(t => Varying(t, 0));
        var problem = new DenseDifferentialProblem(t => Varying(t, 0), Start, 1) { Derivative = Derivative };
        var method = new Anadromic(order, 16) { Variant = variant, Tolerance = 1 };

        var (coarse, fine) = (Solve(problem, method), Solve(problem, method with { Steps = 32 }));
        var back = Solve(new(t => Varying(t, 0), coarse.X, 0) { StartTime = 1, Derivative = Derivative }, method);

        Assert.Equal(order, Math.Log2(Error(exact, coarse) / Error(exact, fine)), 0.1);
        Assert.InRange(coarse.ErrorEstimate / Error(exact, coarse), 0.5, 1.1);
        Matrices.AssertClose(Start, back.X, 1e-12);

        static MatrixArgument Derivative(double time, int j) => Varying(time, j);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public void Constant_data_allow_any_even_order(int order)
    {
        var problem = new DenseDifferentialProblem(Rotation, Zero, 4);

        Assert.Equal(order, Math.Log2(ErrorWith(10) / ErrorWith(20)), 0.1);

        double ErrorWith(int steps) => Math.Abs(Solve(problem, new Anadromic(order, steps)).X[0, 0] - Math.Tan(4));
    }

    [Fact]
    public void Steps_that_end_on_a_pole_lose_nothing()
    {
        var result = Solve(new(Rotation, Zero, 2.25 * Math.PI), new Anadromic(20, 18));

        Assert.False(Math.Abs(result.Solutions[4][0, 0]) < 1e13);
        Assert.Equal(Math.PI / 2, result.Times[4], 1e-15);
        Assert.Equal(1, result.X[0, 0], 1e-13);
    }

    [Fact]
    public void An_end_on_a_zero_passes_the_check_and_an_end_on_a_pole_does_not()
    {
        Assert.Equal(0, Solve(new(Rotation, Zero, Math.PI), new Anadromic(6, 51)).X[0, 0], 1e-9);
        Assert.Equal(FailureReason.CheckFailed, Failure(new(Rotation, Zero, Math.PI / 2), new Anadromic(6, 50)).Reason);
    }

    [Fact]
    public void Too_few_steps_fail_the_check_and_keep_the_run()
    {
        var failure = Failure(new(Rotation, Zero, 4), new Anadromic(2, 8));

        Assert.Contains("take more steps", failure.Message);
        Assert.Equal(Math.Tan(16 * Math.Atan(0.25)), failure.PartialResult.X[0, 0], 1e-13);
    }

    [Fact]
    public void Order_4_refuses_a_step_beyond_its_stability_bound()
    {
        // x' = 100 (1 - x^2). The bound is h = 2 sqrt(3) / 100, about 1 / 29.
        var problem = new DenseDifferentialProblem(new double[,] { { 0, 100 }, { 100, 0 } }, Zero, 1);

        Assert.Equal(FailureReason.Unstable, Failure(problem, new Anadromic(4, 28)).Reason);
        Assert.Equal(1, Solve(problem, new Anadromic(4, 32)).X[0, 0], 1e-3);
        Assert.Equal(1, Solve(problem, new Anadromic(6, 28)).X[0, 0], 1e-3);
    }

    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(7, 1.0)]
    [InlineData(1, 1e12)]
    public void Both_methods_are_exact_on_rectangular_data_in_any_units(int steps, double unit)
    {
        var units = Matrices.Build.DenseOfDiagonalArray([1, 1, unit, unit, unit]);
        var problem = new DenseDifferentialProblem(units * Mean * units.Inverse(), unit * Start, 1);
        var exact = unit * RungeKutta(_ => Mean);

        Matrices.AssertClose(exact, Solve(problem, new FlowDoubling(steps)).X, 1e-12);
        Matrices.AssertClose(exact, Solve(problem, new Anadromic(16, 8 * steps)).X, 1e-12);
    }

    [Fact]
    public void Doubling_follows_the_critical_case()
    {
        // x' = (1 - x)^2, whose solution creeps up as 1 - 1 / (t + 1).
        var result = Solve(new(new double[,] { { 1, -1 }, { 1, -1 } }, Zero, 1024), new FlowDoubling());

        Assert.Equal(1.0 / 1025, 1 - result.X[0, 0], 1e-12);
    }

    [Fact]
    public void The_control_equation_agrees_with_a_dense_reference_and_tends_to_the_algebraic_one()
    {
        var (random, weight) = (new Random(5), TestSystem.Of(new double[,] { { 4, 0 }, { 0, 4 } }));
        var system = new TestSystem(random.NextMatrix(6, 6), random.NextMatrix(6, 2), random.NextMatrix(3, 6), null);
        var g = random.NextMatrix(2, 6);
        var exact = new VaryingSystem(_ => system, null, g).Reference(4000).X;

        Matrices.AssertClose(exact, Solve(Control(1), new FlowDoubling()).X, 1e-10);
        Matrices.AssertClose(exact, Solve(Control(1), new Anadromic(8, 50)).X, 1e-10);
        Matrices.AssertClose(Reference.Care(system).X, Solve(Control(1e6), new FlowDoubling()).X, 1e-9);

        DenseDifferentialProblem Control(double horizon) =>
            DenseDifferentialProblem.Control(system.A, 2 * system.B, system.C.Gram(), horizon, weight, g.Gram());
    }

    [Fact]
    public void Cancelling_keeps_the_finished_steps()
    {
        using var source = new CancellationTokenSource();
        var problem = new DenseDifferentialProblem(CancelHalfway, Zero, 1);

        var partial = Assert.Throws<SolverCanceledException<DenseDifferentialResult>>(
            () => DenseDifferential.Solve(problem, new Anadromic(2, 100), null, source.Token)).PartialResult;

        Assert.Equal(Math.Tan(0.5), partial.X[0, 0], 1e-4);

        MatrixArgument CancelHalfway(double time)
        {
            if (time > 0.5)
                source.Cancel();
            return Rotation;
        }
    }

    [Fact]
    public void Bad_input_is_named()
    {
        var varying = new DenseDifferentialProblem(t => t < 0.5 ? Mean : double.NaN * Mean, Start, 1);
        var exact = new Anadromic(4, 4) { Variant = AnadromicVariant.ExactDerivatives };

        Refused("At t = 0.625, A has a NaN", () => Solve(varying, new Anadromic(2, 4)));
        Refused("needs derivatives", () => Solve(varying, exact));
        Refused("Order 8 needs a constant A", () => Solve(varying, new Anadromic(8, 4)));
        Refused("Doubling needs a constant A", () => Solve(varying, new FlowDoubling()));
        Refused("it must be 2 x 2, because X is 1 x 1", () => new DenseDifferentialProblem(Mean, Zero, 1));
        Refused("must be even", () => new Anadromic(3, 4));
        Refused("finite and differ", () => Solve(new(Rotation, Zero, 0), new FlowDoubling()));

        static void Refused(string message, Func<object> call) =>
            Assert.Contains(message, Assert.Throws<InvalidInputException>(call).Message);
    }

    private static DenseDifferentialResult Solve(DenseDifferentialProblem problem, DenseDifferentialMethod method) =>
        DenseDifferential.Solve(problem, method);

    private static SolverException<DenseDifferentialResult> Failure(
        DenseDifferentialProblem problem, Anadromic method) =>
        Assert.Throws<SolverException<DenseDifferentialResult>>(() => Solve(problem, method));

    private static double Error(Matrix<double> exact, DenseDifferentialResult result) =>
        (exact - result.X).FrobeniusNorm() / exact.FrobeniusNorm();

    // The j-th derivative of an A that commutes with none of its derivatives.
    private static Matrix<double> Varying(double t, int j) =>
        (Math.Pow(-0.5, j) * Math.Exp(-t / 2) * Mean)
        + (Math.Pow(2, j) * Math.Sin((2 * t) + (j * Math.PI / 2)) * Swing);

    // X(1) as V U^-1, from the linear equation.
    private static Matrix<double> RungeKutta(Func<double, Matrix<double>> a)
    {
        const int Steps = 4000;
        var (p, h) = (Matrices.Build.DenseIdentity(2).Stack(Start), 1.0 / Steps);
        for (int k = 0; k < Steps; k++)
        {
            var k1 = a(k * h) * p;
            var k2 = a((k + 0.5) * h) * (p + (h / 2 * k1));
            var k3 = a((k + 0.5) * h) * (p + (h / 2 * k2));
            p += h / 6 * (k1 + (2 * k2) + (2 * k3) + (a((k + 1) * h) * (p + (h * k3))));
        }

        return p.SubMatrix(2, 3, 0, 2) * p.SubMatrix(0, 2, 0, 2).Inverse();
    }
}
