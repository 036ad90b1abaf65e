using LowRankRiccati.Differential;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

/// <summary>
/// Section 8 of Li and Kahan, "A family of anadromic numerical methods for matrix Riccati differential equations".
/// </summary>
internal sealed class AnadromicPoles() : Case("anadromic", "Dense differential Riccati equations, across their poles")
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private static readonly (string Name, int Order, AnadromicVariant Variant)[] Schemes =
    [
        ("odr2", 2, AnadromicVariant.ExactDerivatives),
        ("odr4", 4, AnadromicVariant.ExactDerivatives),
        ("odr4a", 4, AnadromicVariant.WithinStep),
        ("odr4b", 4, AnadromicVariant.Differences),
        ("odr6", 6, AnadromicVariant.ExactDerivatives),
        ("odr6a", 6, AnadromicVariant.WithinStep),
        ("odr6b", 6, AnadromicVariant.Differences),
        ("odr6c", 6, AnadromicVariant.WideDifferences),
    ];

    public override void Run(Report report, Input input)
    {
        SevenPoles(report);
        Orders(report);
        TwoPoles(report);
        BoundaryLayer(report);
    }

    private static void SevenPoles(Report report)
    {
        report.Note("x' = t + x^2 from x(0) = 0, whose solution is a quotient of Bessel functions.");
        var problem = new DenseDifferentialProblem(t => new[,] { { 0, -1 }, { t, 0 } }, new double[1, 1], 10);
        var result = DenseDifferential.Solve(problem, new Anadromic(6, 5000));

        // The solution rises everywhere, so it can only fall through a pole.
        int poles = result.Solutions.Zip(result.Solutions.Skip(1)).Count(pair => pair.Second[0, 0] < pair.First[0, 0]);
        var (x, error) = (result.X[0, 0], Math.Abs(result.X[0, 0] + 7.5312110731353));
        report.Check("x(10), order 6 in 5000 steps", "-7.5312110731353", $"{x:f13}", error <= 7e-13, $"within 7e-13");
        report.Check("Poles crossed", "7", $"{poles}", poles == 7, $"equal");
    }

    // Above, A is linear in time and the variants coincide. Here none of its derivatives vanishes.
    private static void Orders(Report report)
    {
        report.Note("x' = exp(t) + x^2 up to t = 3, across two poles. The order is that from 64, 128 and 256 steps.");
        var problem = new DenseDifferentialProblem(t => new[,] { { 0, -1 }, { Math.Exp(t), 0 } }, new double[1, 1], 3)
        {
            Derivative = (t, _) => new[,] { { 0, 0 }, { Math.Exp(t), 0 } },
        };
        foreach (var (name, order, variant) in Schemes)
        {
            var method = new Anadromic(order, 1) { Variant = variant, Tolerance = 1 };
            double observed = Math.Log2((End(64) - End(128)) / (End(128) - End(256)));
            report.Close($"Order of {name}", order, observed, 1e-2);

            double End(int steps) => DenseDifferential.Solve(problem, method with { Steps = steps }).X[0, 0];
        }
    }

    private static void TwoPoles(Report report)
    {
        report.Note("X' = I - X^2, 3 x 3, with two poles before t = 1. Errors are against the closed form.");
        var p = Build.DenseOfArray(new double[,] { { 4, -5, 9 }, { -8, 18, -17 }, { 4, -37, 9 } });
        var swap = Build.Dense(6, 6, (i, j) => Math.Abs(i - j) == 3 ? 1 : 0);
        var problem = new DenseDifferentialProblem(swap, Exact(0), 1);
        foreach (var (order, limit) in new[] { (2, 7e-4), (4, 7e-7), (6, 7e-10), (8, 1e-11) })
            report.AtMost($"Error of order {order} in 10 steps", null, Error(new Anadromic(order, 10)), limit);
        report.AtMost("Error of Guo and Yu's doubling in one step", null, Error(new FlowDoubling()), 1e-11);

        double Error(DenseDifferentialMethod method) =>
            Measures.Distance(DenseDifferential.Solve(problem, method).X, Exact(1));

        Matrix<double> Exact(double t) =>
            p * Build.DenseDiagonal(3, 3, i => (Math.Tanh(t) - (i + 1)) / (1 - ((i + 1) * Math.Tanh(t)))) * p.Inverse();
    }

    private static void BoundaryLayer(Report report)
    {
        const double Eps = 1e-5;
        report.Note("A stiff 2 x 2 equation with a turning point, eps = 1e-5. Order 4 needs steps below 6.9e-5.");
        var problem = new DenseDifferentialProblem(t => A(t), new double[2, 2], endTime: 1) { StartTime = -1 };

        report.Close("x12(1), order 4 with the step 5e-5", Math.Sqrt(Eps), Corner(40_000), 1e-4);
        report.Holds("The step 1e-4 is refused", "a wrong solution", double.IsNaN(Corner(20_000)));

        static double[,] A(double t) => new[,]
        {
            { -t / (2 * Eps), 0, 1 / Eps, 0 },
            { 0, 0, 0, 1 / Eps },
            { 0.5, 1, 0, t / (2 * Eps) },
            { 0, 1, 0, 0 },
        };

        double Corner(int steps)
        {
            try
            {
                return DenseDifferential.Solve(problem, new Anadromic(4, steps)).X[0, 1];
            }
            catch (SolverException failure) when (failure.Reason == FailureReason.Unstable)
            {
                return double.NaN;
            }
        }
    }
}
