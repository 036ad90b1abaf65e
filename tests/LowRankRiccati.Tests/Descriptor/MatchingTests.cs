using LowRankRiccati.Usfs;

namespace LowRankRiccati.Tests;

public class MatchingTests
{
    [Fact]
    public void No_order_of_the_rows_has_a_larger_diagonal()
    {
        const int N = 7;
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var a = TestSystem.Build.Dense(N, N, (_, _) => random.Next(5) < 2 ? Math.Pow(-3, random.Next(-9, 9)) : 0);

            int[]? rows = Matching.RowsOf(((MatrixArgument)a).ToSparse("A"));

            double product = rows?.Select((row, j) => Math.Abs(a[row, j])).Aggregate((x, y) => x * y) ?? 0;
            Assert.Equal(Largest(column: 0, taken: 0), product, tolerance: 1e-12 * product);
            Assert.Equal(N, rows?.Distinct().Count() ?? N);

            double Largest(int column, int taken) => column == N ? 1 : Enumerable.Range(0, N).Max(row =>
                (taken >> row & 1) == 1 || a[row, column] == 0
                    ? 0
                    : Math.Abs(a[row, column]) * Largest(column + 1, taken | (1 << row)));
        }
    }
}
