using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Differential;

/// <summary>
/// A plant E(t, x) x' = f(t, x, u) to simulate. E may have zero rows and columns that make a system of index 1.
/// The functions must not change the vectors that they are given.
/// </summary>
public abstract class NonlinearPlant
{
    /// <summary>The length of u.</summary>
    public abstract int InputCount { get; }

    /// <summary>f(t, x, u) - E(t, x) x', which is zero along a solution.</summary>
    public abstract Vector<double> Defect(double time, Vector<double> x, Vector<double> slope, Vector<double> u);

    /// <summary>
    /// The pencil (df/dx, E) and B = df/du. They only steer Newton's method, so approximate derivatives will do.
    /// </summary>
    public abstract (Pencil Pencil, MatrixArgument B) Linearize(double time, Vector<double> x, Vector<double> u);

    /// <summary>The integrand of <see cref="SimulationResult.Cost"/>; zero by default.</summary>
    public virtual double RunningCost(double time, Vector<double> x, Vector<double> u) => 0;
}
