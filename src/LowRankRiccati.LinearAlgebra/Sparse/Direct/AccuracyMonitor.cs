using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>Tries factorisations from the fastest to the safest, and returns the first that passes a test solve.</summary>
internal static class AccuracyMonitor<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>The backward error above which pivoting is better than refining every solve.</summary>
    private const double WorthPivoting = 1e-10;

    /// <summary>The error of the test solution above which the condition is estimated.</summary>
    private const double Suspicious = 1e-7;

    /// <summary>The condition, under the best scaling, from which a matrix counts as singular.</summary>
    private const double SingularCondition = 1e14;

    public static IFactorization<T> Factorize(ShiftedMatrix<T> matrix)
    {
        var byDiagonal = Scaling.ByDiagonal(matrix);
        var scaling = byDiagonal ?? Scaling.Equilibrate(matrix);
        if (Vet(matrix, scaling, new MultifrontalFactor<T>(matrix, scaling, pivoting: false), WorthPivoting) is { } fast)
            return fast;

        scaling = byDiagonal is null ? scaling : Scaling.Equilibrate(matrix);
        return Vet(matrix, scaling, new MultifrontalFactor<T>(matrix, scaling, pivoting: true), limit: 1)
            ?? Vet(matrix, scaling, new FallbackLu<T>(matrix, scaling), limit: 1)
            ?? throw Singular();
    }

    public static SingularMatrixException Singular() => new("The sparse matrix is singular to working precision.");

    // Returns the factor if it is good, wraps it if refinement makes it good, and otherwise disposes of it.
    private static IFactorization<T>? Vet(ShiftedMatrix<T> matrix, Scaling scaling, IFactorization<T> factor, double limit)
    {
        int n = matrix.Order;
        Block<T> known = RandomVector(scaling.Columns), b = new(n, 1), x = new(n, 1);
        double[] unused = new double[n];
        matrix.Subtract(known.Column(0), b.Column(0), unused, unused, transposed: false);
        factor.Solve(b, x, transposed: false);
        double error = new Refinement<T>(matrix, scaling).BackwardError(b.Clone(), x, transposed: false);

        var refined = new RefinedFactorization<T>(matrix, scaling, factor);
        bool trusted = error <= Refinement<T>.Target && factor is MultifrontalFactor<T> { IsPerturbed: false };
        double condition = double.NaN;
        if (trusted || (error <= limit && refined.TrySolve(b, x, transposed: false)))
        {
            // B is -S times the known vector.
            bool recovered = Refinement<T>.Largest(x.Add(T.One, known).Column(0), scaling.Columns) <= Suspicious;
            condition = recovered ? 1 : EstimateCondition(matrix, scaling, refined);
        }

        if (condition < SingularCondition)
            return trusted ? factor : refined;
        factor.Dispose();
        return double.IsNaN(condition) ? null : throw Singular();
    }

    // The spectral radius of |inv(S)| |S| is the condition under the best scaling (Bauer, "Optimally scaled matrices",
    // 1963). Near a singular matrix the signs of inv(S) follow its left null vector, so a power iteration needs only
    // solves. The result is NaN if a solve fails.
    private static double EstimateCondition(ShiftedMatrix<T> matrix, Scaling scaling, RefinedFactorization<T> factor)
    {
        const int Steps = 3;
        int n = matrix.Order;
        Block<T> left = new(n, 1), x = RandomVector(scaling.Columns), b = new(n, 1);
        if (!factor.TrySolve(RandomVector([.. scaling.Columns.Select(unit => 1 / unit)]), left, transposed: true))
            return double.NaN;

        double growth = 1;
        for (int step = 0; step < Steps; step++)
        {
            double[] weights = new double[n], sizes = new double[n];
            for (int i = 0; i < n; i++)
                weights[i] = Scalar.Size(x[i, 0]) / growth;
            matrix.Subtract(x.Column(0), b.Column(0), weights, sizes, transposed: false);
            for (int i = 0; i < n; i++)
                b[i, 0] = Scalar.From<T>(sizes[i]) * Sign(Scalar.Conjugate(left[i, 0]));
            if (!factor.TrySolve(b, x, transposed: false))
                return double.NaN;
            growth = Refinement<T>.Largest(x.Column(0), scaling.Columns);
        }

        return growth;

        static T Sign(T value) => T.IsZero(value) ? T.One : value / Scalar.From<T>(Scalar.Abs(value));
    }

    // Entries of either sign, between half a unit and a unit in size, and the same in every run.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Block<T> RandomVector(double[] units)
    {
        var vector = Block<T>.Uninitialized(units.Length, 1);
        var entries = vector.Column(0);
        ulong state = 1;
        for (int i = 0; i < entries.Length; i++)
        {
            state = (state * 6364136223846793005) + 1442695040888963407;
            double uniform = (long)state / 18446744073709551616.0;
            entries[i] = Scalar.From<T>((uniform + Math.CopySign(0.5, uniform)) * units[i]);
        }

        return vector;
    }
}
