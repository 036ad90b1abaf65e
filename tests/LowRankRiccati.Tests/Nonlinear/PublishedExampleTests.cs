using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Nonlinear;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Nonlinear;

public class PublishedExampleTests
{
    private static readonly NonlinearScheme[] InversionFreeSchemes =
        [NonlinearScheme.Schulz, NonlinearScheme.SymmetrizedProduct, NonlinearScheme.SimultaneousSchulz];

    // Feng, Xu and Wang, Examples 5.1 and 5.2.
    [Theory]
    [InlineData(0.8, "7.5870 2.1809; 2.1809 221.7029", 41, 7.03e-10, 42, 6.384e-10, 81, 1e-9)]
    [InlineData(1.5, "12.4161 8.3158; 8.3158 242.9230", 9, 6.486e-11, 10, 7.7e-12, 15, 1.5e-9)]
    public void A_Kronecker_equation_has_the_published_solution_and_residuals(
        double t, string x, int steps, double residual, int schulzSteps, double schulzResidual,
        int simultaneousSteps, double reached)
    {
        var q = Parse("13 9; 9 244");
        var problem = new NonlinearProblem(q, (Parse("1 2; 0.1 32; 5 6; 5 9"), -t))
        {
            C = Build.DenseOfDiagonalArray([1, 1, 0, 0]),
        };

        Assert.All<NonlinearIteration>(
            [null, new(NonlinearScheme.Schulz), new(NonlinearScheme.SimultaneousSchulz), new(NonlinearScheme.Newton)],
            method => AssertClose(Parse(x), NonlinearEquation.Solve(problem, method).X, 5e-7));
        Assert.Equal(residual, After(steps, problem).Residual * q.FrobeniusNorm(), 0.01 * residual);
        double schulz = After(schulzSteps, problem, NonlinearScheme.Schulz).Residual * q.FrobeniusNorm();
        Assert.Equal(schulzResidual, schulz, 0.02 * schulzResidual);
        Assert.InRange(reached, Simultaneous(simultaneousSteps), Simultaneous(simultaneousSteps - 2));

        double Simultaneous(int count) =>
            After(count, problem, NonlinearScheme.SimultaneousSchulz).Residual * q.FrobeniusNorm();
    }

    // Huang and Ma 2013, Examples 11 to 13, with the first row of X. They count one step less than they take.
    [Theory]
    [InlineData(
        1, "0.010 -0.150 -0.259; 0.015 0.212 -0.064; 0.025 -0.069 0.138",
        1, "0.160 -0.025 0.020; -0.025 -0.288 -0.060; 0.004 -0.016 -0.120",
        "0.9718 -0.0049 -0.0046", new[] { 14, 20, 26 },
        new[] { 3.5756e-12, 2.3117e-11, 4.7298e-11, 6.7304e-13 })]
    [InlineData(
        680, "40 25 23 35 66; 25 32 27 45 21; 23 27 28 16 24; 35 45 16 52 65; 66 21 24 65 69",
        400, "11 21 23 25 32; 21 31 60 42 33; 23 60 34 18 26; 25 42 18 44 30; 32 33 26 30 50",
        "0.9437 -0.0642 -0.0530 -0.0691 -0.0772", new[] { 48, 83, 92 },
        new[] { 2.2801e-11, 4.4924e-11, 6.4280e-11, 1.4600e-11 })]
    [InlineData(
        20, "2 0 0 1 0 0; 1 2 0 0 1 0; 0 0 3 0 1 0; 1 0 0 2 0 1; 1 0 1 0 3 0; 0 1 0 0 1 2",
        50, "2 1 6 0 5 7; 3 4 7 1 3 0; 0 9 2 4 7 8; 8 5 3 0 0 1; 2 5 0 2 1 7; 4 0 0 1 4 9",
        "0.9301 -0.0443 -0.0367 -0.0202 -0.0411 -0.0521", new[] { 28, 47, 54 },
        new[] { 1.4769e-11, 2.8856e-11, 4.4578e-11, 6.648e-12 })]
    public void The_inversion_free_schemes_take_the_published_steps(
        double overA, string a, double overB, string b, string row, int[] steps, double[] residuals)
    {
        var problem = new NonlinearProblem(
            Build.DenseIdentity(Parse(a).RowCount), (Parse(a) / overA, -1), (Parse(b) / overB, -1));
        var equation = PowerEquation.Import(problem);
        foreach (var (k, scheme) in InversionFreeSchemes.Index())
        {
            List<InversionFree> states = [InversionFree.Start(equation, scheme, equation.Evaluate(equation.Start))];
            while (states.Count < 3 || (states.Count < 200 && (states[^1].Y - states[^2].Y).Norm() > 1e-10))
                states.Add(states[^1].Step(equation, scheme));
            var x = k == 2 ? states[^2].X : states[^1].Y.ToMathNet().Inverse().ToBlock().SymmetricPart();

            Assert.Equal(steps[k], states.Count - 2);
            Assert.Equal(residuals[k], equation.Evaluate(x).Size.Norm, 1e-3 * residuals[k]);
            if (scheme == NonlinearScheme.Schulz)
            {
                // Their rival B2 is this sequence one step later.
                var later = states[^1].Step(equation, scheme).X;
                Assert.Equal(residuals[3], equation.Evaluate(later).Size.Norm, 1e-3 * residuals[3]);
            }

            var solution = NonlinearEquation.Solve(problem, new(scheme)).X;
            AssertClose(Parse(row), solution.SubMatrix(0, 1, 0, solution.ColumnCount), 1e-4);
        }
    }

