using LowRankRiccati.Usfs;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class RefusalTests
{
    [Fact]
    public void A_constraint_on_a_position_is_index_3() =>
        Refused("index 3", () => Constrained(new double[,] { { 0, 1, 0 }, { -1, -1, 1 }, { 1, 0, 0 } }));

    [Fact]
    public void An_unknown_that_no_equation_holds_is_named() =>
        Refused("undetermined", () => Constrained(new double[,] { { -1, 1, 0 }, { 0, -1, 0 }, { 1, 0, 0 } }));

    [Fact]
    public void Constraints_of_mixed_index_are_named() => Refused(
        "not all of Stokes type",
        () => Constrained(new double[,] { { -1, 0, 1, 0 }, { 0, -1, 0, 1 }, { 1, 0, 0, 0 }, { 0, 1, 0, 1 } }));

    [Fact]
    public void Inputs_in_an_index_2_constraint_are_not_dropped()
    {
        var (a, b, c, e) = StructuredSystem.Of("index 2").Whole;
        var everywhere = b + 1;

        Refused("B is not supported: it acts on a constraint", () => Riccati.Solve(a, everywhere, c, e));
        Refused(
            "S is not supported",
            () => Riccati.Solve(new(new SparsePencil(a, e), b, c) { IsFilter = true, S = c.Transpose() + 1 }));
    }

    [Fact]
    public void Sizes_are_those_of_the_user()
    {
        var (a, b, c, e) = StructuredSystem.Of("index 1").Whole;

        Refused("must have 29 rows", () => Riccati.Solve(a, b.SubMatrix(0, 20, 0, 2), c, e));
    }

    [Fact]
    public void The_matrices_of_a_second_order_system_are_checked_by_name()
    {
        var (identity, ones) = (Build.DenseIdentity(2), Build.Dense(2, 2, 1));
        SecondOrderSystem system = new(identity, null, identity), massless = new(ones, null, identity);

        Refused("K is 3 x 3", () => new SecondOrderSystem(identity, null, Build.DenseIdentity(3)));
        Refused("D has a NaN", () => new SecondOrderSystem(identity, double.NaN * ones, identity));
        Refused("B is 4 x 1", () => system.Inputs(Build.Dense(4, 1)));
        Refused("Cv is 1 x 2", () => system.Outputs(ones, Build.Dense(1, 2)));
        Refused("E is singular", () => new SparsePencil(massless.A, massless.E));
    }

    // Two differential unknowns, and the rest algebraic.
    private static SparsePencil Constrained(double[,] a) =>
        new(a, Build.DenseDiagonal(a.GetLength(0), a.GetLength(0), i => i < 2 ? 1 : 0));

    private static void Refused(string message, Func<object> call) =>
        Assert.Contains(message, Assert.Throws<InvalidInputException>(call).Message);
}
