using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Doubling;

/// <summary>
/// The pencil [E 0; -X I] - z [I -Y; 0 F], on which every dense doubling algorithm works. A step squares its
/// eigenvalues and keeps its form. So E and F vanish, [I; X] comes to span the deflating subspace of the eigenvalues
/// inside the unit circle, and [Y; I] that of the others.
/// </summary>
internal sealed record DoublingForm<T>(Block<T> E, Block<T> F, Block<T> X, Block<T> Y)
    where T : unmanaged, INumberBase<T>
{
    /// <summary>Whether F = E' and X and Y are symmetric, which saves a fifth of each step.</summary>
    public bool IsSymmetric { get; init; }

    /// <summary>The error of X is proportional to both |E| and |F|.</summary>
    public double Remainder => Math.Min(E.Norm(), F.Norm());

    /// <summary>The form whose blocks are those of [E Y; X F], with E of the given order.</summary>
    public static DoublingForm<T> OfBlocks(Block<T> blocks, int order) =>
        new(blocks[..order, ..order], blocks[order.., order..], blocks[order.., ..order], blocks[..order, order..]);

    /// <summary>The form of a pencil with so many eigenvalues inside the unit circle, or null if it has none.</summary>
    public static DoublingForm<T>? Of(MatrixPencil<T> pencil, int inside)
    {
        var (n, k) = pencil;
        if (Lu<T>.TryCreate(Block<T>.SideBySide(k.Columns(..inside), n.Columns(inside..))) is not { } lu)
            return null;
        var form = OfBlocks(lu.Solve(Block<T>.SideBySide(n.Columns(..inside), k.Columns(inside..))), inside);
        return form with { X = -form.X, Y = -form.Y };
    }

    /// <summary>The symmetric form with these E, X and Y.</summary>
    public static DoublingForm<T> Symmetric(Block<T> e, Block<T> x, Block<T> y) =>
        new(e, e.Transposed.ToBlock(), x.SymmetricPart(), y.SymmetricPart()) { IsSymmetric = true };

    /// <summary>Doubles until <see cref="Remainder"/> is at most the tolerance.</summary>
    public Limit<DoublingForm<T>> Converge(double tolerance, int maxSteps) =>
        Limit.Of(this, form => form.Step(), form => form.Remainder, tolerance, maxSteps);

    /// <summary>The next form, or null if I - Y X is singular.</summary>
    public DoublingForm<T>? Step() =>
        Lu<T>.TryCreate(Block<T>.Identity(E.RowCount).AddProduct(-T.One, Y, X)) is { } lu
            ? Step(right => lu.Solve(right))
            : null;

    /// <summary>
    /// The next form, given a solver for I - Y X. Nothing else subtracts, so nonnegative blocks keep the entrywise
    /// accuracy of that solver.
    /// </summary>
    public DoublingForm<T> Step(Func<Block<T>, Block<T>> solve)
    {
        var (e, yf, fx) = (solve(E), solve(Y * F), F * X);
        var (x, y) = (X.Clone().AddProduct(T.One, fx, e), Y.Clone().AddProduct(T.One, E, yf));

        // F (I - X Y)^-1 F = F F + F X (I - Y X)^-1 Y F, so one factorisation serves both halves.
        return IsSymmetric ? Symmetric(E * e, x, y) : new(E * e, (F * F).AddProduct(T.One, fx, yf), x, y);
    }
}
