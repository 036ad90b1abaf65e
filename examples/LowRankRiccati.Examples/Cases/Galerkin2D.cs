namespace LowRankRiccati.Examples.Cases;

internal sealed class Galerkin2D() : Case(
    "galerkin-2d",
    "Benner and Saak: Galerkin projection in Newton-ADI, 2D",
    new(Default: PublishedSize, Small: 12),
    plots: true)
{
    private const int PublishedSize = 150;

    private static readonly string[] Published =
    [
        "10 / 534 / 4.7e-15 / 590",
        "9 / 168 / 3.3e-14 / 296",
        "9 / 187 / 6.4e-15 / 287",
        "1 / 100 / 3.1e-15 / 47",
        "1 / 34 / 9.0e-14 / 28",
        "1 / 35 / 1.3e-13 / 24",
    ];

    public override void Run(Report report, Input input)
    {
        report.Note("The paper has n = 150^2, and leaves B, C and the shifts open. They are LYAPACK's here.");

        var (plain, outer) = GalerkinVariants.Compare(report, Lyapack.Convection(input.Size), Published);

        if (input.Size == PublishedSize)
        {
            report.Close("Norm of K (reference)", 119.93468959, outer.Gain.FrobeniusNorm(), 1e-9);
            report.AtLeast("Speed-up by outer projection", "12.6", plain.Work.Total / outer.Work.Total, 4);
        }
    }
}
