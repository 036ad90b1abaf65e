using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Tests;

/// <summary>Threads stand for the ranks, so these tests need no MPI.</summary>
public sealed class PartitionTests
{
    public static TheoryData<int[]> Splits => new([1, 2, 1], [3, 500], [700, 1, 1500, 40]);

    [Theory]
    [MemberData(nameof(Splits))]
    public void Sums_random_vectors_and_sketches_do_not_depend_on_the_partition(int[] counts)
    {
        var whole = new Rows(counts.Sum());
        var x = whole.WithRandomSigns(whole.Random(6, seed: 7));
        OnRanks(counts, partition =>
        {
            var rows = new Rows(counts[partition.Rank], partition);
            var mine = rows.WithRandomSigns(rows.Random(6, seed: 7));
            Assert.Equal(0, (mine - x[(int)partition.Offset..((int)partition.Offset + rows.Count), ..]).Norm());
            Assert.Equal(x.Norm(), rows.Norm(mine), 1e-12);
            Assert.Equal(x.Columns(..1).Inner(x.Columns(1..2)), rows.Dot(mine.Columns(..1), mine.Columns(1..2)), 1e-11);
            Near(whole.Sketch(x), rows.Sketch(mine));
            Near(x.Gram(), rows.Gram(mine));
            Near(x.Gram(), rows.TriangularFactor(mine).Gram());

            var qr = rows.Qr(mine);
            Near(mine, qr.MultiplyQ(qr.R));
            Near(Block<double>.Identity(Math.Min(6, whole.Count)), rows.Inner(qr.ThinQ(), qr.ThinQ()));
        });
    }

    [Fact]
    public void Input_that_one_rank_refuses_is_refused_by_all() => OnRanks([1, 1, 1], partition =>
    {
        Assert.Equal(partition.Rank, partition.Checked(() => partition.Rank));
        var refusal = Assert.Throws<InvalidInputException>(() =>
            partition.Checked(() => partition.Rank == 1 ? throw new InvalidInputException("B is odd.") : 0));
        Assert.Equal("On rank 1: B is odd.", refusal.Message);
    });

    private static void Near(Block<double> expected, Block<double> actual) =>
        Assert.InRange((expected - actual).Norm(), 0, 1e-13 * expected.Norm());

    private static void OnRanks(int[] counts, Action<Partition> work)
    {
        using var barrier = new Barrier(counts.Length);
        var posted = new double[counts.Length][];
        Task.WaitAll(counts.Select((_, rank) => Task.Factory.StartNew(
            () => work(new Threads(rank, counts, barrier, posted)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));
    }

    private sealed class Threads(int rank, int[] counts, Barrier barrier, double[][] posted) : Partition(rank, counts)
    {
        public override void Sum(Span<double> values)
        {
            posted[Rank] = values.ToArray();
            Meet();
            values.Clear();
            foreach (double[] part in posted)
            {
                for (int i = 0; i < part.Length; i++)
                    values[i] += part[i];
            }

            Meet();
        }

        private void Meet() => Assert.True(barrier.SignalAndWait(TimeSpan.FromMinutes(1)), "A rank is missing.");
    }
}
