using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati;

/// <summary>A solution X = Z Z', or X = Z D Z' if it is indefinite.</summary>
public sealed class LowRankSolution
{
    private readonly LowRank x;

    internal LowRankSolution(Equation equation, LowRank solution)
    {
        var z = equation.Loop.Pencil.Postprocess((Block<double>)solution.Factor, QuantityOf(equation));
        Z = z.AsMatrix();
        D = solution.IsSemidefinite ? null : solution.Core.AsMatrix();
        x = solution with { Factor = Z.AsBlock() };
    }

    /// <summary>The factor, n x k.</summary>
    public Matrix<double> Z { get; }

    /// <summary>The diagonal core, with entries 1 and -1; null if X = Z Z'.</summary>
    public Matrix<double>? D { get; }

    /// <summary>X itself, which takes n^2 numbers.</summary>
    public Matrix<double> ToDense() => x.ToDense().AsMatrix();

    /// <summary>The relative residual of a caller's Z D Z'.</summary>
    internal static double ResidualOf(Equation equation, MatrixArgument z, MatrixArgument? d)
    {
        equation.Context.ThrowIfCanceled();
        using var cancellation = Cancellation.Use(equation.Context.KernelToken);
        return equation.ResidualOf(Import(equation, z, d));
    }

    /// <summary>A caller's Z D Z', checked and in the pencil's coordinates.</summary>
    private static LowRank Import(Equation equation, MatrixArgument z, MatrixArgument? d)
    {
        ArgumentNullException.ThrowIfNull(z);
        var factor = equation.Loop.Pencil.Import(z, "Z", QuantityOf(equation));
        int k = factor.ColumnCount;
        return d is null
            ? LowRank.Outer(factor)
            : factor * LowRank.Of(d.RequireShape("D", k, k, $"Z has {k} columns").ToSymmetricBlock("D"));
    }

    private static Quantity QuantityOf(Equation equation) =>
        equation.Loop.Transposed ? Quantity.Costate : Quantity.State;
}