    // Chacha, Examples 1 and 2, with recomputed values.
    [Theory]
    [InlineData(0.1, 1.000055085960, 1.001893347051, 6.646416e-4)]
    [InlineData(0.01, 1.000000548152, 1.000018811224, 6.600460e-6)]
    [InlineData(0.001, 1.000000005481, 1.000000188100, 6.600000e-8)]
    public void Newton_solves_a_cubic_equation_from_any_start(double delta, double first, double last, double beside)
    {
        double[] d = [0, 0.5, 0.55, 0.8, 1];
        var h = Build.Dense(5, 5, (i, j) => j == 0 ? 0.2 * d[i] : j == Math.Min(i + 1, 4) ? 0.8 * d[i] : 0);
        var identity = Build.DenseIdentity(5);
        var problem = new NonlinearProblem(identity, (delta * (h + h.Transpose()) / 4, 3)) { Subtract = true };
        foreach (double start in new[] { 0.5, 0.6, 0.9, 1 })
        {
            var result = NonlinearEquation.Solve(
                problem, new(NonlinearScheme.Newton) { InitialSolution = start * identity });
            Assert.Equal(first, result.X[0, 0], 1e-12);
            Assert.Equal(last, result.X[4, 4], 1e-12);
            Assert.Equal(beside, result.X[3, 4], 1e-6 * beside);
            Assert.InRange(result.Steps, 1, 3);
        }

        if (delta == 0.1)
            Assert.Equal(3.195e-8, After(1, problem, NonlinearScheme.Newton).Residual * Math.Sqrt(5), 1e-11);
    }

