using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>
/// Bounds on the eigenvalues of the stabilising X of A'X A - X - A'X B (R + B'X B)^-1 B'X A + Q = 0, from those of the
/// coefficients alone. With k = n they bound the trace and the determinant. A zero B gives the Stein equation.
/// </summary>
public sealed class DareBounds
{
    // All in decreasing order: the squared singular values of A, and the eigenvalues of G = B R^-1 B' and of Q.
    private readonly double[] squares;
    private readonly double[] gains;
    private readonly double[] weights;

    /// <summary>Takes a semidefinite Q and a definite R, which is the identity if omitted.</summary>
    /// <exception cref="InvalidInputException">A shape or an entry is wrong, or a weight is indefinite.</exception>
    public static DareBounds Of(
        MatrixArgument a,
        MatrixArgument b,
        MatrixArgument q,
        MatrixArgument? r = null,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        SolverCall.Run(options, cancellationToken, () => new DareBounds(a, b, q, r));

    private DareBounds(MatrixArgument a, MatrixArgument b, MatrixArgument q, MatrixArgument? r)
    {
        var (data, weight) = RiccatiData.Import(a, b, q, r, e: null, s: null);
        var root = Cholesky.TryFactor(weight) ?? throw new InvalidInputException("R must be positive definite.");
        var inputs = data.B.Clone();
        Triangular.SolveRight(root.Transposed, Triangle.Lower, inputs);
        squares = [.. new Svd(data.A).Values.Select(value => value * value)];
        gains = [.. new Svd(inputs).Values.Select(value => value * value).Where(value => value > 0)];
        weights = [.. new SymmetricEigen(data.Q).Values.OrderDescending()];
        if (weights.Any(value => value < -4 * data.Order * Scalar.Epsilon * weights[0]))
            throw new InvalidInputException("Q must be positive semidefinite.");
        weights = Array.ConvertAll(weights, value => Math.Max(value, 0));
    }

    /// <summary>The sum of the k largest eigenvalues is at least this.</summary>
    public double LowerSum(int k)
    {
        double g = gains.FirstOrDefault(), smallest = weights[^RequireCount(k)..].Sum();
        var indices = Enumerable.Range(0, k);
        double[] bounds =
        [
            weights[..k].Sum(),
            smallest + indices.Sum(i => squares[^(i + 1)] * Damped(weights[i])),
            smallest + indices.Sum(i => squares[i] * Damped(weights[^(i + 1)])),
            g > 0 && squares[^1] > 0 && weights[^1] > 0 ? Root(g, squares[^1] + (g * weights[^1]) - 1, smallest) : 0,
        ];
        return bounds.Max();

        double Damped(double weight) => weight / (1 + (g * weight));
    }

    /// <summary>The sum of the k largest eigenvalues is at most this; infinite unless |A|_2 is below 1.</summary>
    public double UpperSum(int k)
    {
        double largest = weights[..RequireCount(k)].Sum(), slack = 1 - squares[0];
        int free = weights.Length - gains.Length;
        if (slack <= 0)
            return double.PositiveInfinity;
        if (k <= free)
            return largest / slack;

        double g = gains[^1], spread = Math.Min(free * weights[0] * weights[0], Math.Pow(weights[..free].Sum(), 2));
        double constant = largest + (g * squares[0] / (slack * slack) * spread);
        return k * Root(g, (g * weights[0]) - slack, constant / k);
    }

    /// <summary>The product of the k largest eigenvalues is at most this.</summary>
    public double UpperProduct(int k) => Math.Pow(UpperSum(k) / k, k);

    // The positive root of g x^2 - h x - c, without cancellation.
    private static double Root(double g, double h, double c) =>
        Math.Sqrt((h * h) + (4 * g * c)) is var root && h >= 0 ? (h + root) / (2 * g) : 2 * c / (root - h);

    private int RequireCount(int k) => k >= 1 && k <= weights.Length
        ? k
        : throw new InvalidInputException($"k must lie between 1 and {weights.Length}, but is {k}.");
}
