using LowRankRiccati.Reduction;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

internal sealed class LyapackM1()
    : Case("lyapack-m1", "LYAPACK's demo_m1: reduction from rough Gramians, n = 408", plots: true)
{
    private static readonly double[] HankelValues = [111.11, 111.11, 50, 50, 50, 50, 3.333, 3.332, 1.815, 0.779];

    public override void Run(Report report, Input input)
    {
        var ones = Matrix<double>.Build.Dense(408, 1, 1.0);
        var system = new StateSpace(new SparsePencil(FourResonances()), ones, ones.Transpose());
        var shifts = Lyapack.Shifts with { Count = 10, ArnoldiSteps = 30, InverseArnoldiSteps = 15 };
        var adi = new Adi { Shifts = shifts, Tolerance = 0, MaxSteps = 20, Compress = false };

        var lrsrm = ModelReduction.Reduce(system, new Lrsrm { Order = 10, Adi = adi });
        var dspmr = lrsrm.Retruncate(new Dspmr { Order = 10 });
        var response = system.Response(FrequencyResponse.LogarithmicGrid(100, 1000, 200));

        report.Note("The guide gives the residual and plots. The other values are from a recomputation.");
        report.Close("Residual of ZB after 20 steps", 7.8e-2, lrsrm.ResidualHistory[20], 1e-2);
        report.Close("Residual of ZC after 20 steps", 7.8e-2, lrsrm.ResidualHistory[40], 1e-2);
        foreach (var (i, value) in HankelValues.Index())
            report.Close($"Hankel value {i + 1}", value, lrsrm.HankelValues[i], 1e-3);
        report.Close("Peak of the response", 5.709, response.Magnitudes.Max(), 1e-3);
        report.Close("Largest error, LRSRM", 0.208, Measures.LargestError(response, lrsrm), 1e-2);
        report.Close("Largest error, DSPMR", 0.208, Measures.LargestError(response, dspmr), 1e-2);
        report.Holds("Both models are stable", "yes", lrsrm.Model.IsStable && dspmr.Model.IsStable);
        report.Draw(Lyapack.Reductions(response, ("LRSRM", lrsrm), ("DSPMR", dspmr)));
    }

    private static Matrix<double> FourResonances()
    {
        (double First, double Frequency, double Last)[] blocks =
            [(-0.01, 200, 0.001), (-0.2, 300, -0.1), (-0.02, 500, 0), (-0.01, 520, -0.01)];
        var a = Matrix<double>.Build.SparseOfDiagonalArray([.. Enumerable.Range(0, 408).Select(i => 7.0 - i)]);
        foreach (var (k, (first, w, last)) in blocks.Index())
            a.SetSubMatrix(2 * k, 2 * k, Matrix<double>.Build.DenseOfArray(new[,] { { first, -w }, { w, last } }));
        return a;
    }
}
