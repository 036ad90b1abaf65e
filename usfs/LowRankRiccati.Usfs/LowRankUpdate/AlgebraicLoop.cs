using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Usfs;

/// <summary>
/// What an update U V' does through a pencil's eliminated unknowns, in the user's coordinates. They follow the force
/// U w at once, by T w, so w = V' x is (I - V' T)^-1 V' x0, where x0 is the state without that response.
/// </summary>
internal sealed class AlgebraicLoop(Pencil pencil, Block<double> u, Block<double> v, Block<double> gain)
{
    /// <summary>(I - V' T)^-1.</summary>
    public Block<double> Gain => gain;

    /// <summary>Null if the pencil eliminates nothing.</summary>
    public static AlgebraicLoop? Of(Pencil pencil, Block<double> u, Block<double> v)
    {
        if (pencil.DirectResponse(u, transposed: false) is not { } response)
            return null;
        var identity = Block<double>.Identity(u.ColumnCount);
        try
        {
            var returned = new Rows(pencil.Unknowns).Inner(v, response);
            return new(pencil, u, v, new Lu<double>(identity - returned).Solve(identity));
        }
        catch (SingularMatrixException)
        {
            throw new InvalidInputException("U V' closes an algebraic loop that has no solution.");
        }
    }

    /// <summary>A force together with what the update returns of it at once.</summary>
    public Block<double> Force(Block<double> f, bool transposed) =>
        f + Returned(pencil.DirectResponse(f, transposed)!, transposed);

    /// <summary>x for the given x0.</summary>
    public Block<double> State(Block<double> x, bool transposed) =>
        x + pencil.DirectResponse(Returned(x, transposed), transposed)!;

    // U w.
    private Block<double> Returned(Block<double> x, bool transposed)
    {
        var seen = new Rows(pencil.Unknowns).Inner(transposed ? u : v, x);
        return transposed ? v * (gain.Transposed * seen) : u * (gain * seen);
    }
}