    // Al-Dubiban 2015, Examples 1 to 3. The last row of the last matrix is fitted to the published X.
    [Theory]
    [InlineData(
        3, new[] { 4, 2, 3 },
        "1.32952 0.164494 0.0955721; 0.164494 1.425 -0.0224966; 0.0955721 -0.0224966 1.28816",
        new[] { 2.78769e-1, 1.79779e-2, 1.14731e-3, 3.00787e-7 },
        "1 0.2 0.3; 0.2 0.6 0; 0.2 0.1 -0.5", "0.3 0.2 0.5; 0.1 0.3 -0.4; 0.5 0.6 0.1",
        "0.2 1 0.1; 0.4 0.1 0.6; 0.2 0.6 -0.4")]
    [InlineData(
        7, new[] { 3, 3, 4 },
        "1.26207 -0.0956034 0.0322249; -0.0956034 1.22629 0.00231867; 0.0322249 0.00231867 1.15893",
        new[] { 2.44198e-1, 7.73525e-3, 2.43083e-4, 6.27981e-9 },
        "1 0.2 0.3; -0.4 0.2 0.5; -0.2 0 0.5", "0.5 -0.2 -0.5; 0.4 0.4 0; 0.3 0.6 -0.1",
        "-1 1.5 0.4; -1.5 1 -0.9; 0.2 0 0.4")]
    [InlineData(
        4, new[] { 4, 5, 6, 3 },
        "1.85179 -0.19784 -0.0873059 0.0249042; -0.19784 2.51638 -0.0882272 -0.0105432; "
        + "-0.0873059 -0.0882272 2.50302 0.00541474; 0.0249042 -0.0105432 0.00541474 1.85343",
        new[] { 12.8192, 4.63002e-1, 2.66295e-2 },
        "-0.1 -0.1 0.4 -1.3; 0 -1.7 0.5 -2; 0.2 -1 -0.5 0.4; 0.5 0.1 0.8 -0.4",
        "2.5 -4.2 0.5 1; 0.1 -0.5 0 -0.4; -1 0.5 0.5 0.1; 0.2 -2.5 0.5 0",
        "1.5 2 0.1 0; 0 -0.2 0 0.6; 1.2 0.1 2.6 -0.4; -0.6 2.4 -0.2 0.1",
        "0.2 -1.5 0.1 -2; -1.5 -0.4 6.5 0.6; 0.2 0.1 -0.1 0.4; 0.1 2.5 0.1 -1")]
    public void Equations_with_roots_have_the_published_iterates_within_their_error_bounds(
        int power, int[] roots, string x, double[] residuals, params string[] a)
    {
        var problem = new NonlinearProblem(
            Build.DenseIdentity(Parse(x).RowCount),
            [.. a.Select((rows, i) => ((MatrixArgument)Parse(rows), -1.0 / roots[i]))])
        {
            Power = power,
            Subtract = true,
        };
        var (equation, solution) = (PowerEquation.Import(problem), NonlinearEquation.Solve(problem).X);

        AssertClose(Parse(x), solution, 4e-6);
        foreach (var (steps, residual) in new[] { 1, 2, 3, 6 }.Zip(residuals))
        {
            var early = After(steps, problem);
            Assert.Equal(residual, Largest(equation.Evaluate(early.X.ToBlock()).Residual.ToMathNet()), 1e-5 * residual);
            Assert.InRange((early.X - solution).L2Norm() / early.ErrorBound.Value, 0.3, 1);
        }
    }

    // Al-Dubiban 2015, Example 4.
    [Theory]
    [InlineData(10, 7.81929e-3)]
    [InlineData(100, 7.86249e-3)]
    public void The_second_step_has_the_published_size(int n, double change)
    {
        var a1 = FromOne((i, j) => i == j ? i / n : 2 * j / ((2.0 * n * n * n) + i));
        var a2 = FromOne((i, j) => i == j ? 1 / ((2 * i) + n) : i > j ? j / ((4 * n) + i) : i / ((n * n * n) - j));
        var problem =
            new NonlinearProblem(Build.DenseIdentity(n), (a1, -0.5), (a2, -1.0 / 3)) { Power = 5, Subtract = true };

        Assert.Equal(change, Largest(After(2, problem).X - After(1, problem).X), 1e-8);

        Matrix<double> FromOne(Func<double, double, double> entry) => Build.Dense(n, n, (i, j) => entry(i + 1, j + 1));
    }

    private static double Largest(Matrix<double> x) => x.Enumerate().Max(Math.Abs);

    private static NonlinearResult After(
        int steps, NonlinearProblem problem, NonlinearScheme scheme = NonlinearScheme.FixedPoint) =>
        Assert.Throws<SolverException<NonlinearResult>>(
            () => NonlinearEquation.Solve(problem, new(scheme) { MaxSteps = steps })).PartialResult;
}
