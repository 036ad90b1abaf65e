using System.Numerics;

namespace LowRankRiccati.Dense;

/// <summary>What continuous and discrete time differ in: the region of stability and the linear equation.</summary>
internal abstract class TimeDomain
{
    public static TimeDomain Continuous { get; } = new LeftHalfPlane();

    public static TimeDomain Discrete { get; } = new UnitDisc();

    public abstract string Boundary { get; }

    /// <summary>How far a mode lies beyond the boundary; negative if it is stable.</summary>
    public abstract double Excess(Complex mode);

    /// <summary>The nearest point of the boundary's upper half.</summary>
    public abstract Complex NearestOnBoundary(Complex mode);

    /// <summary>The solver of the Lyapunov or Stein equation of a pencil.</summary>
    public abstract ILinearSolver SolverFor(SchurPencil pencil);

    /// <summary>Whether every eigenvalue is stable by more than rounding.</summary>
    public bool IsStable(SchurPencil pencil) => pencil.Eigenvalues.All(mode => Excess(mode) < -pencil.Uncertainty);

    private sealed class LeftHalfPlane : TimeDomain
    {
        public override string Boundary => "the imaginary axis";

        public override double Excess(Complex mode) => mode.Real;

        public override Complex NearestOnBoundary(Complex mode) => new(0, Math.Abs(mode.Imaginary));

        public override ILinearSolver SolverFor(SchurPencil pencil) => new BartelsStewart(pencil, pencil);
    }

    private sealed class UnitDisc : TimeDomain
    {
        public override string Boundary => "the unit circle";

        public override double Excess(Complex mode) => mode.Magnitude - 1;

        public override Complex NearestOnBoundary(Complex mode) =>
            mode == 0 ? 1 : new Complex(mode.Real, Math.Abs(mode.Imaginary)) / mode.Magnitude;

        public override ILinearSolver SolverFor(SchurPencil pencil) => new SteinSolver(pencil);
    }
}
