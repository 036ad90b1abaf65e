using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Reduction;
using LowRankRiccati.Shifts;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;
using Complex = System.Numerics.Complex;

namespace LowRankRiccati.Tests;

public class ReductionTests
{
    private static readonly TestSystem Plant = Random(40, seed: 60);
    private static readonly Matrix<double> Feedthrough = Build.Random(3, 2, seed: 1);
    private static readonly double[] Frequencies = [0, .. FrequencyResponse.LogarithmicGrid(1e-2, 1e4, 40)];

    private static StateSpace Large => new(Plant.Pencil, Plant.B, Plant.C, Feedthrough);

    [Fact]
    public void Balanced_truncation_has_the_dense_Hankel_values_as_its_Gramians()
    {
        double[] expected = DenseHankelValues(Plant)[..8];

        var result = ModelReduction.Reduce(Plant.A, Plant.B, Plant.C, Plant.E, order: 8);

        var small = new TestSystem(result.Model.A, result.Model.B, result.Model.C);
        Assert.All(expected, (value, i) => Assert.Equal(1, result.HankelValues[i] / value, 1e-8));
        AssertClose(Build.DenseOfDiagonalArray(expected), ControllabilityGramian(small), 1e-8);
        AssertClose(Build.DenseOfDiagonalArray(expected), ObservabilityGramian(small), 1e-8);
        Assert.True(result is { Converged: true, Model: { IsStable: true, E: null }, Notices: [] });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(14)]
    public void The_error_lies_between_the_sampled_one_and_the_estimate(int order)
    {
        var result = ModelReduction.Reduce(Large, new Lrsrm { Order = order });

        double error = Large.Response(Frequencies).ErrorCurve(result.Model.Response(Frequencies)).Max();
        Assert.InRange(error, 0, result.ErrorEstimate!.Value);
        Assert.InRange(result.SampledError, 0.1 * error, error);
        Assert.Equal(1, result.ErrorEstimate.Value / (2 * DenseHankelValues(Plant)[order..].Sum()), 1e-3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_bases_give_the_model_in_the_users_coordinates_whatever_the_pencil_works_in(bool dominant)
    {
        var pencil = new DensePencil(Plant, Random(40, seed: 1).E, 3 * Random(40, seed: 2).E);
        ReductionMethod method = dominant ? new Dspmr() : new Lrsrm();
        var system = new StateSpace(pencil, Plant.B, Plant.C, Feedthrough);

        var result = ModelReduction.Reduce(system, method with { TruncationTolerance = 1e-8 });

        var (model, wt, v) = (result.Model, result.LeftBasis.Transpose(), result.RightBasis);
        AssertClose(wt * Plant.A * v, model.A, 1e-9);
        AssertClose(wt * Plant.Mass * v, model.E ?? Build.DenseIdentity(model.Order), 1e-9);
        AssertClose(wt * Plant.B, model.B, 1e-9);
        AssertClose(Plant.C * v, model.C, 1e-9);
        Assert.InRange(Large.Response(Frequencies).ErrorCurve(model.Response(Frequencies)).Max(), 0, 1e-6);
        Assert.Equal(0, pencil.Alive);
    }

    [Fact]
    public void Both_Gramians_share_their_factorisations_and_the_check_adds_one()
    {
        var method = new Lrsrm { Adi = new() { Shifts = new GivenShifts(-2, new(-8, 4), -50) } };

        Assert.Equal(3 + 1, ModelReduction.Reduce(Large, method).Work.Factorizations);
    }

    [Fact]
    public void The_order_is_the_smaller_of_what_order_and_tolerance_allow()
    {
        double[] values = DenseHankelValues(Plant);
        int kept = values.Count(value => value >= 1e-3 * values[0]);

        var result = ModelReduction.Reduce(Large, new Lrsrm { TruncationTolerance = 1e-3, Order = 1000 });

        Assert.Equal((kept, 0), (result.Model.Order, result.Notices.Count));
        Assert.Equal(2, result.Retruncate(new Lrsrm { TruncationTolerance = 1e-3, Order = 2 }).Model.Order);
        Assert.Equal(values.Count(value => value >= 1e-6 * values[0]), result.Retruncate(new Lrsrm()).Model.Order);
    }

    [Fact]
    public void The_two_methods_agree_on_a_symmetric_system()
    {
        var grid = Grid(10, inputs: 2);
        var balanced = ModelReduction.Reduce(grid.A, grid.B, grid.B.Transpose());

        var dominant = balanced.Retruncate(new Dspmr());

        var response = balanced.Model.Response(Frequencies);
        Assert.Equal(balanced.Model.Order, dominant.Model.Order);
        Assert.True(dominant is { ErrorEstimate: null, Model: { E: null, IsStable: true } });
        double error = response.ErrorCurve(dominant.Model.Response(Frequencies)).Max();
        Assert.InRange(error, 0, 1e-9 * response.Magnitudes[0]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    public void An_order_above_the_rank_is_lowered_with_a_notice(double angle)
    {
        var t = Of(new[,] { { Math.Cos(angle), Math.Sin(angle) }, { -Math.Sin(angle), Math.Cos(angle) } });
        var a = t * Build.DenseOfDiagonalArray([-1, -2]) * t.Transpose();
        var c = Build.Dense(1, 2, 1.0) * t.Transpose();

        var result = ModelReduction.Reduce(a, t.SubMatrix(0, 2, 0, 1), c, order: 2);

        Assert.Contains("lowered from 2 to 1", Assert.Single(result.Notices));
        Assert.Equal(-1, result.Model.A[0, 0], 1e-10);
        Assert.Equal(1, (result.Model.C * result.Model.B)[0, 0], 1e-10);
    }

    [Fact]
    public void A_system_that_passes_nothing_through_its_states_is_its_feedthrough()
    {
        var result = ModelReduction.Reduce(Plant.A, Plant.B, 0 * Plant.C, Plant.E, Feedthrough);

        Assert.Equal(0, result.Model.Order);
        Assert.Equal(Feedthrough.L2Norm(), result.Model.Response([1]).Magnitudes[0], 1e-14);
        Assert.InRange(result.Retruncate(new Dspmr()).SampledError, 0, 1e-14);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e6)]
    public void The_feedthrough_is_kept_and_the_scale_of_the_states_does_not_matter(double scale)
    {
        var t = Build.DenseOfDiagonalArray([scale, 1, 1 / scale]);
        Matrix<double> b = Of(new double[,] { { 1, 2 }, { 3, 4 }, { 5, 6 } }), d = Of(new double[,] { { 1, -1 } });
        var c = Of(new double[,] { { 1, 2, 3 } });

        var result = ModelReduction.Reduce(Build.DenseOfDiagonalArray([-1, -2, -3]), t * b, c * t.Inverse(), d: d);

        Assert.Equal(d, result.Model.D);
        Assert.Equal([7.2572662597, 0.2567265099, 0.0081745955], result.HankelValues, (x, y) => Math.Abs(x - y) < 1e-9);
    }

    [Fact]
    public void Default_options_cope_with_a_few_resonances()
    {
        var plant = ResonantSystems.ThreeResonances();

        var values = ModelReduction.Reduce(plant.A, plant.B, plant.C).HankelValues;

        Assert.Equal([50.05095592, 49.99513636, 49.99242850], values.Take(3), (x, y) => Math.Abs(x - y) < 1e-8);
    }

    [Fact]
    public void Default_options_cope_with_many_lightly_damped_modes()
    {
        var plant = ResonantSystems.Oscillators(pairs: 40, damping: 1e-3);

        var result = ModelReduction.Reduce(plant.A, plant.B, plant.C, plant.E);

        Assert.All(DenseHankelValues(plant)[..40], (value, i) => Assert.Equal(1, result.HankelValues[i] / value, 1e-6));
        Assert.InRange(result.Steps, 1, 1000);
    }

    [Fact]
    public void Rough_Gramians_are_found_out_by_the_sampled_error()
    {
        var rough = new Adi { Shifts = new GivenShifts(-100, -0.1), Tolerance = 0, MaxSteps = 2 };

        var result = ModelReduction.Reduce(Large, new Lrsrm { Order = 4, Adi = rough });

        Assert.False(result.Converged);
        Assert.Contains(result.Notices, notice => notice.Contains("does not hold"));
    }

    [Fact]
    public void Failures_are_typed_and_hold_the_partial_result()
    {
        var unstable = Random(40, seed: 60, growth: 3);
        var brief = new Lrsrm { Adi = new() { MaxSteps = 4 } };

        var refused = Assert.Throws<SolverException<ReductionResult>>(
            () => ModelReduction.Reduce(unstable.A, unstable.B, unstable.C, unstable.E));
        var cutShort = Assert.Throws<SolverException<ReductionResult>>(() => ModelReduction.Reduce(Large, brief));
        var cancelled = Assert.Throws<SolverCanceledException<ReductionResult>>(
            () => ModelReduction.Reduce(Large, cancellationToken: new(canceled: true)));

        Assert.Equal((FailureReason.Unstable, FailureReason.NotConverged), (refused.Reason, cutShort.Reason));
        Assert.Equal((8, 0), (cutShort.PartialResult.Steps, cancelled.PartialResult.Model.Order));
        Assert.False(ModelReduction.Reduce(Large, brief, new() { BestEffort = true }).Converged);
    }

    [Fact]
    public void The_frequency_response_is_the_dense_one()
    {
        var response = Large.Response([0, 3, -3]);

        Assert.All(response.Frequencies, (w, i) =>
        {
            var resolvent = (new Complex(0, w) * Build.DenseOfMatrix(Plant.Mass).ToComplex()) - Plant.A.ToComplex();
            var expected = (Plant.C.ToComplex() * resolvent.Solve(Plant.B.ToComplex())) + Feedthrough.ToComplex();
            TestBlocks.AssertClose(expected.ToBlock(), response.Values[i].ToBlock(), 1e-12);
            Assert.Equal(expected.L2Norm(), response.Magnitudes[i], 1e-12);
        });
        Assert.Equal([1, 10, 100], FrequencyResponse.LogarithmicGrid(1, 100, 3));
    }

    [Fact]
    public void Bad_input_is_named()
    {
        var ones = Build.Dense(2, 1, 1.0);
        var undamped = new StateSpace(new SparsePencil(new double[,] { { 0, 2 }, { -2, 0 } }), ones, ones.Transpose());

        Refuses("D is 2 x 1, but it must be 3 x 2", () => new StateSpace(Plant.Pencil, Plant.B, Plant.C, ones));
        Refuses("order must be positive", () => new Lrsrm { Order = 0 });
        Refuses("between 0 and 1", () => new Dspmr { TruncationTolerance = double.NaN });
        Refuses("pole at the frequency 2", () => undamped.Response([1, 2]));
        Refuses("not finite", () => Large.Response([double.NaN]));
        Refuses("different frequencies", () => Large.Response([1]).ErrorCurve(Large.Response([2])));
        Refuses("inputs or outputs", () => Large.Response([1]).ErrorCurve(undamped.Response([1])));
        Refuses("0 < lowest", () => FrequencyResponse.LogarithmicGrid(0, 1, 5));

        static void Refuses(string message, Func<object> call) =>
            Assert.Contains(message, Assert.Throws<InvalidInputException>(call).Message);
    }

    private static double[] DenseHankelValues(TestSystem system) =>
    [
        .. (ControllabilityGramian(system) * system.Mass.Transpose() * ObservabilityGramian(system) * system.Mass)
            .Evd().EigenValues.Select(value => Math.Sqrt(value.Magnitude)).OrderDescending(),
    ];
}
