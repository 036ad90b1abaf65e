using System.Numerics;

namespace LowRankRiccati.LinearAlgebra.Sparse.Direct;

/// <summary>
/// Tries factorisations from the fastest to the safest, and returns the first that passes a test solve.
/// </summary>
internal static class AccuracyMonitor<T>
    where T : unmanaged, INumberBase<T>
{
    /// <summary>The backward error that spares later checks. Other right-hand sides may do a little worse.</summary>
    private const double Trustworthy = Refinement<T>.Stable / 3;

    /// <summary>The backward error above which pivoting is better than refining every solve.</summary>
    private const double WorthPivoting = 1e-10;

    /// <summary>The error of the test solution above which the condition is estimated.</summary>
    private const double Suspicious = 1e-7;

    /// <summary>The condition, under the best scaling, from which a matrix counts as singular.</summary>
    private const double SingularCondition = 1e14;

    /// <summary>
    /// The condition from which an inexact factor may belong to a singular matrix without showing it.
    /// </summary>
    private const double DoubtfulCondition = 1e11;

    public static IFactorization<T> Factorize(ShiftedMatrix<T> matrix)
    {
        if (DiagonalDominance<T>.Holds(matrix))
            return new MultifrontalFactor<T>(matrix, scaling: null, pivoting: false);

        var byDiagonal = Scaling.ByDiagonal(matrix);
        var scaling = byDiagonal ?? Scaling.Equilibrate(matrix);
        var fast = Vet(matrix, scaling, new MultifrontalFactor<T>(matrix, scaling, pivoting: false), WorthPivoting);
        if (fast is not null)
            return fast;

        scaling = byDiagonal is null ? scaling : Scaling.Equilibrate(matrix);
        return Vet(matrix, scaling, new MultifrontalFactor<T>(matrix, scaling, pivoting: true), limit: double.MaxValue)
            ?? Vet(matrix, scaling, new FallbackLu<T>(matrix, scaling), limit: double.MaxValue)
            ?? throw Singular();
    }

    public static SingularMatrixException Singular() => new("The sparse matrix is singular to working precision.");

    // Returns the factor if it is good, wraps it if refinement makes it good, and otherwise disposes of it.
    private static IFactorization<T>? Vet(
        ShiftedMatrix<T> matrix, Scaling scaling, IFactorization<T> factor, double limit)
    {
        var test = new TestSolve<T>(matrix, scaling);
        factor.Solve(test.B, test.X, transposed: true);
        test.Measure();

        var refined = new RefinedFactorization<T>(matrix, scaling, factor);
        bool trusted = test.BackwardError <= Trustworthy && factor is MultifrontalFactor<T> { IsSuspect: false };
        double condition = double.NaN;
        if (trusted || (test.BackwardError <= limit && refined.TrySolve(test.B, test.X, transposed: true)))
        {
            if (!trusted)
                test.Measure();
            condition = test.ForwardError <= Suspicious ? 1 : EstimateCondition(matrix, scaling, refined);
        }

        bool decisive = trusted || factor is FallbackLu<T>;
        if (condition < (decisive ? SingularCondition : DoubtfulCondition))
            return trusted ? factor : refined;
        factor.Dispose();
        return decisive && condition >= SingularCondition ? throw Singular() : null;
    }

    // The spectral radius of |inv(S)| |S| is the condition under the best scaling (Bauer, "Optimally scaled matrices",
    // 1963). Near a singular matrix the signs of inv(S) follow its left null vector, so a power iteration needs only
    // solves. The result is NaN if a solve fails.
    private static double EstimateCondition(ShiftedMatrix<T> matrix, Scaling scaling, RefinedFactorization<T> factor)
    {
        const int Steps = 3;
        int n = matrix.Order;
        Block<T> left = new(n, 1), x = TestSolve<T>.RandomVector(scaling.Columns), b = new(n, 1);
        var start = TestSolve<T>.RandomVector([.. scaling.Columns.Select(unit => 1 / unit)]);
        if (!factor.TrySolve(start, left, transposed: true))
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
}
