using System.Numerics;
using LowRankRiccati.Checks;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Shifts;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>
/// The running state of low-rank ADI or, for a quadratic equation, of RADI; <see cref="AdiStep"/> has the formulas.
/// A random sentinel vector can ride along with the residual factor, nearly for free, for <see cref="StabilityCheck"/>.
/// </summary>
internal sealed class AdiIteration
{
    // Beyond this growth in a solve, the shift is taken to mirror an eigenvalue that is not yet stabilised.
    private const double NearlySingular = 1e4;

    // Of the target, for each step.
    private const double InexactShare = 2e-3;

    private readonly Equation equation;
    private readonly double[] signs;
    private readonly int carried;

    // [W, sentinel, K] side by side, as the solves want them.
    private readonly Block<double> state;
    private readonly StepWorkspace workspace;
    private readonly Block<double> feedback;
    private bool loopIsOpen;
    private double trace;

    public AdiIteration(Equation equation, Iterate? solution, bool withSentinel)
    {
        (this.equation, Solution) = (equation, solution);
        var constant = equation.Constant.Compress(64 * Scalar.Epsilon * equation.Scale, Rows);
        var sentinel = Rows.Random(withSentinel ? 1 : 0, seed: 2);
        (signs, carried) = (constant.Signs, constant.Rank + sentinel.ColumnCount);
        state = Block<double>.SideBySide(constant.Factor, sentinel, equation.Loop.K);
        workspace = new StepWorkspace(equation.Loop.B);
        loopIsOpen = equation.Loop.IsOpen;

        // RADI closes the loop as it goes. Within a Newton step the loop stays, and the next feedback is summed apart.
        Loop = equation.Loop with { K = state.Columns(carried..) };
        solution?.Loop = Loop;
        feedback = equation.IsQuadratic ? state.Columns(carried..) : new(Rows.Count, Loop.B.ColumnCount);
        Model = new ProjectedModel(equation, signs, Residual.Factor);
        RelativeResidual = equation.Measure(Residual, Loop.K);
    }

    public Equation Equation => equation;

    /// <summary>The current loop. Its feedback is a view that follows the iteration.</summary>
    public ClosedLoop Loop { get; }

    public Iterate? Solution { get; }

    public ProjectedModel Model { get; }

    /// <summary>The residual W T W' that the recurrence claims.</summary>
    public LowRank Residual => new(state.Columns(..signs.Length), signs);

    public double RelativeResidual { get; private set; }

    /// <summary>The trace of the last update of X relative to that of all updates.</summary>
    public double RelativeChange { get; private set; } = 1;

    public ReadOnlyBlock<double> Sentinel => state.Columns(signs.Length..carried);

    /// <summary>M X B J; for a quadratic equation, added to the feedback of the equation's loop.</summary>
    public ReadOnlyBlock<double> Feedback => feedback;

    private Rows Rows => equation.Rows;

    /// <summary>Takes a step, or two for a complex shift and its conjugate, toward the target residual.</summary>
    public void Step(Complex shift, double target)
    {
        // A solve with the relative residual t moves the true residual by up to about 4 t times the current one, so
        // solves may get sloppier as that falls. A sentinel must not be lost in their errors, though.
        double loosest = carried > signs.Length ? 1e-6 : 1e-3;
        workspace.Tolerance = Math.Min(loosest, InexactShare * target / RelativeResidual);
        var (v, mv) = Solve(ref shift);
        int q = signs.Length, width = q * AdiStep.Count(shift);
        var t = Block<double>.Generate(width, q, (i, j) => i == j ? signs[j] : 0);
        var (y, bv) = Advance(shift, v.Columns(..width), mv.Columns(..width), t);

        if (carried > q)
        {
            // The sentinel gets the plain Cayley transform: y - 2a M v, or y - 4a M (Re v + Im v a / b) for a pair.
            double a = shift.Real * AdiStep.Count(shift);
            var weights = Block<double>.Generate(
                AdiStep.Count(shift), 1, (i, _) => -2 * a * (i == 0 ? 1 : shift.Real / shift.Imaginary));
            state.Columns(q..carried).AddProduct(1, mv.Columns(width..), weights);
        }

        using (equation.Context.Meter.Time(Phase.Shifts))
            Model.Record(shift, mv.Columns(..width), bv, y * t, y * bv.Transposed * equation.Inputs.Core);
        RelativeResidual = equation.Measure(Residual, Loop.K);
    }

    /// <summary>
    /// Moves an unstable eigenvalue of the loop to its mirror image, and leaves the residual as it is.
    /// </summary>
    public void Mirror(Mode mode)
    {
        var mv = Loop.M(mode.Vectors);
        var (y, bv) = Advance(-mode.Eigenvalue, mode.Vectors, mv, new(mv.ColumnCount, signs.Length));
        Model.RecordFeedback(mv, y * bv.Transposed * equation.Inputs.Core);
    }

    // X += V Y V', W += M V Y H' T and K += M V Y V' B J, given H' T. Returns Y and B' V.
    private (Block<double> Y, Block<double> BV) Advance(
        Complex shift, ReadOnlyBlock<double> v, ReadOnlyBlock<double> mv, Block<double> ht)
    {
        var bv = Rows.Inner(Loop.B, v);
        var n = new LowRank(ht, signs).ToDense();
        if (equation.IsQuadratic)
            n.Add(1, new LowRank(bv.Transposed.ToBlock(), equation.InputSigns).ToDense());
        var core = AdiStep.Core(shift, n);
        var y = core.ToDense();

        if (Solution is not null)
        {
            double update = Math.Pow(Rows.Norm(Solution.Add(v, core)), 2);
            RelativeChange = update / (trace += update);
        }

        state.Columns(..signs.Length).AddProduct(1, mv, y * ht);
        feedback.AddProduct(1, mv, y * bv.Transposed * equation.Inputs.Core);
        loopIsOpen &= !equation.IsQuadratic;
        return (y, bv);
    }

    // V and M V. While RADI has not yet stabilised the loop, a shift may hit an eigenvalue, and is moved off it.
    private (Block<double> V, Block<double> MV) Solve(ref Complex shift)
    {
        if (equation.IsQuadratic && !Loop.Pencil.IsProvenStable)
        {
            try
            {
                var (v, mv) = SolveAt(shift);
                if (-shift.Real * Rows.Norm(mv) <= NearlySingular * Rows.Norm(state.Columns(..carried)))
                    return (v, mv);
            }
            catch (Exception exception) when (exception is SingularMatrixException or InnerSolveException)
            {
                // An exact hit, with the same remedy.
            }

            equation.Context.Factorizations.Release(shift);
            shift *= 1.0625;
        }

        return SolveAt(shift);
    }

    private (Block<double> V, Block<double> MV) SolveAt(Complex shift)
    {
        var v = workspace.Solve(Loop, shift, loopIsOpen ? state.Columns(..carried) : state, carried, signs.Length);
        return (v, workspace.TimesM(Loop, v));
    }
}
