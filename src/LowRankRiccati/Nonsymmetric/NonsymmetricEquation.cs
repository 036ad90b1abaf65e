using LowRankRiccati.Checks;
using LowRankRiccati.Doubling;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>
/// The nonsymmetric equation in terms of the loops (F, M) = (-D, Ed) on the left and (-A', Ea') on the right, which are
/// stable in the usual sense:
/// <code>Fl X Mr' + Ml X Fr' + Ml X B X Mr' - C = 0.</code>
/// </summary>
internal sealed class NonsymmetricEquation : IDisposable
{
    public NonsymmetricEquation(NonsymmetricProblem problem, SolveContext context)
    {
        var (a, d) = (problem.A, problem.D);
        B = Factors("B", problem.B, (a, "A"), (d, "D"));
        C = Factors("C", problem.C, (d, "D"), (a, "A"));
        Scale = C.LowRankNorm();
        (Left, Right) = (Negated(d, transposed: false), Negated(a, transposed: true));

        ClosedLoop Negated(Pencil pencil, bool transposed)
        {
            var none = new Block<double>(pencil.Order, 0);
            return new(context.For(new CombinedPencil(pencil, (-1, 0), (0, 1))), transposed, none, none);
        }
    }

    public ClosedLoop Left { get; }

    public ClosedLoop Right { get; }

    public DiagonalPlusLowRank B { get; }

    public DiagonalPlusLowRank C { get; }

    /// <summary>The norm that residuals are relative to.</summary>
    public double Scale { get; }

    public DiagonalPlusLowRank Zero => DiagonalPlusLowRank.Zero(Left.Rows.Count, Right.Rows.Count);

    /// <summary>The residual of X, computed in full in O((m + n) k^2).</summary>
    public ResidualCheck Check(DiagonalPlusLowRank x)
    {
        using var timing = Left.Context.Meter.Time(Phase.Checks);
        Block<double> mu = Left.M(x.U), mv = Right.M(x.V);
        var quadratic = new DiagonalPlusLowRank(mu * Right.Rows.Inner(x.V, B.U), mv * Left.Rows.Inner(x.U, B.V));
        double residual = (Linear(x.U, x.V) + quadratic - C).LowRankNorm();

        // Random signs undo the cancellation within each product.
        double terms = Scale + quadratic.LowRankNorm()
            + Linear(Left.Rows.WithRandomSigns(x.U.Clone()), Right.Rows.WithRandomSigns(x.V.Clone())).LowRankNorm();
        return residual == 0 ? new(0, 0, 0) : new(residual / Scale, residual / Scale, residual / terms);

        DiagonalPlusLowRank Linear(ReadOnlyBlock<double> u, ReadOnlyBlock<double> v) =>
            new DiagonalPlusLowRank(Left.F(u), mv) + new DiagonalPlusLowRank(mu, Right.F(v));
    }

    /// <summary>Makes sure that X is the solution wanted, which may leave an eigenvalue on the axis.</summary>
    /// <exception cref="SolverException">It is another.</exception>
    public void RequireMinimal(DiagonalPlusLowRank x)
    {
        Examine(Left with { K = -Left.M(x.Times(B.U)), B = B.V }, "D - X B");
        Examine(Right with { K = -Right.M(x.Transposed.Times(B.V)), B = B.U }, "A - B X");

        static void Examine(ClosedLoop loop, string name)
        {
            try
            {
                StabilityCheck.Establish(loop, sentinel: null, mode => throw new UnstableModeException(mode));
            }
            catch (UnstableModeException found)
            {
                // The error of X can push that eigenvalue across.
                var (value, spectrum) = (-found.Mode.Eigenvalue, loop.Magnitude(loop.Rows.Random(1, seed: 1)));
                if (value.Real < -1e-7 * spectrum)
                {
                    throw new SolverException(
                        FailureReason.Unstable,
                        $"The solution found is not the minimal one: {name} has the eigenvalue {Text.Of(value)}.");
                }
            }
        }
    }

    public void Dispose()
    {
        Right.Context.Dispose();
        Left.Context.Dispose();
    }

    private static DiagonalPlusLowRank Factors(
        string name,
        (MatrixArgument Left, MatrixArgument Right) factors,
        (Pencil Pencil, string Name) left,
        (Pencil Pencil, string Name) right)
    {
        int rank = factors.Left.ColumnCount;
        return new(Import(factors.Left, 1, left, Quantity.Input), Import(factors.Right, 2, right, Quantity.Output));

        Block<double> Import(MatrixArgument factor, int index, (Pencil Pencil, string Name) side, Quantity quantity)
        {
            int rows = side.Pencil.Unknowns;
            string label = $"{name}{index}", why = $"{side.Name} has {rows} rows and {name}1 {rank} columns";
            return side.Pencil.Import(factor.RequireShape(label, rows, rank, why), label, quantity);
        }
    }
}
