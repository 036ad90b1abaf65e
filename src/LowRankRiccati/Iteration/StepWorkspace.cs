using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Iteration;

/// <summary>The tall temporaries of an ADI step. Each result is valid until the next step overwrites it.</summary>
/// <param name="b">The loop's B.</param>
internal sealed class StepWorkspace(ReadOnlyBlock<double> b)
{
    private Block<double>? solution;
    private Block<double>? product;
    private Block<Complex>? complexState;
    private Block<Complex>? complexSolution;
    private ReadOnlyBlock<Complex>? complexB;

    /// <summary>The relative residual that is enough for the solves. Only iterative solvers make use of it.</summary>
    public double Tolerance { get; set; }

    /// <summary>
    /// Solves with F + p M for the first <paramref name="columns"/> columns of the state, of which the rest is K or
    /// nothing. A complex solution comes as [Re, Im] of the first <paramref name="leading"/>, then of the others.
    /// </summary>
    public Block<double> Solve(ClosedLoop loop, Complex shift, Block<double> state, int columns, int leading)
    {
        int width = state.ColumnCount;
        var inputs = ..(width - columns);
        if (shift.Imaginary == 0)
            return loop.Solve(shift.Real, state, b.Columns(inputs), Reserve(ref solution, width), Tolerance);

        complexB ??= b.As<Complex>();
        var stacked = ComplexParts.Join(state, null, Reserve(ref complexState, width));
        var v = loop.Solve(shift, stacked, complexB.Columns(inputs), Reserve(ref complexSolution, width), Tolerance);
        var parts = Reserve(ref solution, 2 * columns);
        ComplexParts.Split(v.Columns(..leading), parts.Columns(..(2 * leading)));
        ComplexParts.Split(v.Columns(leading..), parts.Columns((2 * leading)..));
        return parts;
    }

    public Block<double> TimesM(ClosedLoop loop, Block<double> v)
    {
        if (loop.Pencil.HasIdentityE)
            return v;
        var mv = Reserve(ref product, v.ColumnCount);
        loop.Pencil.MultiplyE(v, mv, loop.Transposed);
        return mv;
    }

    private Block<T> Reserve<T>(ref Block<T>? buffer, int columns)
        where T : unmanaged, INumberBase<T>
    {
        if (buffer is null || buffer.ColumnCount < columns)
            buffer = Block<T>.Uninitialized(b.RowCount, columns);
        return buffer.Columns(..columns);
    }
}
