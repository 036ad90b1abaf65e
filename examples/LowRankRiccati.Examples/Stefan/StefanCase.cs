using LowRankRiccati.Differential;
using LowRankRiccati.Plots;

namespace LowRankRiccati.Examples.Stefan;

/// <summary>
/// After Baran, "Riccati feedback stabilization of the Stefan problem" (2023). The size is the mesh's number of rows.
/// </summary>
internal sealed class StefanCase()
    : Case("stefan", "Feedback that holds a melting front in place", new(Default: 64, Small: CoarseRows), plots: true)
{
    private const int Steps = 400, GainSteps = 100, CoarseRows = 16;

    private const string Differences = """
        This differs from Baran's thesis, so only the behaviour can be compared:
        - The linear model has the interface's displacement as a state. As printed, it gives a zero gain.
        - The mesh is a grid that moves vertically, and the reference input is the constant that balances the fluxes.
        - The pulses at the bottom have our own shape and heights.
        """;

    public override void Run(Report report, Input input)
    {
        var mesh = new Mesh(input.Size <= CoarseRows ? 2 : input.Size / 2, input.Size);
        report.Note(Differences);
        report.Note($"{mesh.Columns} x {mesh.Rows} cells, {mesh.Nodes} vertices and {mesh.Unknowns} unknowns.");
        report.Note($"{Steps} steps of fractional-step-theta forwards, and {GainSteps} of BDF2 backwards.");

        var experiment = new Experiment(mesh, Steps);
        double[] heights = experiment.Heights(experiment.Reference);
        report.Note("Reference values are from a separate dense computation on 2 x 16 cells by implicit Euler.");
        report.Close("Lowest height of the undisturbed interface", 0.4916, heights.Min(), 2e-3);
        report.Close("Its last height", 0.4990, heights[^1], 2e-3);

        var open = experiment.Disturb(gain: null);
        double without = experiment.LargestDeviation(open);
        report.Close("Largest deviation without feedback", 0.017, without, 1e-1);

        var closed = experiment.Disturb(experiment.Controller.Design(lambda: 1e-6, GainSteps));
        double with = experiment.LargestDeviation(closed);
        report.Show("With feedback, lambda = 1e-6", "0.0011", $"{with:g3}");
        report.AtLeast("Feedback cuts it by", null, without / with, 10);

        report.Draw(
            OverTime("Three pulses in the temperature at the bottom", "Height of the interface", experiment.Heights),
            OverTime("The input that answers them", "Gradient at the top", run => run.Inputs.Select(u => u[0])));

        Panel OverTime(string title, string quantity, Func<SimulationResult, IEnumerable<double>> values) => new(
            title,
            new("Time"),
            new(quantity),
            new("Feedback", closed.Times.Zip(values(closed))),
            new("No feedback", open.Times.Zip(values(open))),
            new("Undisturbed", experiment.Reference.Times.Zip(values(experiment.Reference)), Stroke.Dashed)
            {
                Colour = 6,
            });
    }
}
