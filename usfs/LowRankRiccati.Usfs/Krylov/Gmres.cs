using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>One cycle of GMRES, preconditioned from the right so that it minimises the true residual.</summary>
internal static class Gmres
{
    // Modified Gram-Schmidt loses orthogonality, and then stalls, as the residual nears rounding. A restart does not.
    private const double LargestReduction = 1e-12;

    /// <inheritdoc cref="KrylovCycle{T}"/>
    public static (int Iterations, bool BrokeDown) Run<T>(
        KrylovSystem<T> system, Block<T> r, Block<T> x, double target, int limit)
        where T : unmanaged, INumberBase<T>
    {
        var (rows, work) = (system.Rows, system.NewVector());
        List<Block<T>> basis = [r];
        List<T[]> triangle = [];
        List<(T Cos, T Sin)> rotations = [];
        List<T> g = [T.One];
        for (int k = 0; k < Math.Min(limit, rows.Total) && Scalar.Abs(g[k]) > Math.Max(target, LargestReduction); k++)
        {
            var w = system.Multiply(system.Precondition(basis[k], work), system.NewVector());
            var h = new T[k + 1];
            for (int i = 0; i <= k; i++)
                w.Add(-(h[i] = rows.Dot(basis[i], w, conjugate: true)), basis[i]);
            for (int i = 0; i < k; i++)
                (h[i], h[i + 1]) = Rotate(rotations[i], h[i], h[i + 1]);

            double norm = rows.Norm(w), length = double.Hypot(Scalar.Abs(h[k]), norm);
            if (!double.IsNormal(length))
                break;
            basis.Add(w.Scale(Scalar.From<T>(1 / norm)));
            rotations.Add((h[k] / Scalar.From<T>(length), Scalar.From<T>(norm / length)));
            h[k] = Scalar.From<T>(length);
            triangle.Add(h);
            (g[k], T next) = Rotate(rotations[k], g[k], T.Zero);
            g.Add(next);
        }

        work.Clear();
        for (int k = triangle.Count - 1; k >= 0; k--)
        {
            T y = g[k] / triangle[k][k];
            for (int i = 0; i < k; i++)
                g[i] -= y * triangle[k][i];
            work.Add(y, basis[k]);
        }

        system.Precondition(work, x);
        return (triangle.Count, triangle.Count == 0);
    }

    private static (T, T) Rotate<T>((T Cos, T Sin) by, T x, T y)
        where T : unmanaged, INumberBase<T> =>
        ((Scalar.Conjugate(by.Cos) * x) + (by.Sin * y), (by.Cos * y) - (by.Sin * x));
}
