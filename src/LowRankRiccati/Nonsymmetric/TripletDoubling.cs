using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// A state of doubling that carries r = v - [E Y; X F] v along, and so knows a triplet of I - Y X without subtracting
/// (Liu, Wang, Xue and Li, Accurate numerical solution for structured M-matrix algebraic Riccati equations).
/// </summary>
internal sealed record TripletDoubling(DoublingForm<double> Form, Block<double> V, Block<double> R1, Block<double> R2)
{
    /// <summary>The largest relative change of an entry of X or Y in the last step.</summary>
    public double Change { get; private init; } = double.MaxValue;

    /// <summary>v2 - X v1.</summary>
    public Block<double> Slack => R2 + (Form.F * V[R1.RowCount.., ..]);

    public static TripletDoubling Start(MMatrixEquation equation, (double Alpha, double Beta) parameters)
    {
        var ((alpha, beta), m, n, w) = (parameters, equation.M, equation.N, equation.W);
        double[] near = equation.ByHalf(alpha, beta), far = equation.ByHalf(beta, alpha);
        var t = equation.V.Scaled(near, null);
        var lu = new MMatrixLu(m.Scaled(null, Balancing.Inverse(near)), (t, w + t));
        var right = (Block<double>.Diagonal(far) - m).Scaled(null, Balancing.Inverse(far));
        var r = lu.Solve(((1 / alpha) + (1 / beta)) * w);
        return new(DoublingForm<double>.OfBlocks(lu.Solve(right), n), equation.V, r[..n, ..], r[n.., ..]);
    }

    /// <summary>The next state, or null if I - Y X is singular.</summary>
    public TripletDoubling? Step()
    {
        var ((e, f, x, y), v1, v2) = (Form, V[..R1.RowCount, ..], V[R1.RowCount.., ..]);
        var lu = new MMatrixLu((y * x).Scale(-1), (v1, R1 + (e * v1) + (y * Slack)));
        if (!lu.HasPositivePivots)
            return null;

        // (I - X Y)^-1 (X r1 + r2) = r2 + X s.
        var (next, s) = (Form.Step(lu.Solve), lu.Solve(R1 + (y * R2)));
        var (r1, r2) = (R1 + (e * s), R2 + (f * (R2 + (x * s))));
        next = next with { E = Rescaled(next.E, v1, r1 + (next.Y * v2)), F = Rescaled(next.F, v2, r2 + (next.X * v1)) };
        return new(next, V, r1, r2)
        {
            Change = Math.Max(Entrywise.Ratio(next.X - x, x), Entrywise.Ratio(next.Y - y, y)),
        };
    }

    // Restores E v + rest = v in the rows where that does not cancel. Squaring would double their error in each step,
    // and so cost as many digits as the diagonal of M has orders of magnitude.
    private static Block<double> Rescaled(Block<double> e, Block<double> v, Block<double> rest) => e.Scaled(
        [.. (e * v).Entries().Select((sum, i) => sum > v[i, 0] / 2 ? (v[i, 0] - rest[i, 0]) / sum : 1)], null);
}
