using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>The caller's functions, with their results checked.</summary>
internal sealed class NonlinearDynamics(NonlinearPlant plant) : Dynamics
{
    private readonly NonlinearPlant plant = plant ?? throw new ArgumentNullException(nameof(plant));

    public override bool IsLinear => false;

    public override int InputsAt(double time) => Require.Positive(plant.InputCount, "The number of inputs");

    public override (Pencil Pencil, MatrixArgument B) Linearize(Moment at) =>
        plant.Linearize(at.Time, at.X.ToVector(), at.U.ToVector()) switch
        {
            (null, _) or (_, null) => throw new InvalidInputException("The linearisation is missing."),
            (SparsePencil { Index: 2 }, _) =>
                throw new InvalidInputException("A and E have index 2, which is supported only for linear plants."),
            var linearization => linearization,
        };

    public override Block<double> Correction(Moment at, Resolvent resolvent)
    {
        var defect = plant.Defect(at.Time, at.X.ToVector(), at.Slope.ToVector(), at.U.ToVector())
            .ToUncheckedColumn("The defect", at.X.RowCount);
        return double.IsFinite(defect.Norm())
            ? resolvent.ResponseTo(defect)
            : throw new SolverException(FailureReason.NotConverged, "The plant's defect is not finite.");
    }

    public override double RunningCost(Moment at) => plant.RunningCost(at.Time, at.X.ToVector(), at.U.ToVector());
}
