using LowRankRiccati.Checks;
using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Discrete;

/// <summary>
/// The loop that the Cayley transform starts from. The transform sends an eigenvalue at -1 to infinity, and loses
/// digits near it, so such eigenvalues are first moved by a feedback. Otherwise the loop is the open one.
/// </summary>
internal sealed class MinusOne
{
    /// <summary>Relative distances below this are rounding.</summary>
    public const double Negligible = 1e-13;

    private const double HarmlessGrowth = 100;
    private const int InverseIterations = 3;

    /// <exception cref="UnstableModeException">No feedback can move an eigenvalue at -1.</exception>
    public MinusOne(ClosedLoop discrete)
    {
        Loop = discrete with { K = new Block<double>(discrete.Rows.Count, discrete.B.ColumnCount) };
        try
        {
            Loop = Loop with { K = Feedback(Loop) };
            H = Loop.Adjoint.Solve(1.0, Loop.B).Clone();
            if (Distance(Loop) < Negligible)
                throw Failure(Loop, isControllable: false);
        }
        catch (SingularMatrixException)
        {
            throw Failure(Loop, isControllable: false);
        }
        finally
        {
            Loop.Context.Factorizations.Release(1);
        }
    }

    public ClosedLoop Loop { get; }

    /// <summary>(F + M)'^-1 B.</summary>
    public Block<double> H { get; }

    public static UnstableModeException Failure(ClosedLoop loop, bool isControllable) =>
        new(new Mode(-1, new Block<double>(loop.Rows.Count, 0), IsOnAxis: true, isControllable));

    // The feedback -M Y S turns Y = M' H into Y (I + S' Y' Y)^-1. This S cuts the large directions to the size of B.
    private static ReadOnlyBlock<double> Feedback(ClosedLoop open)
    {
        double size = open.Rows.Norm(open.B);
        if (size == 0)
            return open.K;

        var y = open.Adjoint.M(Response(open.Adjoint, open.B));
        var svd = new Svd(open.Rows.TriangularFactor(y));
        double[] weights = [.. svd.Values.Select(value => value > HarmlessGrowth * size ? -1 / (value * size) : 0)];
        return open.M(y * svd.V.Scaled(null, weights) * svd.V.Transposed);
    }

    private static Block<double> Response(ClosedLoop loop, ReadOnlyBlock<double> b)
    {
        const double Beside = 1 + 1e-6;
        try
        {
            return loop.Solve(1.0, b);
        }
        catch (SingularMatrixException)
        {
            var response = loop.Solve(Beside, b);
            loop.Context.Factorizations.Release(Beside);
            return response;
        }
    }

    // From -1 to the nearest eigenvalue, roughly.
    private static double Distance(ClosedLoop loop)
    {
        var v = loop.Rows.Random(1, seed: 6);
        for (int step = 0; step < InverseIterations; step++)
            v = loop.Solve(1.0, loop.M(v.Scale(1 / loop.Rows.Norm(v))));
        return 1 / loop.Rows.Norm(v);
    }
}
