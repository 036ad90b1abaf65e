using System.Numerics;
using LowRankRiccati.LinearAlgebra.Dense;
using static LowRankRiccati.Testing.TestBlocks;

namespace LowRankRiccati.LinearAlgebra.Tests.Dense;

public sealed class RealEliminationTests : EliminationTests<double>;

public sealed class ComplexEliminationTests : EliminationTests<Complex>;

public abstract class EliminationTests<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly Random random = new(1);

    public static TheoryData<int> Orders => [0, 1, 2, 12, 13, 25, 77];

    [Theory]
    [MemberData(nameof(Orders))]
    public void Triangular_solves_read_only_their_triangle(int n)
    {
        for (int variant = 0; variant < 16; variant++)
        {
            bool lower = (variant & 1) > 0, transposed = (variant & 2) > 0, unit = (variant & 4) > 0;
            var entries = Scalar.From<T>(0.2) * random.NextBlock<T>(n, n) + Block<T>.Identity(n);
            Operand<T> Filled(T outside, T diagonal) => new(
                Block<T>.Generate(n, n, (i, j) =>
                    i == j && unit ? diagonal : i == j || i > j == lower ? entries[i, j] : outside),
                transposed);
            var stored = Filled(Scalar.From<T>(double.NaN), Scalar.From<T>(double.NaN));
            var triangle = lower ? Triangle.Lower : Triangle.Upper;
            int systems = variant < 8 ? 1 : 261;

            var x = random.NextBlock<T>(n, systems);
            var b = x.Clone();
            Triangular.SolveLeft(stored, triangle, x, unit);
            AssertClose(b, Filled(T.Zero, T.One) * x, 1e-14);

            x = random.NextBlock<T>(systems, n);
            b = x.Clone();
            Triangular.SolveRight(stored, triangle, x, unit);
            AssertClose(b, x * Filled(T.Zero, T.One), 1e-14);
        }
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void Lu_solves_plain_and_transposed(int n)
    {
        var (a, b) = (random.NextBlock<T>(n, n), random.NextBlock<T>(n, 3));
        if (n > 1)
            a[0, 0] = T.Zero;
        using var lu = new Lu<T>(a);
        AssertClose(b, a * lu.Solve(b), 1e-12);
        AssertClose(b, a.Transposed * lu.Solve(b, transposed: true), 1e-12);
    }

    [Fact]
    public void Lu_estimates_the_condition()
    {
        for (int n = 1; n < 40; n += 3)
        {
            var a = random.NextBlock<T>(n, n);
            using var lu = new Lu<T>(a);
            Assert.InRange(lu.ReciprocalCondition * a.ToMathNet().L1Norm() * a.ToMathNet().Inverse().L1Norm(), 0.99, 3);
        }
    }

    [Fact]
    public void Lu_refuses_a_zero_pivot()
    {
        var a = random.NextBlock<T>(30, 30);
        a.Column(20).Clear();
        Assert.Throws<SingularMatrixException>(() => new Lu<T>(a));
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void Ldl_reproduces_an_indefinite_matrix_and_counts_its_inertia(int n)
    {
        var a = random.NextBlock<T>(n, n).SymmetricPart();
        for (int i = 0; i < n; i++)
            a[i, i] += Scalar.From<T>(i % 3 == 2 ? -2 * n : 2 * n);
        var factors = Block<T>.Generate(n, n, (i, j) => i >= j ? a[i, j] : Scalar.From<T>(double.NaN));

        var pivots = Ldl<T>.Factor(factors);

        var l = Block<T>.Generate(n, n, (i, j) => i > j ? factors[i, j] : i == j ? T.One : T.Zero);
        T[] d = [.. Enumerable.Range(0, n).Select(i => factors[i, i])];
        AssertClose(a, l * Block<T>.Diagonal(d) * l.Transposed, 1e-14);
        Assert.Equal((n - (n / 3), n / 3), (pivots.Positive, pivots.Negative));
        Assert.Equal(d.Select(Scalar.Size).Append(double.PositiveInfinity).Min(), pivots.Smallest);
    }

    [Fact]
    public void Ldl_reports_a_zero_pivot() =>
        Assert.False(Ldl<T>.Factor(Block<T>.Generate(3, 3, (_, _) => T.One)).Smallest > 0);
}
