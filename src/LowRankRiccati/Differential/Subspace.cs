using LowRankRiccati.Dense;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>
/// A space that holds the recent solutions. It changes far more slowly than they do, so the next solution is often in
/// it already, and a small dense equation finds it.
/// </summary>
internal sealed class Subspace(Rows rows)
{
    private const int MaxIterations = 12;

    private Block<double> basis = new(rows.Count, 0);
    private BartelsStewart? jacobian;

    public int Dimension => basis.ColumnCount;

    public void Clear() => (basis, jacobian) = (new(rows.Count, 0), null);

    /// <summary>Grows until it holds these columns to a relative accuracy.</summary>
    public void Include(ReadOnlyBlock<double> columns, double accuracy)
    {
        if (columns.IsEmpty)
            return;

        double budget = Math.Max(accuracy, 64 * Scalar.Epsilon) * rows.Norm(columns);
        var outside = rows.Qr(Sketching.Deflate(columns.Clone(), basis, rows));
        var svd = new Svd(outside.R);
        int count = Sketching.Needed(svd.Values.Length, j => svd.Values[j], budget);
        if (count > 0 && Dimension < rows.Count)
            (basis, jacobian) = (Sketching.Append(basis, outside.MultiplyQ(svd.U.Columns(..count)), rows), null);
    }

    /// <summary>
    /// The Galerkin solution near a start, with orthogonal columns, the largest first; null if there is none. Newton's
    /// method keeps the Jacobian of the start, so one Schur form serves all its steps.
    /// </summary>
    public LowRank? Project(Equation equation, LowRank start, double accuracy, double negligible)
    {
        if (Dimension == 0)
            return null;

        // F Y M' + M Y F' + Q - M Y G Y M' = 0. Dividing M out would hide the errors where it is large.
        var (f, m) = (rows.Inner(basis, equation.Loop.F(basis)), rows.Inner(basis, equation.Loop.M(basis)));
        var q = (equation.Constant with { Factor = rows.Inner(basis, equation.Constant.Factor) }).ToDense();
        var g = equation.Inputs with { Factor = rows.Inner(basis, equation.Loop.B) };
        var y = (start with { Factor = rows.Inner(basis, start.Factor) }).ToDense();
        try
        {
            // The Jacobian of an earlier step will do for as long as it converges fast.
            if (jacobian is null || !Improve())
            {
                var closed = f - (m * (y * g.Factor) * g.Signed(g.Factor.Transposed.ToBlock()));
                var loop = new SchurPencil(closed, Invertible.Of(m, "M"));
                jacobian = new BartelsStewart(loop, loop);
                Improve();
            }

            return basis * Sketching.BySize(y, negligible);
        }
        catch (Exception exception) when (exception is SolverException or InvalidInputException or ArithmeticException)
        {
            // Projection keeps neither stability nor a nonsingular M in general.
            jacobian = null;
            return null;
        }

        // Takes only steps that gain a good deal, and says whether they have reached the accuracy.
        bool Improve()
        {
            var residual = Residual(y);
            for (int step = 0; step < MaxIterations && residual.Norm() > accuracy * q.Norm(); step++)
            {
                var next = jacobian.Solve(residual).SymmetricPart().Add(1, y);
                var smaller = Residual(next);
                if (!(smaller.Norm() < residual.Norm() / 4))
                    return false;
                (y, residual) = (next, smaller);
            }

            return residual.Norm() <= accuracy * q.Norm();
        }

        Block<double> Residual(Block<double> at)
        {
            var my = m * at;
            return (my * f.Transposed).SymmetricPart().Scale(2).Add(1, q).Add(-1, (my * g).ToDense());
        }
    }
}
