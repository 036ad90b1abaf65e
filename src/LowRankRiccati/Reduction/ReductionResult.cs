using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Reduction;

/// <summary>
/// A reduced model, with its checks. The residual is the larger of the two Gramians', and the history runs through the
/// steps of the controllability Gramian and then those of the observability Gramian.
/// </summary>
public sealed class ReductionResult : SolverResult
{
    private readonly Gramians gramians;

    internal ReductionResult(Gramians gramians, ReducedModel model, WorkReport work)
        : base(gramians.Outcome, work)
    {
        (this.gramians, Model) = (gramians, model);
        var pencil = gramians.Factors.Pencil;
        LeftBasis = pencil.Postprocess(model.Projection.Left.Clone(), Quantity.Costate).AsMatrix();
        RightBasis = pencil.Postprocess(model.Projection.Right.Clone(), Quantity.State).AsMatrix();
        SampledError = LargestSampledError();
        Notices = [.. FindNotices()];
    }

    /// <summary>The reduced model.</summary>
    public ReducedModel Model { get; }

    /// <summary>
    /// The Hankel singular values of the large system in descending order, as far as the Gramians resolve them.
    /// </summary>
    public IReadOnlyList<double> HankelValues => gramians.Factors.HankelValues.AsReadOnly();

    /// <summary>W, n x k.</summary>
    public Matrix<double> LeftBasis { get; }

    /// <summary>V, n x k. The large state is about V times the reduced one.</summary>
    public Matrix<double> RightBasis { get; }

    /// <summary>
    /// Twice the sum of the Hankel values that were dropped; null for <see cref="Dspmr"/>. With exact Gramians it would
    /// bound the error at every frequency. These are approximate, so it is an estimate.
    /// </summary>
    public double? ErrorEstimate => Model.Projection.ErrorEstimate;

    /// <summary>
    /// The largest distance between the two transfer functions at zero and at the mirrored shifts. If the model is
    /// stable, its error at the worst frequency is at least this. Zero if the iteration failed.
    /// </summary>
    public double SampledError { get; }

    /// <summary>What the caller should know, one sentence each: a lowered order, an unstable or poor model.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <summary>
    /// Another order, tolerance or method from the same Gramians, with no further solve. The method's
    /// <see cref="ReductionMethod.Adi"/> is not used.
    /// </summary>
    public ReductionResult Retruncate(ReductionMethod method)
    {
        ArgumentNullException.ThrowIfNull(method);
        return new(gramians, new ReducedModel(gramians.Factors.System, method.Project(gramians.Factors)), Work);
    }

    private double LargestSampledError()
    {
        try
        {
            return gramians.Samples
                .Select(sample => FrequencyResponse.SpectralNorm(sample.Value - Model.Transfer(sample.Point)))
                .DefaultIfEmpty().Max();
        }
        catch (SingularMatrixException)
        {
            return double.PositiveInfinity;
        }
    }

    private IEnumerable<string> FindNotices()
    {
        if (Model.Projection.LoweredFrom is { } order)
            yield return $"The order was lowered from {order} to {Model.Order}, the rank that the Gramians show.";
        if (!Model.IsStable)
            yield return "The reduced model is not stable; try another order, or more accurate Gramians.";

        // Errors this far below the size of the system say nothing against the estimate.
        double negligible = 1e-8 * gramians.Factors.HankelValues.FirstOrDefault();
        if (ErrorEstimate is { } estimate && SampledError > (1.1 * estimate) + negligible)
        {
            yield return $"The error is at least {Text.Of(SampledError)}, so the estimate of {Text.Of(estimate)} "
                + "does not hold; the Gramians are too inaccurate for this order.";
        }
    }
}
