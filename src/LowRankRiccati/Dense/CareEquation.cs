using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Dense;

/// <summary>A'X E + E'X A - W R^-1 W' + Q = 0 with W = E'X B + S.</summary>
internal sealed class CareEquation(RiccatiData data, Func<Block<double>, Block<double>> solveR)
    : RiccatiEquation(data, TimeDomain.Continuous)
{
    public override Hamiltonian Plant => Hamiltonian.Scaled(Scales);

    public override Block<double> FromHamiltonian(Block<double> y) => Data.FromStandardForm(y);

    public override double[] StateScales(double[] scales) => scales;

    public override string DescribeCritical(double frequency) =>
        $"the Hamiltonian has the eigenvalue {Text.OfOne(new Complex(0, frequency))} on {Time.Boundary}";

    public override RiccatiIterate Evaluate(Block<double> x)
    {
        var xe = TimesE(x);
        var w = Data.S.Transposed.ToBlock().AddProduct(1, Data.B.Transposed, xe);
        var gain = solveR(w);
        return new(x, gain, [(Data.A.Transposed * xe).Scale(2), (w.Transposed * gain).Scale(-1), Data.Q], solveR);
    }

    public override Block<double> SecondOrderTerm(RiccatiIterate iterate, Block<double> n)
    {
        var w = Data.B.Transposed * TimesE(n);
        return w.Transposed * solveR(w);
    }

    public override Block<double> RoundingError(RiccatiIterate iterate)
    {
        var xe = Data.E is null ? iterate.X.Abs() : iterate.X.Abs() * Data.E.Matrix.Abs();

        // Under cheap control B'X is far smaller than its summands.
        var loop = Data.A.Abs().AddProduct(1, Data.B.Abs(), iterate.Gain.Abs());
        var linear = (loop.Transposed * xe).SymmetricPart().Scale(2);
        return iterate.Terms[1..].Aggregate(linear, (sum, term) => sum.Add(1, term.Abs())).Scale(Scalar.Epsilon);
    }

    protected override Hamiltonian ToHamiltonian() => Data.StandardForm(solveR);

    private Block<double> TimesE(Block<double> x) => Data.E is null ? x : x * Data.E.Matrix;
}
