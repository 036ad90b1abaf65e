using LowRankRiccati.Reduction;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Examples.Cases;

internal sealed class LyapackM2() : Case(
    "lyapack-m2",
    "LYAPACK's demo_m2: LRSRM and DSPMR on a steel profile",
    new(Default: 16, Small: 4),
    takesFile: true,
    plots: true)
{
    public override void Run(Report report, Input input)
    {
        var plant = SteelProfile.Load(report, input);
        report.Note("The guide's profile has n = 821 and is none of Oberwolfach's, so figures will differ.");
        var system = new StateSpace(new SparsePencil(plant.A, plant.E), plant.B, plant.C);
        var adi = Lyapack.UntilStagnation with { Shifts = Lyapack.Shifts with { Count = 20 }, MaxSteps = 200 };

        var minimal = ModelReduction.Reduce(system, new Lrsrm { TruncationTolerance = 1e-14, Adi = adi });
        var dominant = minimal.Retruncate(new Dspmr { TruncationTolerance = 1e-14 });
        var lrsrm = minimal.Retruncate(new Lrsrm { Order = 25 });
        var dspmr = minimal.Retruncate(new Dspmr { Order = 25 });

        var response = system.Response(FrequencyResponse.LogarithmicGrid(1e-10, 1e10, 200));
        double peak = response.Magnitudes.Max();
        report.AtMost("Larger residual of the Gramians", "7.0e-14", minimal.Residual, 1e-11);
        report.Show(
            "Order at 1e-14, LRSRM and DSPMR",
            "118 and 208",
            $"{minimal.Model.Order} and {dominant.Model.Order}");
        report.AtMost("Relative error at 1e-14, LRSRM", null, Error(minimal), 1e-9);
        report.AtMost("Relative error at 1e-14, DSPMR", null, Error(dominant), 1e-6);
        report.Show("Relative error at order 25, DSPMR", "worse than LRSRM", $"{Error(dspmr):g3}");
        report.AtMost("Relative error at order 25, LRSRM", "better than DSPMR", Error(lrsrm), Error(dspmr));
        report.AtLeast("Its estimate", null, lrsrm.ErrorEstimate!.Value / peak, Error(lrsrm));
        report.Draw(Lyapack.Reductions(response, ("LRSRM", lrsrm), ("DSPMR", dspmr), ("LRSRM", minimal)));

        double Error(ReductionResult result) => Measures.LargestError(response, result) / peak;
    }
}
