using System.Numerics;
using LowRankRiccati.Shifts;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class BadInputTests
{
    private static readonly TestSystem Plant = Random(6, seed: 30);

    [Fact]
    public void Sizes_that_do_not_fit_are_named()
    {
        Refused("A is 6 x 2, but it must be square.", Plant with { A = Plant.B });
        Refused("E is 5 x 5, but it must be 6 x 6, because A is.", Plant with { E = Build.SparseIdentity(5) });
        Refused("B is 3 x 6, but it must have 6 rows, because A is 6 x 6.", Plant with { B = Plant.C });
        Refused("C is 6 x 2, but it must have 6 columns, because A is 6 x 6.", Plant with { C = Plant.B });
        Refused("Q is 2 x 2, but it must be 3 x 3, because C has 3 rows.", q: Build.DenseIdentity(2));
        Refused("R is 3 x 3, but it must be 2 x 2, because B has 2 columns.", r: Build.DenseIdentity(3));
    }

    [Fact]
    public void Entries_that_are_not_finite_are_located()
    {
        Refused("A has a NaN entry in row 2, column 5.", Plant with { A = With(Plant.A, 1, 4, double.NaN) });
        Refused(
            "E has an infinite entry in row 6, column 1.",
            Plant with { E = With(Plant.Mass, 5, 0, double.PositiveInfinity) });
        Refused("C has a NaN entry in row 3, column 4.", Plant with { C = With(Plant.C, 2, 3, double.NaN) });
    }

    [Fact]
    public void Singular_matrices_are_named()
    {
        const string SingularE = "E is singular, but not through matching numbers of zero rows and columns alone, "
            + "so the algebraic unknowns cannot be told from the others.";
        var dependent = Plant.Mass.Clone();
        dependent.SetRow(0, dependent.Row(1) + (0.3 * dependent.Row(2)));

        Refused(SingularE, Plant with { E = With(With(Build.SparseIdentity(6), 3, 3, 0), 2, 3, 1) });
        Refused(SingularE, Plant with { E = dependent });
        Refused("R is singular.", r: Of(new[,] { { 0.1, 0.3 }, { 0.3, 0.9 } }));
    }

    [Fact]
    public void Asymmetry_is_refused_unless_it_is_rounding()
    {
        Refused("R is not symmetric.", r: Of(new[,] { { 2, 1 }, { 1.001, 2 } }));

        var rounded = Of(new[,] { { 2, 1 }, { Math.BitIncrement(1), 2 } });
        Assert.True(Riccati.Solve(new(Plant.Pencil, Plant.B, Plant.C) { R = rounded }).Converged);
    }

    [Fact]
    public void Options_that_make_no_sense_are_named()
    {
        Refused("The tolerance must be zero or more, but is NaN.", () => new Radi { Tolerance = double.NaN });
        Refused("The number of threads must be positive, but is 0.", () => new SolverOptions { Threads = 0 });
        Refused(
            "The shift 1 +- 2i is not in the open left half plane.", () => Solve(new GivenShifts(new Complex(1, 2))));
        Refused("The shift strategy gave no shift.", () => Solve(new GivenShifts()));
        Refused(
            "Galerkin projection needs the factor, which feedback only does not keep.",
            () => Riccati.Solve(Plant.Control, new Newton { Project = true, FeedbackOnly = true }));

        static RiccatiResult Solve(ShiftStrategy shifts) => Riccati.Solve(Plant.Control, new Radi { Shifts = shifts });
    }

    private static Matrix<double> With(Matrix<double> matrix, int row, int column, double value)
    {
        var changed = matrix.Clone();
        changed[row, column] = value;
        return changed;
    }

    private static void Refused(
        string message, TestSystem? system = null, Matrix<double>? q = null, Matrix<double>? r = null)
    {
        system ??= Plant;
        Refused(message, () => Riccati.Solve(new(system.Pencil, system.B, system.C) { Q = q, R = r }));
    }

    private static void Refused(string message, Func<object> call) =>
        Assert.Equal(message, Assert.Throws<InvalidInputException>(call).Message);
}
