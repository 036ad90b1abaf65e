using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati;

/// <summary>
/// Translates between the user's problem and its <see cref="Iteration.Equation"/>. With R^-1 = L J L', the normal form
/// has B L for B, starts from the feedback S L J, and has S R^-1 S' taken off its constant term. Its feedback times L'
/// is the gain, transposed for control. A feedthrough D from eliminated unknowns adds D' Q D to R and C' Q D to S.
/// </summary>
internal sealed class RiccatiNormalForm
{
    private readonly RiccatiProblem problem;
    private readonly Port acting;
    private readonly LowRank inverseR;

    public RiccatiNormalForm(RiccatiProblem problem, SolveContext context)
    {
        this.problem = problem;
        Port inputs = new(Pencil, problem.B, isOutput: false), outputs = new(Pencil, problem.C, isOutput: true);
        (acting, var weighted) = problem.IsFilter ? (outputs, inputs) : (inputs, outputs);

        var r = acting.Weight(problem.R, "R");
        var constant = weighted.Weighted(problem.Q, "Q");
        double scale = constant.Norm(Pencil.Rows);
        var s = problem.S is null ? null : GainLike(problem.S, "S", isWide: false);
        if (s?.Feedthrough(acting) is { } throughS)
            r = LowRank.Of(r.ToDense().Add(2, throughS.SymmetricPart()));

        var cross = s?.Block;
        if (weighted.Feedthrough(acting) is { } d)
        {
            var q = weighted.Weight(problem.Q, "Q").ToDense();
            var qd = q * d;
            inverseR = Inverse(LowRank.Of(r.ToDense().AddProduct(1, d.Transposed, qd).SymmetricPart()), "R + D' Q D");
            cross = (cross ?? new(Pencil.Order, acting.Count)).AddProduct(1, weighted.Block, qd);

            // Without S the difference is taken among the weights, where it stays semidefinite.
            constant = s is null
                ? weighted.Block * LowRank.Of((q - (qd * inverseR).ToDense()).SymmetricPart())
                : constant - (cross * inverseR);
        }
        else
        {
            inverseR = Inverse(r, "R");
            constant = cross is null ? constant : constant - (cross * inverseR);
        }

        var feedback = cross is null ? new(Pencil.Order, acting.Count) : cross * inverseR.Factor * inverseR.Core;
        scale = cross is null ? scale : Math.Max(scale, constant.Norm(Pencil.Rows));
        if (!double.IsFinite(scale))
            throw new InvalidInputException("The constant term overflows: scale B, C or the weights.");
        var loop = new ClosedLoop(context, Transposed: !problem.IsFilter, feedback, acting.Block * inverseR.Factor);
        Equation = new Equation(loop, constant, inverseR.Signs, IsQuadratic: true, scale)
        {
            IsDiscrete = problem.IsDiscrete,
        };
    }

    public Equation Equation { get; }

    private Pencil Pencil => problem.Pencil;

    private Quantity GainQuantity => Port.QuantityOf(isOutput: !problem.IsFilter);

    public Matrix<double> GainOf(ReadOnlyBlock<double> feedback)
    {
        var gain = Pencil.Postprocess(feedback * inverseR.Factor.Transposed, GainQuantity);
        return (problem.IsFilter ? gain : gain.Transposed.ToBlock()).AsMatrix();
    }

    public Block<double> FeedbackOf(MatrixArgument gain)
    {
        var port = GainLike(gain, "The initial gain", isWide: !problem.IsFilter);

        // A gain on eliminated unknowns sees its own input: u = -K x - F u.
        var identity = Block<double>.Identity(acting.Count);
        var loop = port.Feedthrough(acting)?.Add(1, identity) ?? identity;
        try
        {
            return port.Block * new Lu<double>(loop * inverseR.Factor).Solve(identity).Transposed;
        }
        catch (SingularMatrixException)
        {
            throw new InvalidInputException("The initial gain closes an algebraic loop that has no solution.");
        }
    }

    private LowRank Inverse(LowRank r, string name) =>
        r.Rank == acting.Count ? r.Inverse() : throw new InvalidInputException($"{name} is singular.");

    private Port GainLike(MatrixArgument matrix, string name, bool isWide)
    {
        var (n, m) = (Pencil.Unknowns, acting.Count);
        matrix.RequireShape(name, isWide ? m : n, isWide ? n : m, $"A has {n} rows and {acting.Description}");
        return new(Pencil, matrix, isOutput: !problem.IsFilter, name, isWide);
    }
}
