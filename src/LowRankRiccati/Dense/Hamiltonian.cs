using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>H = [A -G; -Q -A'], whose stable invariant subspace [I; X] solves A'X + X A - X G X + Q = 0.</summary>
internal sealed record Hamiltonian(Block<double> A, Block<double> G, Block<double> Q)
{
    public int Order => A.RowCount;

    public bool IsFinite => double.IsFinite(A.Norm() + G.Norm() + Q.Norm());

    public Hamiltonian RequireFinite() => IsFinite
        ? this
        : throw new SolverException(FailureReason.NotConverged, "The Riccati equation's coefficients overflow.");

    public Block<double> ToBlock()
    {
        int n = Order;
        var h = new Block<double>(2 * n, 2 * n);
        h[..n, ..n].Add(1, A);
        h[..n, n..].Add(-1, G);
        h[n.., ..n].Add(-1, Q);
        h[n.., n..].Add(-1, A.Transposed.ToBlock());
        return h;
    }

    /// <summary>The similarity by diag(D, D^-1), which keeps the structure and turns X into D X D.</summary>
    public Hamiltonian Scaled(double[] d)
    {
        double[] inverse = Balancing.Inverse(d);
        return new(A.Scaled(inverse, d), G.Scaled(inverse, inverse), Q.Scaled(d, d));
    }

    /// <summary>The D for which <see cref="Scaled"/> is balanced.</summary>
    public double[] BalancingScales()
    {
        double[] general = Balancing.Balance(ToBlock());
        double[] d = [.. general[..Order].Select((scale, i) => Balancing.PowerOfTwoNear(
            Math.Sqrt(scale / general[Order + i])))];

        // Where A dominates, balancing leaves G anywhere below it. A G lost in A's rounding could stabilise nothing.
        var (a, g, q) = Scaled(d);
        double wanted = Math.Max(a.Norm() / Order, Math.Sqrt(g.Norm()) * Math.Sqrt(q.Norm()));
        double common = Balancing.PowerOfTwoNear(Math.Sqrt(g.Norm() > 0 ? g.Norm() / wanted : a.Norm() / q.Norm()));
        return Array.ConvertAll(d, scale => scale * common);
    }
}
