using System.Diagnostics;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Usfs.Petsc.Tests;

/// <summary>Starts ranks on this machine, which talk over shared memory and loopback. One run at a time.</summary>
[Collection("MPI")]
public abstract class MpiTest : IDisposable
{
    private const int LimitSeconds = 240;

    private static readonly string Dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    protected static string Tool { get; } = Path.Join(AppContext.BaseDirectory, "LowRankRiccati.Cli.dll");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("lrr-mpi-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static void AssertClose(Matrix<double> expected, Matrix<double> actual, string what)
    {
        double error = (expected - actual).FrobeniusNorm() / expected.FrobeniusNorm();
        TestContext.Current.TestOutputHelper.WriteLine($"{what}: {error:e1}");
        Assert.True(error <= 1e-7, $"{what} is off by {error:e1}.");
    }

    protected Ended RunJob(int ranks, string job) => Mpirun(ranks, typeof(Rank).Assembly.Location, "rank", job, Folder);

    protected Ended Mpirun(int ranks, params string[] program)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        Assert.SkipUnless(
            folders.Any(folder => File.Exists(Path.Join(folder, "mpirun"))) && PetscSession.IsInstalled,
            "PETSc or mpirun is not installed.");
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--allow-run-as-root"] : [];
        return Run(new("mpirun",
        [
            "-n", $"{ranks}", "--timeout", $"{LimitSeconds}", "--oversubscribe", "--bind-to", "none", .. asRoot,
            "--mca", "pml", "ob1", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo",
            "--mca", "btl_vader_single_copy_mechanism", "none", "--mca", "mpi_yield_when_idle", "1",
            "-x", "OPENBLAS_NUM_THREADS=1", Dotnet, .. program,
        ]));
    }

    protected Ended RunWithLibrary(string library, params string[] program) =>
        Run(new(Dotnet, program) { Environment = { ["LRR_PETSC_LIBRARY"] = library } });

    private Ended Run(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError, start.WorkingDirectory) = (true, true, Folder);
        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromSeconds(LimitSeconds + 10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail("The ranks hang.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    protected sealed record Ended(int ExitCode, string Output, string Error)
    {
        public void AssertSuccess() => Assert.True(ExitCode == 0, Output + Error);
    }
}
