using LowRankRiccati.Differential;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples.Stefan;

/// <summary>The three stages on one mesh: the reference run, the gain along it, and the disturbed runs.</summary>
internal sealed class Experiment
{
    private const double PulseLength = 0.03;

    private static readonly (double Start, double Amplitude)[] Pulses = [(0.1, 1), (0.4325, 0.6), (0.765, -0.8)];

    private readonly Mesh mesh;
    private readonly ThetaMethod method;
    private readonly StefanPlant calm;

    public Experiment(Mesh mesh, int steps)
    {
        (this.mesh, calm) = (mesh, new(mesh, _ => (0, 0)));
        method = ThetaMethod.FractionalStep(steps) with { Tolerance = 1e-7 };
        Reference = Simulation.Run(new(calm, calm.InitialState(), 1) { ReferenceInput = Steady }, method);
    }

    public SimulationResult Reference { get; }

    public Controller Controller => new(mesh, calm, Reference);

    /// <summary>The run with three pulses in the temperature at the bottom.</summary>
    public SimulationResult Disturb(GainSchedule? gain) => Simulation.Run(
        new(new StefanPlant(mesh, Disturbance), calm.InitialState(), 1)
        {
            Gain = gain,
            ReferenceState = Reference.StateAt,
            ReferenceInput = Steady,
        },
        method);

    /// <summary>The mean height of the interface at each time.</summary>
    public double[] Heights(SimulationResult run) => [.. run.States.Select(x => Interface(x).Average())];

    /// <summary>The largest distance of the interface from the reference's, anywhere and at any time.</summary>
    public double LargestDeviation(SimulationResult run) =>
        run.States.Zip(Reference.States).Max(pair => Interface(pair.First - pair.Second).Max(Math.Abs));

    private static Vector<double> Steady(double time) => Vector<double>.Build.Dense(1, StefanPlant.SteadyInput);

    private static (double Value, double Rate) Disturbance(double time)
    {
        var (start, amplitude) = Pulses.FirstOrDefault(pulse => time > pulse.Start && time < pulse.Start + PulseLength);
        double frequency = Math.PI / PulseLength, phase = frequency * (time - start);
        return (amplitude * Math.Pow(Math.Sin(phase), 2), amplitude * frequency * Math.Sin(2 * phase));
    }

    private IEnumerable<double> Interface(Vector<double> x) => mesh.Interface.Select(node => x[mesh.Height[node]]);
}
