using LowRankRiccati.Doubling;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Dense;

/// <summary>
/// A'X + X A - X B B'X + C C' = 0 with X in factored form: doubling whose n x n matrix is held and multiplied in single
/// precision, and then Newton's method in double precision with a factored sign iteration.
/// </summary>
internal sealed class LowRankMixedPrecision
{
    private const double SingleEpsilon = 1.2e-7;
    private const int MaxNewtonSteps = 10;
    private const int MaxSignSteps = 50;

    private readonly Block<double> a;
    private readonly Block<double> b;
    private readonly Block<double> c;
    private readonly Rows rows;

    public LowRankMixedPrecision(Block<double> hamiltonian)
    {
        int n = hamiltonian.RowCount / 2;
        (a, rows) = (hamiltonian[..n, ..n], new Rows(n));
        (b, c) = (Root(-hamiltonian[..n, n..]), Root(-hamiltonian[n.., ..n]));
    }

    public Limit<Block<double>>? Solve(double g, double tolerance, int maxSteps) => Start(g) is { } start
        ? Limit.Of(start, Double, form => form.A.Norm(), tolerance, maxSteps).Select(form => Refine(form.X).ToDense())
        : null;

    private static Block<double> Root(Block<double> weight)
    {
        var root = Cholesky.Pivoted(weight, weight.RowCount * Scalar.Epsilon * weight.Norm());
        return (weight - (root * root.Transposed)).Norm() <= SingleEpsilon * weight.Norm()
            ? root
            : throw new InvalidInputException("Low-rank mixed precision needs semidefinite B R^-1 B' and Q.");
    }

    private static Block<double> Times(Operand<float> matrix, ReadOnlyBlock<double> factor) =>
        (matrix * factor.ToSingle()).ToDouble();

    private Form? Start(double g)
    {
        var identity = Block<float>.Identity(a.RowCount);
        if (Lu<float>.TryCreate(a.ToSingle().Add((float)-g, identity))?.Solve(identity) is not { } inverse)
            return null;
        var (u, v) = (Times(inverse, b), Times(inverse.Transposed, c));
        var none = LowRank.Outer(c.Columns(..0));
        var form = new Form(identity.Add((float)(2 * g), inverse), none, none);
        return Update(form, c.Transposed * u, Math.Sqrt(2 * g) * u, Math.Sqrt(2 * g) * v);
    }

    private Form? Double(Form form)
    {
        var (z, y) = (form.G.Factor, form.X.Factor);
        var (p, s) = (Times(form.A, z), Times(form.A.Transposed, y));
        return Update(form with { A = form.A * form.A }, y.Transposed * z, p, s);
    }

    // A -= P (I + M'M)^-1 M'S', G += P (I + M'M)^-1 P' and X += S (I + M M')^-1 S'.
    private Form? Update(Form form, Block<double> m, Block<double> p, Block<double> s)
    {
        var left = Cholesky.TryFactor(Block<double>.Identity(m.ColumnCount).AddProduct(1, m.Transposed, m));
        var right = Cholesky.TryFactor(Block<double>.Identity(m.RowCount).AddProduct(1, m, m.Transposed));
        if (left is null || right is null || !double.IsFinite(p.Norm() + s.Norm()))
            return null;

        var sm = s * m;
        Triangular.SolveRight(left.Transposed, Triangle.Lower, p);
        Triangular.SolveRight(left.Transposed, Triangle.Lower, sm);
        Triangular.SolveRight(right.Transposed, Triangle.Lower, s);
        return new(
            form.A.AddProduct(-1, p.ToSingle(), sm.ToSingle().Transposed),
            Compressed(form.G + LowRank.Outer(p), SingleEpsilon),
            Compressed(form.X + LowRank.Outer(s), SingleEpsilon));
    }

    private LowRank Refine(LowRank x)
    {
        var residual = Residual(x);
        for (int step = 0; step < MaxNewtonSteps && Correction(x, residual) is { } correction; step++)
        {
            var next = Compressed(x + correction, Scalar.Epsilon);
            var nextResidual = Residual(next);
            if (!(nextResidual.Norm(rows) < residual.Norm(rows) / 2))
                break;
            (x, residual) = (next, nextResidual);
        }

        return x;
    }

    // F'N + N F + W = 0: as the closed loop F tends to its sign -I, W tends to 2 N.
    private LowRank? Correction(LowRank x, LowRank w)
    {
        var sign = SignIterate.Converge(
            a.Clone().AddProduct(-1, b, x.Times(b, rows).Transposed),
            MaxSignSteps,
            (scale, inverse) => w = Compressed(
                (scale / 2 * w) + (0.5 / scale * (w with { Factor = inverse.Transposed * w.Factor })), Scalar.Epsilon));
        return sign.Reason == StopReason.Tolerance && sign.State.Matrix.Trace() < 1 - a.RowCount ? 0.5 * w : null;
    }

    // With X = L D L' and M = A'L, A'X + X A is half the difference of (L + M) D (L + M)' and (L - M) D (L - M)'.
    private LowRank Residual(LowRank x)
    {
        var m = a.Transposed * x.Factor;
        double balance = Balancing.PowerOfTwoNear(Math.Sqrt(m.Norm() / x.Factor.Norm()));
        var l = balance * x.Factor;
        m.Scale(1 / balance);
        var linear = 0.5 * ((x with { Factor = l + m }) - (x with { Factor = l - m }));
        return (linear + LowRank.Outer(c) - LowRank.Outer(x.Times(b, rows))).Compress(0, rows);
    }

    private LowRank Compressed(LowRank x, double tolerance) =>
        x.Compress(tolerance * Math.Pow(x.Factor.Norm(), 2), rows);

    private sealed record Form(Block<float> A, LowRank G, LowRank X);
}
