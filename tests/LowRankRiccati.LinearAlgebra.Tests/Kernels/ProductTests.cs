using System.Numerics;
using System.Runtime.Intrinsics;
using LowRankRiccati.LinearAlgebra.Kernels;

namespace LowRankRiccati.LinearAlgebra.Tests.Kernels;

public class ProductTests
{
    private delegate void Kernel<T>(T factor, Operand<T> a, Operand<T> b, Block<T> c, ProductMode mode)
        where T : unmanaged, INumberBase<T>;

    public static TheoryData<int, int, int> Shapes => new()
    {
        { 1, 1, 1 }, { 24, 8, 5 }, { 25, 9, 33 }, { 7, 3, 1100 }, { 200, 1, 40 }, { 201, 50, 260 }, { 3, 1030, 2 },
        { 1030, 1030, 1 },
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Every_register_width_matches_the_definition(int m, int n, int k)
    {
        EveryWidth<double>();
        EveryWidth<Complex>();
        Check<float>(
            m,
            n,
            k,
            PackedProduct<float, float, Vector512<float>, SingleSimd512>.Compute,
            PackedProduct<float, float, Vector256<float>, SingleSimd256>.Compute,
            PackedProduct<float, float, Vector128<float>, SingleSimd128>.Compute);

        void EveryWidth<T>()
            where T : unmanaged, INumberBase<T> => Check<T>(
                m,
                n,
                k,
                Product.OnOneThread<T, Vector512<double>, Simd512>,
                Product.OnOneThread<T, Vector256<double>, Simd256>,
                Product.OnOneThread<T, Vector128<double>, Simd128>);
    }

    [Theory]
    [InlineData(210, 190, 170)]
    [InlineData(100, 400, 170)]
    [InlineData(9, 5, 50_000)]
    [InlineData(0, 3, 2)]
    [InlineData(3, 2, 0)]
    public void Threaded_and_empty_products_match_the_definition(int m, int n, int k)
    {
        using var threads = Parallelism.Use(3);
        Check<double>(m, n, k, (factor, a, b, c, mode) => Product.Compute(factor, a, b, c, mode));
        Check<float>(m, n, k, (factor, a, b, c, mode) => Product.Compute(factor, a, b, c, mode));
        Check<Complex>(m, n, k, (factor, a, b, c, mode) => Product.Compute(factor, a, b, c, mode));
    }

    [Fact]
    public void Mismatched_shapes_are_refused() =>
        Assert.Throws<ArgumentException>(() => new Block<double>(2, 3) * new Block<double>(2, 3));

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void Norm_neither_overflows_nor_underflows(double scale) =>
        Assert.Equal(5, Block<double>.Diagonal([3 * scale, 4 * scale]).Norm() / scale, 1e-15);

    private static void Check<T>(int m, int n, int k, params Kernel<T>[] kernels)
        where T : unmanaged, INumberBase<T>
    {
        var random = new Random(m + n + k);
        var (a, b, start) = (random.NextBlock<T>(m, k), random.NextBlock<T>(k, n), random.NextBlock<T>(m, n));
        var factor = Scalar.From<T>(-0.5, 2);
        var product = Block<T>.Generate(m, n, (i, j) =>
        {
            var sum = T.Zero;
            for (int p = 0; p < k; p++)
                sum += a[i, p] * b[p, j];
            return factor * sum;
        });

        var padded = new Block<T>(m + 2, n + 2);
        var c = padded[1..^1, 1..^1];
        foreach (var (kernel, left, right, mode) in
            from kernel in kernels
            from left in new[] { a, a.Transposed.ToBlock().Transposed }
            from right in new[] { b, b.Transposed.ToBlock().Transposed }
            from mode in Enum.GetValues<ProductMode>()
            select (kernel, left, right, mode))
        {
            start.CopyTo(c);
            kernel(factor, left, right, c, mode);
            var error = c.Add(-T.One, product).Add(mode == ProductMode.Set ? T.Zero : -T.One, start);
            for (int j = 0; j < n && mode == ProductMode.AddLower; j++)
                error[..Math.Min(j, m), j..(j + 1)].Clear();

            // The border is part of the norm, so a stray write fails too.
            double tolerance = typeof(T) == typeof(float) ? 1e-5 : 2e-14;
            Assert.InRange(padded.Norm(), 0, tolerance * (product.Norm() + start.Norm()));
        }
    }
}
