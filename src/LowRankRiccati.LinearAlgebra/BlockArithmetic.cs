using System.Numerics;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>Arithmetic on blocks: operators that allocate their result, and methods that work in place.</summary>
internal static class BlockArithmetic
{
    extension<T>(ReadOnlyBlock<T> a)
        where T : unmanaged, INumberBase<T>
    {
        public static Block<T> operator *(ReadOnlyBlock<T> left, ReadOnlyBlock<T> right) => (Operand<T>)left * right;

        public static Block<T> operator *(T factor, ReadOnlyBlock<T> block) => block.Clone().Scale(factor);

        public static Block<T> operator +(ReadOnlyBlock<T> left, ReadOnlyBlock<T> right) =>
            left.Clone().Add(T.One, right);

        public static Block<T> operator -(ReadOnlyBlock<T> left, ReadOnlyBlock<T> right) =>
            left.Clone().Add(-T.One, right);

        public static Block<T> operator -(ReadOnlyBlock<T> block) => -T.One * block;

        /// <summary>The Frobenius norm, free of overflow and underflow; not finite if an entry is not.</summary>
        public double Norm()
        {
            double norm = 0;
            for (int j = 0; j < a.ColumnCount; j++)
                norm = double.Hypot(norm, Vectors.Norm(a.Column(j)));
            return norm;
        }

        public Block<float> ToSingle() =>
            Block<float>.Generate(a.RowCount, a.ColumnCount, (i, j) => float.CreateTruncating(a[i, j]));

        public Block<double> ToDouble() =>
            Block<double>.Generate(a.RowCount, a.ColumnCount, (i, j) => double.CreateTruncating(a[i, j]));

        public T Trace()
        {
            var trace = T.Zero;
            for (int i = 0; i < a.RowCount; i++)
                trace += a[i, i];
            return trace;
        }

        /// <summary>(A + A') / 2.</summary>
        public Block<T> SymmetricPart() => a.Transposed.ToBlock().Add(T.One, a).Scale(Scalar.From<T>(0.5));

        /// <summary>A' A with the plain transpose, for about half the work of a general product.</summary>
        public Block<T> Gram()
        {
            var gram = new Block<T>(a.ColumnCount, a.ColumnCount);
            gram.AddLowerProduct(T.One, a.Transposed, a);
            for (int j = 0; j < gram.ColumnCount; j++)
            {
                for (int i = 0; i < j; i++)
                    gram[i, j] = gram[j, i];
            }

            return gram;
        }
    }

    extension(ReadOnlyBlock<double> a)
    {
        /// <summary>The Frobenius inner product, trace(A' B).</summary>
        public double Inner(ReadOnlyBlock<double> b) =>
            Enumerable.Range(0, a.ColumnCount).Sum(j => Vectors.Dot(a.Column(j), b.Column(j)));

        /// <summary>The absolute value of each entry.</summary>
        public Block<double> Abs() => Block<double>.Generate(a.RowCount, a.ColumnCount, (i, j) => Math.Abs(a[i, j]));

        /// <summary>A copy of these rows, in this order.</summary>
        public Block<double> RowsAt(int[] rows) =>
            Block<double>.Generate(rows.Length, a.ColumnCount, (i, j) => a[rows[i], j]);
    }

    extension<T>(Block<T> c)
        where T : unmanaged, INumberBase<T>
    {
        /// <summary>C = factor C.</summary>
        public Block<T> Scale(T factor)
        {
            for (int j = 0; j < c.ColumnCount; j++)
                Vectors.Scale(factor, c.Column(j));
            return c;
        }

        /// <summary>C += factor X.</summary>
        public Block<T> Add(T factor, ReadOnlyBlock<T> x)
        {
            x.RequireShape(c.RowCount, c.ColumnCount);
            for (int j = 0; j < c.ColumnCount; j++)
                Vectors.AddScaled(factor, x.Column(j), c.Column(j));
            return c;
        }

        /// <summary>C = A B. C overlaps neither A nor B, here and in the products below.</summary>
        public Block<T> SetProduct(Operand<T> a, Operand<T> b) => Product.Compute(T.One, a, b, c, ProductMode.Set);

        /// <summary>C += factor A B.</summary>
        public Block<T> AddProduct(T factor, Operand<T> a, Operand<T> b) =>
            Product.Compute(factor, a, b, c, ProductMode.Add);

        /// <summary>C += factor A B on and below the diagonal. The entries above it become meaningless.</summary>
        public Block<T> AddLowerProduct(T factor, Operand<T> a, Operand<T> b) =>
            Product.Compute(factor, a, b, c, ProductMode.AddLower);
    }
}
