using System.Numerics;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Units;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Reduction;

/// <summary>The large system E x' = A x + B u, y = C x + D u.</summary>
public sealed class StateSpace
{
    /// <summary>Copies and checks the matrices.</summary>
    /// <param name="pencil">A and E.</param>
    /// <param name="b">B, n x m.</param>
    /// <param name="c">C, q x n.</param>
    /// <param name="d">D, q x m, or null for zero.</param>
    /// <exception cref="InvalidInputException">A size is wrong, or an entry is not finite.</exception>
    public StateSpace(Pencil pencil, MatrixArgument b, MatrixArgument c, MatrixArgument? d = null)
    {
        ArgumentNullException.ThrowIfNull(pencil);
        ArgumentNullException.ThrowIfNull(b);
        ArgumentNullException.ThrowIfNull(c);
        Port input = new(pencil, b, isOutput: false), output = new(pencil, c, isOutput: true);
        (Pencil, B, CTransposed) = (pencil, input.Block, output.Block);
        string why = $"{output.Description} and {input.Description}";
        D = d?.RequireShape("D", output.Count, input.Count, why).ToBlock("D") ?? new(output.Count, input.Count);
        D = output.Feedthrough(input)?.Add(1, D) ?? D;
    }

    private StateSpace(Pencil pencil, ReadOnlyBlock<double> b, ReadOnlyBlock<double> ct, StateSpace given) =>
        (Pencil, B, CTransposed, D) = (pencil, b, ct, given.D);

    internal Pencil Pencil { get; }

    // B and C are in the pencil's coordinates.
    internal ReadOnlyBlock<double> B { get; }

    internal ReadOnlyBlock<double> CTransposed { get; }

    internal ReadOnlyBlock<double> D { get; }

    /// <summary>C (i w E - A)^-1 B + D, for one complex factorisation at each angular frequency w.</summary>
    /// <exception cref="InvalidInputException">A frequency is not finite, or is a pole.</exception>
    public FrequencyResponse Response(
        IEnumerable<double> frequencies, SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var context = new SolveContext(Pencil, options, cancellationToken);
        return FrequencyResponse.Sample(frequencies, s =>
        {
            var value = Transfer(s, context);
            context.Factorizations.Release(-s);
            return value;
        });
    }

    /// <summary>The same system, in better units if it is badly scaled.</summary>
    internal StateSpace WellScaled() => StateScaling.Of(Pencil, B, CTransposed) is var (pencil, rows, columns)
        ? new(pencil, B.Scaled(rows, null), CTransposed.Scaled(columns, null), given: this)
        : this;

    /// <summary>The transfer function at s, through the context's factorisation for the shift -s.</summary>
    internal Block<Complex> Transfer(Complex s, SolveContext context)
    {
        var loop = OpenLoop(context, transposed: false);
        var x = s.Imaginary == 0 ? loop.Solve(-s.Real, B).As<Complex>() : loop.Solve(-s, B.As<Complex>());
        return D.As<Complex>() - x.Map(part => loop.Rows.Inner(CTransposed, part));
    }

    internal Equation Gramian(SolveContext context, bool observability) =>
        Equation.Lyapunov(OpenLoop(context, observability), LowRank.Outer(observability ? CTransposed : B));

    private ClosedLoop OpenLoop(SolveContext context, bool transposed) =>
        new(context, transposed, B.Columns(..0), B.Columns(..0));
}
