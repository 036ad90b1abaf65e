using LowRankRiccati.IO;

namespace LowRankRiccati.Usfs.Petsc.Tests;

public sealed class RankTests : MpiTest
{
    [Theory]
    [InlineData(1, Rank.Hosted)]
    [InlineData(2, Rank.Gains)]
    [InlineData(3, Rank.Gains)]
    public void The_gains_equal_the_managed_ones(int ranks, string job)
    {
        RunJob(ranks, job).AssertSuccess();
        var gains = SystemFile.Load(Path.Join(Folder, "gains.mat"));
        foreach (var problem in Case.For(ranks))
        {
            var (a, b, c, e) = problem.System;
            AssertClose(problem.TallGain(new SparsePencil(a, e), b, c), gains[problem.Name], problem.Name);
        }

        if (ranks == 2)
            AssertClose(gains["FlowDirect"], gains["FromMatrices"], "FromMatrices");
    }

    [Fact]
    public void A_failure_on_one_rank_ends_all_with_its_message()
    {
        var ended = RunJob(2, Rank.Fail);
        Assert.Equal(1, ended.ExitCode);
        Assert.Contains($"On rank 1: {Rank.Mishap}", ended.Error);
    }
}
