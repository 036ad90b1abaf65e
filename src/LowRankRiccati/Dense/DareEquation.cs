using System.Numerics;
using LowRankRiccati.Doubling;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Dense;

/// <summary>A'X A - E'X E - W (R + B'X B)^-1 W' + Q = 0 with W = A'X B + S.</summary>
internal sealed class DareEquation(RiccatiData data, Block<double> r) : RiccatiEquation(data, TimeDomain.Discrete)
{
    /// <summary>The equation without E and S, or null if R is singular.</summary>
    public Hamiltonian? StandardForm { get; } =
        Invertible.TryCreate(r) is { } weight ? data.StandardForm(w => weight.Solve(w)).RequireFinite() : null;

    public override Hamiltonian Plant => UnscaledPlant.Scaled(PlantScales);

    // Without R^-1 any definite weight shows what the inputs reach, and a mode is unseen if neither Q nor S sees it.
    private Hamiltonian UnscaledPlant => field ??= StandardForm ?? (Data with
    {
        Q = Data.Q.Clone().AddProduct(1 / Balancing.Magnitude(r), Data.S, Data.S.Transposed),
        S = new Block<double>(Data.Order, r.RowCount),
    }).StandardForm(w => w).RequireFinite();

    private double[] PlantScales => field ??= UnscaledPlant.BalancingScales();

    private BilinearTransform Transform => field ??= BilinearTransform.Best(Data, r, PlantScales)
        ?? throw Diagnosis.HiddenMode(this) ?? Diagnosis.NoSolution(
            "the extended pencil is singular, or has the eigenvalues 1 and -1 on the unit circle");

    /// <summary>Runs an iteration on the balanced <see cref="StandardForm"/>, and refines its limit.</summary>
    public DenseRiccatiResult? TrySolveStandardForm(Func<Hamiltonian, Limit<Block<double>>> iterate)
    {
        if (StandardForm is null)
            return null;
        var (limit, inverse) = (iterate(Plant), Balancing.Inverse(PlantScales));
        var start = Data.FromStandardForm(limit.State.Scaled(inverse, inverse));
        return new NewtonRefinement(this, Scales).TryRefine(start, limit.Steps);
    }

    public override Block<double> FromHamiltonian(Block<double> y) => y.SymmetricPart();

    // The Hamiltonian's state is E x.
    public override double[] StateScales(double[] scales) =>
        Data.E is null ? scales : Invertible.UnitColumnScales(Data.E.Matrix.Scaled(Balancing.Inverse(scales), null));

    public override string DescribeCritical(double frequency) => "the extended pencil has the eigenvalue "
        + $"{Text.OfOne(Transform.ToDiscrete(new Complex(0, frequency)))} on {Time.Boundary}";

    public override RiccatiIterate? Evaluate(Block<double> x)
    {
        var (a, b, q, _, s) = Data;
        if (Invertible.TryCreate(r.Clone().AddProduct(1, b.Transposed, x * b).SymmetricPart()) is not { } weight)
            return null;
        var xa = x * a;
        var w = s.Transposed.ToBlock().AddProduct(1, b.Transposed, xa);
        var gain = weight.Solve(w);
        return new(
            x, gain, [a.Transposed * xa, -Data.ToStandardForm(x), -(w.Transposed * gain), q], y => weight.Solve(y));
    }

    public override Block<double> SecondOrderTerm(RiccatiIterate iterate, Block<double> n)
    {
        var w = Data.B.Transposed * n * Data.ClosedLoop(iterate.Gain);
        return w.Transposed * iterate.SolveWeight(w);
    }

    public override Block<double> RoundingError(RiccatiIterate iterate)
    {
        var (x, gain) = (iterate.X.Abs(), iterate.Gain.Abs());
        var loop = Data.A.Abs().AddProduct(1, Data.B.Abs(), gain);
        var mass = Data.E is null ? x : Data.E.Matrix.Abs().Transposed * x * Data.E.Matrix.Abs();
        var weights = Data.Q.Abs().AddProduct(1, gain.Transposed, r.Abs() * gain);
        return (loop.Transposed * x * loop).Add(1, mass).Add(1, weights).Scale(Scalar.Epsilon);
    }

    protected override Hamiltonian ToHamiltonian() => Transform.Hamiltonian;
}
