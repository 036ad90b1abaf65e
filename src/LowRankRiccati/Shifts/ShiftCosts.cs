using System.Numerics;
using LowRankRiccati.Iteration;

namespace LowRankRiccati.Shifts;

/// <summary>The counted work of a factorisation and of a step, in solves with one column.</summary>
internal sealed record ShiftCosts(double RealFactorization, double RealStep)
{
    public static ShiftCosts Of(ShiftContext context)
    {
        var loop = context.Loop;
        loop.Context.Factorizations.Analyze();

        // The columns of a block share one sweep over the factors, and those of K cause no other work.
        return new(loop.Pencil.FactorizationCost, 0.7 + (0.3 * context.Columns) + (0.1 * loop.B.ColumnCount));
    }

    public double Factorization(Complex shift) => RealFactorization * (shift.Imaginary == 0 ? 1 : 2.7);

    public double Step(Complex shift) => RealStep * AdiStep.Count(shift);
}
