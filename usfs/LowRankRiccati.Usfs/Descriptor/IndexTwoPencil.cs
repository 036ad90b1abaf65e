using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>
/// The Stokes-like system M v' = A11 v + G p + f, 0 = H v. With the projector P = I - M^-1 G (H M^-1 G)^-1 H, which is
/// never formed, it is M v' = M P M^-1 (A11 P v + f).
/// <para>
/// The pencil adds - decay M (I - P) v to that. Velocities that violate the constraint then die out by themselves and
/// are coupled to nothing, so solvers may use any vector, a random one too, and meet no zero or infinite eigenvalue.
/// </para>
/// </summary>
internal sealed class IndexTwoPencil : DescriptorPencil
{
    // The share of a right-hand side outside the constraint space that counts as rounding. It reaches no solution.
    private const double Negligible = 1e-9;

    private readonly IFactorization<double> saddle;

    // Random vectors whose inner products with a force measure its part outside the constraint space.
    private readonly Block<double> plainProbes;
    private readonly Block<double> transposedProbes;

    private double decay;

    /// <param name="structure">The sorted system.</param>
    /// <param name="e11">M.</param>
    /// <param name="mass">Its factorisation.</param>
    /// <param name="saddle">That of [M G; H 0].</param>
    public IndexTwoPencil(
        DescriptorStructure structure, SparseOperator e11, IFactorization<double> mass, IFactorization<double> saddle)
        : base(structure, e11, mass)
    {
        this.saddle = saddle;
        var random = Rows.Random(2, seed: 7);
        (plainProbes, transposedProbes) = (random - Consistent(random, true), random - Consistent(random, false));

        // A rate within the spectrum, which the shifts have to cover anyway.
        double rate = Rows.Norm(Whole.TimesA(Padded(random), false)[..Order, ..]) / Rows.Norm(TimesE(random, false));
        decay = rate > 0 ? 0.1 * rate : 1;

        IsProvenStable = Whole.IsSymmetric && e11.IsProvenDefinite
            && Dominance.Proves(new SparseOperator(Whole.A.Matrix.Part(..Order, ..Order)), sign: -1);
    }

    public override bool IsProvenStable { get; }

    /// <summary>The same system for discrete time, where the eigenvalue -decay must lie in the unit disc.</summary>
    public IndexTwoPencil InDiscreteTime()
    {
        var copy = (IndexTwoPencil)MemberwiseClone();
        copy.decay = Math.Min(decay, 0.1);
        return copy;
    }

    public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed)
    {
        var consistent = Consistent(x, transposed);
        var force = Whole.TimesA(Padded(consistent), transposed)[..Order, ..];
        MultiplyE(Acceleration(force, transposed).Add(-decay, x - consistent), y, transposed);
    }

    public override Block<double> Preprocess(Block<double> x, Quantity quantity) =>
        quantity is Quantity.Input && Sort(x, quantity)[Order.., ..].Norm() > 0
            ? throw new InvalidInputException(
                "it acts on a constraint of an index-2 system, so the state would depend on the input's derivative.")
            : base.Preprocess(x, quantity);

    // A force on the constraints, which is the adjoint of a measured pressure, displaces the velocity. The pressure
    // then takes up the part of the remaining force that would violate them.
    protected override Block<double> Respond(ReadOnlyBlock<double> force, bool transposed)
    {
        var onConstraints = force.Clone();
        onConstraints[..Order, ..].Clear();
        var response = onConstraints.Norm() == 0
            ? onConstraints
            : Padded(saddle.Solved(onConstraints, transposed)[..Order, ..]).Scale(-1);
        var remaining = Whole.TimesA(response, transposed).Add(1, force)[..Order, ..];
        response[Order.., ..].Add(-1, saddle.Solved(Padded(remaining), transposed)[Order.., ..]);
        return response;
    }

    protected override Block<double> Consistent(ReadOnlyBlock<double> x, bool transposed) =>
        Acceleration(TimesE(x, transposed), transposed).Clone();

    // The iterations keep to the constraint space, so only the odd random column needs these further solves.
    protected override void CompleteSolve<T>(T a, T e, ReadOnlyBlock<T> b, Block<T> x, bool transposed)
    {
        var outside = Rows.Inner((transposed ? transposedProbes : plainProbes).As<T>(), b);
        for (int j = 0; j < b.ColumnCount; j++)
        {
            var column = j..(j + 1);
            if (outside.Columns(column).Norm() <= Negligible * Rows.Norm(b.Columns(column)))
                continue;
            var rate = e - (Scalar.From<T>(decay) * a);
            x.Columns(column).Add(
                rate == T.Zero ? throw new SingularMatrixException("The shifted matrix is singular.") : T.One / rate,
                b.Columns(column).Map(f => Mass.Solved(f, transposed).Add(-1, Acceleration(f, transposed))));
        }
    }

    // P M^-1 f.
    private Block<double> Acceleration(ReadOnlyBlock<double> force, bool transposed) =>
        saddle.Solved(Padded(force), transposed)[..Order, ..];
}
