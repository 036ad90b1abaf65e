using System.Numerics;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.LinearAlgebra.Tests.Direct;

/// <summary>Sparse matrices A and E as lists of entries, with products that do not use the code under test.</summary>
internal sealed class TestSystem(int order, bool symmetric)
{
    private readonly SortedDictionary<(int Column, int Row), (double A, double E)> entries = [];

    public int Order => order;

    /// <summary>Convection and diffusion on a grid, with E = I. Without wind it is symmetric.</summary>
    public static TestSystem Grid(int points, int dimensions, double wind = 0, int extra = 0)
    {
        int n = (int)Math.Pow(points, dimensions);
        var system = new TestSystem(n + extra, wind == 0);
        for (int i = 0; i < n; i++)
        {
            system.Add(i, i, -2 * dimensions, 1);
            for (int step = 1; step < n; step *= points)
            {
                if (i / step % points > 0)
                    system.Add(i, i - step, 1 + wind).Add(i - step, i, 1 - wind);
            }
        }

        return system;
    }

    /// <summary>
    /// Random entries anywhere, with E = I if <paramref name="diagonal"/>, or else on a random permutation.
    /// </summary>
    public static TestSystem Random(Random random, int n, bool symmetric, bool diagonal)
    {
        var system = new TestSystem(n, symmetric);
        int[] partners = [.. Enumerable.Range(0, n)];
        if (!diagonal)
            random.Shuffle(partners);
        for (int i = 0; i < n; i++)
        {
            system.Couple(i, partners[i], 0, 1 + random.NextDouble());
            for (int k = 0; k < 2; k++)
                system.Couple(i, random.Next(n), random.NextDouble() - 0.5);
        }

        return system;
    }

    public TestSystem Add(int row, int column, double a, double e = 0)
    {
        var old = entries.GetValueOrDefault((column, row));
        entries[(column, row)] = (old.A + a, old.E + e);
        return this;
    }

    /// <summary>Adds an entry, and its mirror image if the system is symmetric.</summary>
    public TestSystem Couple(int row, int column, double a, double e = 0) =>
        (symmetric && row != column ? Add(column, row, a, e) : this).Add(row, column, a, e);

    public TestSystem Scaled(double[] rows, double[] columns)
    {
        var scaled = new TestSystem(order, symmetric && rows == columns);
        foreach (var ((j, i), (a, e)) in entries)
            scaled.Add(i, j, rows[i] * columns[j] * a, rows[i] * columns[j] * e);
        return scaled;
    }

    public ShiftedMatrix<T> Shifted<T>(T shift)
        where T : unmanaged, INumberBase<T> => new(Analyze(), T.One, AValues(), shift, EValues());

    /// <summary>Factorises A + shift E.</summary>
    public IFactorization<T> Factorize<T>(T shift)
        where T : unmanaged, INumberBase<T> => Analyze().Factorize(T.One, AValues(), shift, EValues());

    public double[] AValues() => [.. entries.Values.Select(entry => entry.A)];

    public double[] EValues() => [.. entries.Values.Select(entry => entry.E)];

    public SparseAnalysis Analyze()
    {
        int[] starts = new int[order + 1];
        foreach (var (column, _) in entries.Keys)
            starts[column + 1]++;
        for (int j = 0; j < order; j++)
            starts[j + 1] += starts[j];
        return new(new CompressedColumns(order, starts, [.. entries.Keys.Select(key => key.Row)], []), symmetric);
    }

    public IEnumerable<(int Row, int Column, T Value)> Entries<T>(T shift, bool transposed)
        where T : unmanaged, INumberBase<T> =>
        from entry in entries
        let value = Scalar.From<T>(entry.Value.A) + (shift * Scalar.From<T>(entry.Value.E))
        select transposed ? (entry.Key.Column, entry.Key.Row, value) : (entry.Key.Row, entry.Key.Column, value);

    public Block<T> Multiply<T>(T shift, ReadOnlyBlock<T> x, bool transposed)
        where T : unmanaged, INumberBase<T>
    {
        var product = new Block<T>(order, x.ColumnCount);
        foreach (var (i, j, value) in Entries(shift, transposed))
        {
            for (int c = 0; c < x.ColumnCount; c++)
                product[i, c] += value * x[j, c];
        }

        return product;
    }

    /// <summary>
    /// Asserts a small backward error, plain and transposed, for random and for consistent right-hand sides.
    /// </summary>
    public void AssertSolves<T>(IFactorization<T> factor, T shift, int columns = 3)
        where T : unmanaged, INumberBase<T>
    {
        var random = new Random(columns);
        double norm = Entries(shift, false).Max(entry => Scalar.Abs(entry.Value));
        foreach (bool transposed in new[] { false, true })
        {
            Block<T> any = random.NextBlock<T>(order, columns), x = random.NextBlock<T>(order, columns);
            foreach (var b in new[] { any, Multiply(shift, any, transposed) })
            {
                factor.Solve(b, x, transposed);
                double error = (Multiply(shift, x, transposed) - b).Norm() / ((norm * x.Norm()) + b.Norm());
                Assert.True(error < 1e-13, $"Backward error {error:g3} at order {order}, transposed: {transposed}.");
            }
        }
    }
}
