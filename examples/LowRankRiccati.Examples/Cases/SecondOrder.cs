using LowRankRiccati.Models;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

internal sealed class SecondOrder()
    : Case("second-order", "Active damping of a membrane, M x'' + D x' + K x = B u", new(Default: 100, Small: 10))
{
    public override void Run(Report report, Input input)
    {
        // The membrane gets heavier to the right. A force acts on one patch, and another is to be kept still.
        int points = input.Size, n = points * points;
        var k = -FiniteDifferences.ConvectionDiffusion(points, [_ => 0, _ => 0]);
        var m = Matrix<double>.Build.SparseOfDiagonalVector(
            FiniteDifferences.NodalValues(points, 2, x => 1 + x[0]).Column(0));
        var d = (0.2 * m) + (0.02 * k);
        var b = Patch(0.3, 0.4);
        var system = new SecondOrderSystem(m, d, k);
        Matrix<double> inputs = system.Inputs(b), outputs = system.Outputs(1e4 / n * Patch(0.7, 0.6).Transpose());

        var gramian = Lyapunov.Solve(system.A, inputs, system.E).Solution.Z;
        var control = Riccati.Solve(system.A, inputs, outputs, system.E);
        var pencil = new SparsePencil(system.A, system.E);
        var closedLoop = new LowRankUpdatedPencil(pencil, -inputs, control.Gain.Transpose());
        var damped = Lyapunov.Solve(LyapunovProblem.Controllability(closedLoop, inputs)).Solution.Z;

        // Under white noise the Gramian is the covariance of [x; x'], for which mechanics has two exact laws.
        int rank = gramian.ColumnCount;
        Matrix<double> x = gramian.SubMatrix(0, n, 0, rank), v = gramian.SubMatrix(n, n, 0, rank);
        double supplied = b.Column(0).PointwiseDivide(m.Diagonal()).DotProduct(b.Column(0)) / 2;
        report.Holds($"Solves have order {n}, not {2 * n}", null, pencil.IsSecondOrder);
        report.Close("Power dissipated (the noise's supply)", supplied, Mean(v, d), 1e-7);
        report.Close("Potential energy (the kinetic energy)", Mean(v, m) / 2, Mean(x, k) / 2, 1e-7);

        double cost = Variance(outputs, damped) + Variance(control.Gain, damped);
        report.Holds("The closed loop is stable", null, control.IsStable);
        report.Close("Mean cost with feedback (B' X B)", Variance(inputs.Transpose(), control.Solution!.Z), cost, 1e-7);
        var (open, closed) = (Variance(outputs, gramian), Variance(outputs, damped));
        report.Show("Output variance, open and closed loop", null, $"{open:g3} and {closed:g3}");

        Matrix<double> Patch(double left, double up) => FiniteDifferences.NodalValues(
            points, 2, at => Math.Exp(-50 * (Math.Pow(at[0] - left, 2) + Math.Pow(at[1] - up, 2))));
    }

    // The mean of z' W z, where z has the covariance Z Z'.
    private static double Mean(Matrix<double> z, Matrix<double> weight) =>
        z.PointwiseMultiply(weight * z).RowSums().Sum();

    private static double Variance(Matrix<double> c, Matrix<double> z) => Math.Pow((c * z).FrobeniusNorm(), 2);
}
