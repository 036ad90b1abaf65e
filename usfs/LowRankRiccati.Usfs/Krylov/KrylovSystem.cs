using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// S = a A + e E, or its transpose, and a real preconditioner M, acting on one real or complex vector. It holds scratch
/// space, so each thread needs its own.
/// </summary>
internal sealed class KrylovSystem<T>(Pencil pencil, T a, T e, IFactorization<double>? preconditioner, bool transposed)
    where T : unmanaged, INumberBase<T>
{
    private Block<T>? massProduct;
    private Block<double>? parts;

    public Rows Rows => pencil.Rows;

    public bool IsTransposed => transposed;

    public KrylovSystem<T> Transpose() => new(pencil, a, e, preconditioner, !transposed);

    public Block<T> NewVector() => Block<T>.Uninitialized(Rows.Count, 1);

    /// <summary>y = S x.</summary>
    public Block<T> Multiply(Block<T> x, Block<T> y)
    {
        Apply(pencil.MultiplyA, x, y);
        if (a != T.One)
            y.Scale(a);
        return y.Add(e, pencil.HasIdentityE ? x : Apply(pencil.MultiplyE, x, massProduct ??= NewVector()));
    }

    /// <summary>y = M^-1 x.</summary>
    public Block<T> Precondition(Block<T> x, Block<T> y)
    {
        if (preconditioner is not null)
            return Apply(preconditioner.Solve, x, y);
        x.CopyTo(y);
        return y;
    }

    /// <summary>How far rounding alone can move S x. Random signs undo the cancellation within the products.</summary>
    public double Rounding(Block<T> x)
    {
        var scrambled = Rows.WithRandomSigns(x.Parts().Clone());
        return Scalar.Epsilon * ((Scalar.Abs(a) * Rows.Norm(pencil.TimesA(scrambled, transposed)))
            + (Scalar.Abs(e) * Rows.Norm(pencil.TimesE(scrambled, transposed))));
    }

    private Block<T> Apply(BlockMap map, Block<T> x, Block<T> y)
    {
        if (x is Block<double> realX && y is Block<double> realY)
        {
            map(realX, realY, transposed);
            return y;
        }

        parts ??= Block<double>.Uninitialized(Rows.Count, 4);
        map(ComplexParts.Split(x, parts.Columns(..2)), parts.Columns(2..), transposed);
        return ComplexParts.Join(parts.Columns(2..3), parts.Columns(3..), y);
    }
}
