using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>A dense Riccati equation in continuous or discrete time.</summary>
internal abstract class RiccatiEquation(RiccatiData data, TimeDomain time)
{
    public RiccatiData Data => data;

    public TimeDomain Time => time;

    /// <summary>The continuous-time equation without E and S on which the methods work.</summary>
    /// <exception cref="SolverException">There is none.</exception>
    public Hamiltonian Hamiltonian => field ??= ToHamiltonian().RequireFinite();

    /// <summary>The scales that balance <see cref="Hamiltonian"/>.</summary>
    public double[] Scales => field ??= Hamiltonian.BalancingScales();

    /// <summary>Balanced matrices that show which modes the inputs reach and the weights see.</summary>
    public abstract Hamiltonian Plant { get; }

    /// <summary>X from a solution of <see cref="Hamiltonian"/>.</summary>
    public abstract Block<double> FromHamiltonian(Block<double> y);

    /// <summary>The scales of the states that go with these of <see cref="Hamiltonian"/>.</summary>
    public abstract double[] StateScales(double[] scales);

    /// <summary>Names an eigenvalue of <see cref="Hamiltonian"/> on the imaginary axis in the caller's terms.</summary>
    public abstract string DescribeCritical(double frequency);

    /// <summary>The gain and the residual of X, or null where they are not defined.</summary>
    public abstract RiccatiIterate? Evaluate(Block<double> x);

    /// <summary>What the residual loses to second order when N is added to X.</summary>
    public abstract Block<double> SecondOrderTerm(RiccatiIterate iterate, Block<double> n);

    /// <summary>Entry by entry, the rounding error of the residual, with that of X and of the data.</summary>
    public abstract Block<double> RoundingError(RiccatiIterate iterate);

    protected abstract Hamiltonian ToHamiltonian();
}

/// <summary>A trial X with its gain, the terms of the equation, and the inverse weight in the gain.</summary>
internal sealed record RiccatiIterate(
    Block<double> X, Block<double> Gain, ReadOnlyBlock<double>[] Terms, Func<Block<double>, Block<double>> SolveWeight)
{
    public Block<double> Residual { get; } =
        Terms.Aggregate(new Block<double>(X.RowCount, X.RowCount), (sum, term) => sum.Add(1, term)).SymmetricPart();

    public ResidualSize SizeFor(ReadOnlyBlock<double> q) =>
        new(Residual.Norm(), q.Norm(), Terms.Sum(term => term.Norm()));
}
