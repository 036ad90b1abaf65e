using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>
/// A'X E + E'X A - W R^-1 W' + Q = 0 with W = E'X B + S. R enters only through <paramref name="SolveR"/>, and a
/// missing E is the identity.
/// </summary>
internal sealed record CareEquation(
    ReadOnlyBlock<double> A,
    ReadOnlyBlock<double> B,
    ReadOnlyBlock<double> Q,
    Func<ReadOnlyBlock<double>, Block<double>> SolveR,
    Invertible? E,
    ReadOnlyBlock<double> S)
{
    /// <summary>The equation for Y = E'X E that has neither E nor S.</summary>
    public Hamiltonian ToHamiltonian()
    {
        var crossGain = SolveR(S.Transposed.ToBlock());
        var (a, b) = (ClosedLoop(crossGain), E?.Solve(B) ?? B);
        return new(
            E?.Solve(a) ?? a,
            (b * SolveR(b.Transposed.ToBlock())).SymmetricPart(),
            (Q - (S * crossGain)).SymmetricPart());
    }

    /// <summary>X from Y = E'X E.</summary>
    public Block<double> FromStandardForm(Block<double> y) =>
        (E?.Solve(E.Solve(y, transposed: true).Transposed.ToBlock(), transposed: true) ?? y).SymmetricPart();

    public Block<double> ClosedLoop(ReadOnlyBlock<double> gain) => A.Clone().AddProduct(-1, B, gain);

    public CareIterate Evaluate(Block<double> x)
    {
        var xe = TimesE(x);
        var w = S.Transposed.ToBlock().AddProduct(1, B.Transposed, xe);
        var gain = SolveR(w);
        var (linear, quadratic) = ((A.Transposed * xe).Scale(2), w.Transposed * gain);
        return new(x, gain, linear, quadratic, (linear - quadratic).Add(1, Q).SymmetricPart());
    }

    /// <summary>E'N B R^-1 B'N E: what the residual loses beyond first order when N is added to X.</summary>
    public Block<double> SecondOrderTerm(Block<double> n)
    {
        var w = B.Transposed * TimesE(n);
        return w.Transposed * SolveR(w);
    }

    /// <summary>Entry by entry, the rounding error of the residual, with that of X and of the data.</summary>
    public Block<double> RoundingError(CareIterate iterate)
    {
        var xe = E is null ? Abs(iterate.X) : Abs(iterate.X) * Abs(E.Matrix);
        var terms = (Abs(A).Transposed * xe).SymmetricPart().Scale(2).Add(1, Abs(iterate.Quadratic)).Add(1, Abs(Q));
        return terms.Scale(Scalar.Epsilon);
    }

    private static Block<double> Abs(ReadOnlyBlock<double> a) =>
        Block<double>.Generate(a.RowCount, a.ColumnCount, (i, j) => Math.Abs(a[i, j]));

    private Block<double> TimesE(Block<double> x) => E is null ? x : x * E.Matrix;
}

/// <summary>A trial X with its gain, the terms 2 A'X E and W R^-1 W', and the residual.</summary>
internal sealed record CareIterate(
    Block<double> X, Block<double> Gain, Block<double> Linear, Block<double> Quadratic, Block<double> Residual);
