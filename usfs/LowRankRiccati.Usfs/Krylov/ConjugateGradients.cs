using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>Preconditioned conjugate gradients. Products are not conjugated, so S may be complex symmetric.</summary>
internal static class ConjugateGradients
{
    /// <inheritdoc cref="KrylovCycle{T}"/>
    public static (int Iterations, bool BrokeDown) Run<T>(
        KrylovSystem<T> system, Block<T> r, Block<T> x, double target, int limit)
        where T : unmanaged, INumberBase<T>
    {
        var rows = system.Rows;
        Block<T> p = system.Precondition(r, system.NewVector()), work = system.NewVector();
        T rho = rows.Dot(r, p), previousStep = T.Zero;
        for (int k = 1; ; k++)
        {
            // S and M may each be negative definite. The steps then still keep their sign.
            T step = rho / rows.Dot(p, system.Multiply(p, work));
            if (!T.IsFinite(step) || (!Scalar.IsComplex<T>() && T.IsNegative(step * previousStep) && k > 1))
                return (k, true);

            x.Add(step, p);
            if (rows.Norm(r.Add(-step, work)) <= target || k == limit)
                return (k, false);

            (T previousRho, rho) = (rho, rows.Dot(r, system.Precondition(r, work)));
            (p, work, previousStep) = (work.Add(rho / previousRho, p), p, step);
        }
    }
}
