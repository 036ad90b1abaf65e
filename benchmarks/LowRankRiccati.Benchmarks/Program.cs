using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using LowRankRiccati.Benchmarks;

switch (args)
{
    case ["kernels", .. var options]:
        var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
        BenchmarkSwitcher.FromAssembly(typeof(DenseKernels).Assembly)
            .Run(options is [] ? ["--filter", "*"] : options, config);
        return 0;
    case ["limits", .. var systems]:
        Limits.Print(systems);
        return 0;
    case ["profile", .. var systems]:
        Profile.Print(systems);
        return 0;
    default:
        Console.Error.WriteLine("usage: kernels [BENCHMARKDOTNET OPTIONS] | limits [SYSTEM...] | profile SYSTEM...");
        return 2;
}
