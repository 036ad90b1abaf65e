using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>The coefficients of a dense Riccati equation, but for R. A missing E is the identity.</summary>
internal sealed record RiccatiData(
    ReadOnlyBlock<double> A, ReadOnlyBlock<double> B, ReadOnlyBlock<double> Q, Invertible? E, ReadOnlyBlock<double> S)
{
    public int Order => A.RowCount;

    /// <summary>Checks and copies the arguments of a public call.</summary>
    public static (RiccatiData Data, Block<double> R) Import(
        MatrixArgument a, MatrixArgument b, MatrixArgument q, MatrixArgument? r, MatrixArgument? e, MatrixArgument? s)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(q);
        int n = DenseMemory.OrderOf(a, DenseMemory.RiccatiEquation), m = b.ColumnCount;
        var weight = r?.RequireShape("R", m, m, $"B is {n} x {m}").ToSymmetricBlock("R") ?? Block<double>.Identity(m);
        var data = new RiccatiData(
            a.ToBlock("A"),
            b.RequireShape("B", n, m, $"A has order {n}").ToBlock("B"),
            q.RequireShape("Q", n, n, "A is").ToSymmetricBlock("Q"),
            Invertible.Of(e?.RequireShape("E", n, n, "A is").ToBlock("E"), "E"),
            s?.RequireShape("S", n, m, "B is").ToBlock("S") ?? new Block<double>(n, m));
        return (data, weight);
    }

    /// <summary>A, G = B R^-1 B' and Q of the equation for Y = E'X E that has neither E nor S.</summary>
    public Hamiltonian StandardForm(Func<Block<double>, Block<double>> solveR)
    {
        var crossGain = solveR(S.Transposed.ToBlock());
        var (a, b) = (ClosedLoop(crossGain), E?.Solve(B) ?? B);
        return new(
            E?.Solve(a) ?? a,
            (b * solveR(b.Transposed.ToBlock())).SymmetricPart(),
            (Q - (S * crossGain)).SymmetricPart());
    }

    /// <summary>X from Y = E'X E.</summary>
    public Block<double> FromStandardForm(Block<double> y) =>
        (E?.Solve(E.Solve(y, transposed: true).Transposed.ToBlock(), transposed: true) ?? y).SymmetricPart();

    public Block<double> ToStandardForm(Block<double> x) => E is null ? x : E.Matrix.Transposed * x * E.Matrix;

    public Block<double> ClosedLoop(ReadOnlyBlock<double> gain) => A.Clone().AddProduct(-1, B, gain);
}
