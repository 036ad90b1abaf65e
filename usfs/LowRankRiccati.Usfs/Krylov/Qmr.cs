using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// The quasi-minimal residual method without look-ahead: biconjugate gradients, whose iterates are averaged with the
/// inverse squares of their residual norms as weights.
/// </summary>
internal static class Qmr
{
    /// <inheritdoc cref="KrylovCycle{T}"/>
    public static (int Iterations, bool BrokeDown) Run<T>(
        KrylovSystem<T> system, Block<T> r, Block<T> x, double target, int limit)
        where T : unmanaged, INumberBase<T>
    {
        var (rows, dual) = (system.Rows, system.Transpose());
        var dualR = Block<T>.Generate(r.RowCount, 1, (i, _) => Scalar.Conjugate(r[i, 0]));
        Block<T> p = system.Precondition(r, system.NewVector()), dualP = dual.Precondition(dualR, system.NewVector());
        Block<T> unsmoothed = x.Clone(), residual = r.Clone(), work = system.NewVector();
        T rho = rows.Dot(dualR, p);
        double weights = 1;
        for (int k = 1; ; k++)
        {
            // A restart from the last iterate cures a breakdown, unless there is none yet.
            T step = rho / rows.Dot(dualP, system.Multiply(p, work));
            if (!T.IsFinite(step) || step == T.Zero)
                return (k, k == 1);

            unsmoothed.Add(step, p);
            double weight = Math.Pow(Math.Max(rows.Norm(r.Add(-step, work)), 1e-100), -2);
            T share = Scalar.From<T>(weight / (weights += weight));
            x.Scale(T.One - share).Add(share, unsmoothed);
            if (rows.Norm(residual.Scale(T.One - share).Add(share, r)) <= target || k == limit)
                return (k, false);

            dualR.Add(-step, dual.Multiply(dualP, work));
            (T previousRho, rho) = (rho, rows.Dot(dualR, system.Precondition(r, work)));
            (p, work) = (work.Add(rho / previousRho, p), p);
            (dualP, work) = (dual.Precondition(dualR, work).Add(rho / previousRho, dualP), dualP);
        }
    }
}
