using LowRankRiccati.Differential;
using LowRankRiccati.Models;
using LowRankRiccati.Plots;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

/// <summary>Section 4.2.1 of Baran, "Riccati feedback stabilization of the Stefan problem" (2023).</summary>
internal sealed class BdfOrders()
    : Case("bdf-orders", "The orders of BDF and splitting when all matrices vary, n = 25", plots: true)
{
    private const int Points = 5, Order = Points * Points, Steps = 128;
    private const double End = 0.1, CheapInputs = 1e-3;

    private static readonly int[] PlottedSteps = [10, 20, 50, 100];
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;
    private static readonly Matrix<double> Laplacian = FiniteDifferences.ConvectionDiffusion(Points, [_ => 0, _ => 0]);
    private static readonly Matrix<double> Inputs = Build.DenseOfIndexed(Order, 3, [(6, 0, 1), (12, 1, 1), (24, 2, 1)]);

    public override void Run(Report report, Input input)
    {
        var exact = new[] { 1, CheapInputs }.ToDictionary(weight => weight, DenseSolution);

        report.Note("The thesis leaves the grid and the weights open: here 5 x 5 inner nodes and unit weights.");
        report.Note("Those leave almost no quadratic term to split off, and Lie converges like Strang. So it is");
        report.Note($"shown with R = {CheapInputs} I.");
        report.Note($"Orders are from the errors of X(0) at {Steps / 2} and {Steps} steps, against a dense solution.");
        List<Curve> curves = [];
        foreach (bool supplied in new[] { true, false })
        {
            foreach (int order in Enumerable.Range(1, 4))
                CheckOrder($"BDF{order}", order, count => new Bdf(order, count), supplied, weight: 1);
            CheckOrder("Lie", 1, Splitting.Lie, supplied, CheapInputs);
            CheckOrder("Strang", 2, Splitting.Strang, supplied, weight: 1);
        }

        var finest = Solve(new Bdf(4, 256), supplied: true, weight: 1);
        report.Close("2-norm of X(0) (reference)", 3.585973798e-4, finest.Solution.ToDense().L2Norm(), 1e-9);
        report.Close("2-norm of K(0) (reference)", 1.088346056e-3, finest.Gain.At(0).L2Norm(), 1e-9);
        Axis steps = new("Steps", Scale.Logarithmic), errors = new("Relative error of X(0)", Scale.Logarithmic);
        report.Draw(new Panel("With dE/dt supplied", steps, errors, curves));

        void CheckOrder(string name, int order, Func<int, DifferentialMethod> method, bool supplied, double weight)
        {
            double error = Error(Steps), observed = Math.Log2(Error(Steps / 2) / error);
            string label = $"{name}, dE/dt {(supplied ? "supplied" : "differenced")}";
            bool isMet = Math.Abs(observed - order) <= 0.15;
            report.Check(label, $"{order}", $"{observed:f2}, error {error:0.00e0}", isMet, $"within 0.15");
            if (supplied && input.Plot is not null)
                curves.Add(new(name, [.. PlottedSteps.Select(count => ((double)count, Error(count)))], Stroke.Marked));

            double Error(int count) =>
                (Solve(method(count), supplied, weight).Solution.ToDense() - exact[weight]).L2Norm()
                / exact[weight].L2Norm();
        }
    }

    private static DifferentialRiccatiResult Solve(DifferentialMethod method, bool supplied, double weight)
    {
        var problem = new DifferentialRiccatiProblem(At, End) { PencilIncludesEDerivative = supplied };
        return DifferentialRiccati.Solve(problem, method with { Tolerance = 1e-13 });

        RiccatiProblem At(double t)
        {
            var ((a, e, b, c), identity) = (Matrices(t), Build.SparseIdentity(Order));
            double eDerivative = supplied ? Math.PI * Math.Cos(2 * Math.PI * t) : 0;
            var pencil = new SparsePencil(a + (eDerivative * identity), e * identity);
            return new(pencil, b, c) { R = weight * Build.DenseIdentity(b.ColumnCount) };
        }
    }

    private static (Matrix<double> A, double E, Matrix<double> B, Matrix<double> C) Matrices(double t)
    {
        double wave = Math.Sin(2 * Math.PI * t) / 2;
        return ((1 + wave) * Laplacian, 2 + wave, (3 + Math.Cos(t)) * Inputs, Build.Dense(1, Order, (1 - t) / Order));
    }

    // The classical Runge-Kutta method on the equation for P = E' X E.
    private static Matrix<double> DenseSolution(double weight)
    {
        const int DenseSteps = 1000;
        var (p, h) = (Build.Dense(Order, Order), End / DenseSteps);
        for (int k = DenseSteps; k > 0; k--)
        {
            var k1 = Slope(k * h, p);
            var k2 = Slope((k - 0.5) * h, p + (h / 2 * k1));
            var k3 = Slope((k - 0.5) * h, p + (h / 2 * k2));
            p += h / 6 * (k1 + (2 * k2) + (2 * k3) + Slope((k - 1) * h, p + (h * k3)));
        }

        return p / Math.Pow(Matrices(0).E, 2);

        Matrix<double> Slope(double t, Matrix<double> p)
        {
            var (a, e, b, c) = Matrices(t);
            Matrix<double> linear = a.Transpose() * p / e, gain = p * b / (e * Math.Sqrt(weight));
            return c.TransposeThisAndMultiply(c) + linear + linear.Transpose() - gain.TransposeAndMultiply(gain);
        }
    }
}
