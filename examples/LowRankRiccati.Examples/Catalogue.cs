using LowRankRiccati.Examples.Cases;
using LowRankRiccati.Examples.Stefan;

namespace LowRankRiccati.Examples;

/// <summary>Every case, in the order of the listing. The tests run each of them at its small size.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<Case> All { get; } =
    [
        new LyapackL1(),
        new LyapackM1(),
        new LyapackM2(),
        new LyapackR1(),
        new LyapackU1(),
        new LyapackU2(),
        new LyapackU3(),
        new BdfOrders(),
        new SteelTimeVarying(),
        new CustomOperator(),
        new FlowControl(),
        new SecondOrder(),
        new ShiftComparison(),
        new Galerkin2D(),
        new Galerkin3D(),
        new GalerkinSteel(),
        new LargeSda(),
        new DoublingTables(),
        new MixedPrecisionHeat(),
        new QDoublingSplit(),
        new DareBoundsStudy(),
        new Beam(),
        new NewtonLineSearch(),
        new MMatrixStudy(),
        new TimeScales(),
        new JumpSystem(),
        new NonlinearStudy(),
        new AnadromicPoles(),
        new StefanCase(),
    ];
}
