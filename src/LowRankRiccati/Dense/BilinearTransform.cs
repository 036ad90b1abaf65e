using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>
/// The continuous-time equation with the solution of a discrete-time one: the Cayley transform of its extended pencil.
/// It takes one solve with a matrix that is regular whenever a stabilising solution exists, and none with A, E or R.
/// </summary>
/// <param name="Hamiltonian">The continuous-time equation.</param>
/// <param name="Sign">Changing the sign of A and B keeps X, and moves the transform's pole from -1 to 1.</param>
internal sealed record BilinearTransform(Hamiltonian Hamiltonian, double Sign)
{
    /// <summary>The transform whose pole is further from the eigenvalues, or null if both poles hit one.</summary>
    public static BilinearTransform? Best(RiccatiData data, Block<double> r, double[] scales) =>
        new[] { TryCreate(data, r, scales, 1), TryCreate(data, r, scales, -1) }
            .OfType<BilinearTransform>()
            .MinBy(transform => transform.Hamiltonian.Scaled(transform.Hamiltonian.BalancingScales()).ToBlock().Norm());

    public Complex ToDiscrete(Complex s) => Sign * (2 + s) / (2 - s);

    // With z = [x; u], the mean of E x before and after a step is the new state C z, and the difference D z is its
    // rate. Minimising z'W z + 2 costate' D z for a given state yields H = [D 0; 0 I] [W C'; C 0]^-1 [0 -D'; I 0].
    private static BilinearTransform? TryCreate(RiccatiData data, Block<double> r, double[] scales, double sign)
    {
        int n = data.Order, size = n + r.RowCount;
        var e = (data.E?.Matrix ?? Block<double>.Identity(n)).Scaled(null, scales);
        double[] rows = Invertible.UnitColumnScales(e.Transposed.ToBlock());
        double[] columns = [.. scales, .. Invertible.UnitColumnScales(data.B.Scaled(rows, null))];
        var before = Block<double>.SideBySide(e.Scaled(rows, null), new Block<double>(n, r.RowCount));
        var after = Block<double>.SideBySide(data.A, data.B).Scaled(rows, columns).Scale(sign);
        var (c, d) = ((after + before).Scale(0.5), after - before);

        var w = new Block<double>(size, size);
        Block<double>.SideBySide(data.Q, data.S).CopyTo(w[..n, ..]);
        Block<double>.SideBySide(data.S.Transposed.ToBlock(), r).CopyTo(w[n.., ..]);
        var (bordered, right) = (new Block<double>(size + n, size + n), new Block<double>(size + n, 2 * n));
        w.Scaled(columns, columns).CopyTo(bordered[..size, ..size]);
        bordered[size.., ..size].Add(1, c);
        bordered[..size, size..].Add(1, c.Transposed.ToBlock());
        right[size.., ..n].Add(1, Block<double>.Identity(n));
        right[..size, n..].Add(-1, d.Transposed.ToBlock());
        if (Lu<double>.TryCreate(bordered)?.Solve(right) is not { } solved)
            return null;

        var rate = d * solved[..size, ..];
        var (g, q) = (-rate.Columns(n..).SymmetricPart(), -solved[size.., ..n].SymmetricPart());
        var h = new Hamiltonian(rate.Columns(..n), g, q);
        return h.IsFinite ? new(h.Scaled(rows), sign) : null;
    }
}
