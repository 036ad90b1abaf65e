using System.Numerics;
using LowRankRiccati.Models;
using LowRankRiccati.Shifts;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Usfs.Petsc.Tests;

/// <summary>A Riccati equation that the ranks solve, and the tests solve again in one process without PETSc.</summary>
internal sealed record Case(string Name, LinearSystem System, RiccatiMethod Method, bool IsIterative = false)
{
    public static LinearSystem Heat { get; } = ModelSystems.Heat3D(5);

    /// <summary>Convection dominates, so that the eigenvalues are complex, and E is not symmetric either.</summary>
    public static LinearSystem Flow { get; } = ModelSystems.Convection2D(5) with
    {
        E = Matrix<double>.Build.Sparse(25, 25, (i, j) => i == j ? 1 + (0.02 * i) : j == i + 1 ? 0.1 : 0),
    };

    public bool IsDiscrete { get; init; }

    public bool IsFilter { get; init; }

    public static IEnumerable<Case> For(int ranks)
    {
        var complex = new Radi { Shifts = new SomeComplexShifts() };
        yield return new("HeatDirect", Heat, new Radi());
        yield return new("HeatIterative", Heat, new Radi(), IsIterative: true);
        yield return new("FlowDirect", Flow, complex);
        yield return new("FlowIterative", Flow, complex, IsIterative: true);
        if (ranks != 2)
            yield break;

        var small = ModelSystems.Heat3D(3);
        var unstable = small with { A = small.A + (35 * Matrix<double>.Build.SparseIdentity(27)) };
        yield return new("UnstableNewton", unstable, new Newton { Project = true });
        yield return new("Filter", Flow, complex with { FeedbackOnly = true }) { IsFilter = true };
        yield return new("Discrete", ModelSystems.HeatPlate(2).CrankNicolson(0.1), new Radi()) { IsDiscrete = true };
    }

    /// <summary>The gain with one row for each row of the pencil.</summary>
    public Matrix<double> TallGain(Pencil pencil, Matrix<double> b, Matrix<double> c)
    {
        var problem = new RiccatiProblem(pencil, b, c) { IsDiscrete = IsDiscrete, IsFilter = IsFilter };
        var gain = Riccati.Solve(problem, Method).Gain;
        return IsFilter ? gain : gain.Transpose();
    }

    // The default shifts, after a pair that is certain to be complex.
    private sealed record SomeComplexShifts : ShiftStrategy
    {
        public override IEnumerable<Complex> Choose(ShiftContext context) =>
            new AutoShifts().Choose(context).Prepend(new(-100, 200));
    }
}
