using LowRankRiccati.Iteration;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati;

/// <summary>
/// Translates between the user's problem and its <see cref="Iteration.Equation"/>. With R^-1 = L J L', the normal form
/// has B L for B, starts from the feedback S L J, and has S R^-1 S' taken off its constant term. Its feedback times L'
/// is the gain, transposed for control.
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
        inverseR = r.Rank == acting.Count ? r.Inverse() : throw new InvalidInputException("R is singular.");
        var constant = weighted.Weighted(problem.Q, "Q");
        double scale = constant.Norm(Pencil.Rows);
        var feedback = new Block<double>(Pencil.Order, acting.Count);
        if (problem.S is { } s)
        {
            s.RequireShape("S", Pencil.Order, acting.Count, $"A has {Pencil.Order} rows and {acting.Description}");
            var cross = Pencil.Import(s, "S", GainQuantity) * inverseR;
            feedback.SetProduct(cross.Factor, cross.Core);
            constant -= cross;
            scale = Math.Max(scale, constant.Norm(Pencil.Rows));
        }

        if (!double.IsFinite(scale))
            throw new InvalidInputException("The constant term overflows: scale B, C or the weights.");
        var loop = new ClosedLoop(context, Transposed: !problem.IsFilter, feedback, acting.Block * inverseR.Factor);
        Equation = new Equation(loop, constant, inverseR.Signs, IsQuadratic: true, scale);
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
        const string Name = "The initial gain";
        var (n, m) = (Pencil.Order, acting.Count);
        gain.RequireShape(
            Name, problem.IsFilter ? n : m, problem.IsFilter ? m : n, $"A has {n} rows and {acting.Description}");
        var inverseL = new Lu<double>(inverseR.Factor).Solve(Block<double>.Identity(m));
        return Pencil.Import(gain, Name, GainQuantity, isWide: !problem.IsFilter) * inverseL.Transposed;
    }
}
