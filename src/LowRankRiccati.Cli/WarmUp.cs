using LowRankRiccati.Models;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Cli;

/// <summary>
/// Generic and SIMD kernels cannot be precompiled, and on small systems compiling them takes longer than running them.
/// So a spare core solves a tiny equation, and with that compiles them, while this one parses and reads the input.
/// </summary>
internal static class WarmUp
{
    private const int Cells = 10;
    private const double Tolerance = 1e-6;

    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args is [var command and not ("info" or "model"), _, ..])
            new Thread(() => Solve(isRiccati: command is not "lyap")) { IsBackground = true }.Start();
    }

    private static SolverResult Solve(bool isRiccati)
    {
        var (a, b, c, e) = ModelSystems.HeatPlate(Cells);
        var pencil = new SparsePencil(a, e);
        var options = new SolverOptions { Threads = 1, BestEffort = true };
        return isRiccati
            ? Riccati.Solve(new RiccatiProblem(pencil, b, c), new Radi { Tolerance = Tolerance }, options)
            : Lyapunov.Solve(LyapunovProblem.Controllability(pencil, b), new Adi { Tolerance = Tolerance }, options);
    }
}
