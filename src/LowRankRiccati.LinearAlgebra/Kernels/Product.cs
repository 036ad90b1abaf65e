using System.Numerics;

namespace LowRankRiccati.LinearAlgebra.Kernels;

internal enum ProductMode
{
    Set,
    Add,
    AddLower,
}

/// <summary>The dense matrix product.</summary>
internal static class Product
{
    public static Block<T> Compute<T>(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode)
        where T : unmanaged, INumberBase<T>
    {
        c.RequireShape(a.RowCount, b.ColumnCount);
        if (mode == ProductMode.Set)
            c.Clear();
        var left = a.ToBlock();
        var right = b.ToBlock();
        for (int j = 0; j < c.ColumnCount; j++)
        {
            for (int k = 0; k < left.ColumnCount; k++)
                Vectors.AddScaled(factor * right[k, j], left.Column(k), c.Column(j));
        }

        return c;
    }
}
