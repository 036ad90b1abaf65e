using LowRankRiccati.Models;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Cases;

internal sealed class Galerkin3D() : Case(
    "galerkin-3d", "Benner and Saak: Galerkin projection in Newton-ADI, 3D", new(Default: 8, Small: 3), plots: true)
{
    private static readonly string[] Published =
    [
        "6 / 586 / 3.1e-13 / 6667",
        "5 / 173 / 3.7e-15 / 1721",
        "5 / 195 / 3.4e-15 / 2279",
        "1 / 100 / 4.1e-16 / 687",
        "1 / 71 / 1.4e-14 / 963",
        "1 / 75 / 4.4e-15 / 609",
    ];

    public override void Run(Report report, Input input)
    {
        report.Note("The paper has n = 22^3, and leaves the coefficients, B and the shifts open. Here the operator is");
        report.Note("Laplace(u) - 10 x u_x - 1000 y u_y - 10 u_z, and B = C' has ten standard normal columns.");
        var a = ModelSystems.Convection3D(input.Size).A;
        var b = Matrix<double>.Build.Random(a.RowCount, 10, new Normal(new Random(1)));

        GalerkinVariants.Compare(report, new(a, b, b.Transpose()), Published);
    }
}
