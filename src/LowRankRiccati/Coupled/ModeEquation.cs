using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Coupled;

/// <summary>One mode's equation, as the quadratic form in [x; u] of its cost plus the expected next value.</summary>
/// <param name="dynamics">[A_l B_l] for the mean and for each noise.</param>
/// <param name="cost">[Q S; S' R].</param>
internal sealed class ModeEquation(Block<double>[] dynamics, Block<double> cost)
{
    // A semidefinite form couples to a null direction by at most the square root of the eigenvalue that was dropped.
    private const double NullBelow = 64 * Scalar.Epsilon, LargestNullCoupling = 1e-6;

    public int Order => dynamics[0].RowCount;

    public Block<double> Cost => cost;

    /// <summary>Checks and copies a mode. Its errors say which mode it is.</summary>
    public static ModeEquation Import(JumpMode mode, int index, int? order)
    {
        ArgumentNullException.ThrowIfNull(mode);
        ArgumentNullException.ThrowIfNull(mode.Noise);
        try
        {
            var a = order is int known ? mode.A.RequireShape("A", known, known, "that of mode 1 is") : mode.A;
            var (data, r) = RiccatiData.Import(a, mode.B, mode.Q, mode.R, e: null, mode.S);
            var (n, m) = (Require.Positive(data.Order, "The order of A"), r.RowCount);
            var cost = Block<double>.SideBySide(data.Q.Above(data.S.Transposed.ToBlock()), data.S.Above(r));
            var noise = mode.Noise.Select((term, l) => Block<double>.SideBySide(
                Term(term.A, $"A_{l + 1}", n, "A is"), Term(term.B, $"B_{l + 1}", m, "B is")));
            return new([Block<double>.SideBySide(data.A, data.B), .. noise], cost);

            Block<double> Term(MatrixArgument? matrix, string name, int columns, string why) =>
                matrix?.RequireShape(name, n, columns, why).ToBlock(name)
                    ?? throw new InvalidInputException($"{name} is missing.");
        }
        catch (InvalidInputException exception)
        {
            throw new InvalidInputException($"In mode {index + 1}, {exception.Message}");
        }
    }

    /// <summary>[Q S; S' R] + sum [A_l B_l]' W [A_l B_l].</summary>
    public Block<double> Form(Block<double> w) => Congruences(dynamics, w).Add(1, cost);

    /// <summary>The same form with nothing cancelling: the scale of its rounding errors.</summary>
    public Block<double> FormSize(Block<double> w) =>
        Congruences(dynamics.Select(term => term.Abs()), w.Abs()).Add(1, cost.Abs());

    /// <summary>
    /// The least value x'X x of the form over u, and the gain of u = -K x that attains it. Null if it has no least
    /// value: the weight of u is indefinite, or singular in a direction that is coupled to x.
    /// </summary>
    public (Block<double> X, Block<double> Gain)? Minimize(Block<double> w)
    {
        var (form, size, n) = (Form(w), FormSize(w), Order);
        if (!double.IsFinite(size.Norm()))
            return null;

        // Scaling makes the rank of the weight independent of the units of the inputs.
        var inputs = Enumerable.Range(n, form.RowCount - n);
        double[] scales = [.. inputs.Select(j => 1 / Balancing.PowerOfTwoNear(Math.Sqrt(size[j, j])))];
        var weight = new SymmetricEigen(form[n.., n..].Scaled(scales, scales));
        var directions = weight.Vectors.Scaled(scales, null);
        var coupling = directions.Transposed * form[n.., ..n];
        double zero = NullBelow * scales.Length;
        int nullity = weight.Values.Count(value => value <= zero);
        if (weight.Values.Any(value => value < -zero)
            || coupling[..nullity, ..].Norm() > LargestNullCoupling * Math.Sqrt(size[..n, ..n].Norm()))
        {
            return null;
        }

        var gain = directions.Columns(nullity..).Scaled(null, Balancing.Inverse(weight.Values[nullity..]))
            * coupling[nullity.., ..];
        return (Propagate(w, gain).Add(1, Congruences([Graph.BasisOf(-gain)], cost)), gain);
    }

    /// <summary>sum (A_l - B_l K)' W (A_l - B_l K).</summary>
    public Block<double> Propagate(Block<double> w, Block<double> gain) =>
        Congruences(dynamics.Select(term => term * Graph.BasisOf(-gain)), w);

    private static Block<double> Congruences(IEnumerable<Block<double>> terms, Block<double> w) =>
        terms.Select(term => term.Transposed * w * term).Aggregate((sum, term) => sum.Add(1, term)).SymmetricPart();
}
