using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Cli;

/// <summary>
/// Generic and SIMD kernels cannot be precompiled, and on small systems compiling them takes longer than running them.
/// So a spare core solves a toy equation, and with that compiles the iteration, while this one reads the input and
/// orders the matrix. The toy is diagonal, since compiling the sparse solver too would only race the real solve.
/// </summary>
internal static class WarmUp
{
    private const int States = 600;
    private const double Tolerance = 1e-3;

    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args is [var command and not ("info" or "model"), _, ..])
            new Thread(() => Solve(isRiccati: command is not "lyap")) { IsBackground = true }.Start();
    }

    private static SolverResult Solve(bool isRiccati)
    {
        double[,] b = new double[States, 2], c = new double[2, States];
        for (int i = 0; i < States; i++)
            (b[i, 0], b[i, 1], c[0, i], c[1, i]) = (1, 1, 1, i % 2);

        var options = new SolverOptions { Threads = 1, BestEffort = true };
        return isRiccati
            ? Riccati.Solve(new RiccatiProblem(new Toy(), b, c), new Radi { Tolerance = Tolerance }, options)
            : Lyapunov.Solve(LyapunovProblem.Controllability(new Toy(), b), new Adi { Tolerance = Tolerance }, options);
    }

    // A = diag(-1, -2, ...), and its factorisation for one pair of scalars.
    private sealed class Toy(double a = 1, double e = 0) : Pencil, IFactorization<double>
    {
        public override int Order => States;

        public override bool HasRealSpectrum => true;

        public override bool IsProvenStable => true;

        public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed) => Scale(x, y, 1);

        public override IFactorization<double> Factorize(double a, double e) => new Toy(a, e);

        public void Solve(ReadOnlyBlock<double> b, Block<double> x, bool transposed) => Scale(b, x, -1);

        public void Dispose()
        {
        }

        private void Scale(ReadOnlyBlock<double> x, Block<double> y, int power)
        {
            for (int j = 0; j < x.ColumnCount; j++)
            {
                for (int i = 0; i < States; i++)
                    y[i, j] = x[i, j] * Math.Pow(e - (a * (i + 1)), power);
            }
        }
    }
}
