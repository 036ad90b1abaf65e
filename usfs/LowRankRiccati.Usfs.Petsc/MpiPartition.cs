using LowRankRiccati.Usfs.Petsc.Native;

namespace LowRankRiccati.Usfs.Petsc;

/// <summary>Rows that are spread over the ranks of MPI.</summary>
internal sealed class MpiPartition(Communicator ranks, int[] counts) : Partition(ranks.Rank, counts)
{
    public override void Sum(Span<double> values) => ranks.Sum(values);
}
