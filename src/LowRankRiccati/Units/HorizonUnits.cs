using LowRankRiccati.Usfs;

namespace LowRankRiccati.Units;

/// <summary>
/// Better units for the coefficients of all times, if those of the first that is seen are badly scaled. The pencils
/// take data in and results out, so only the residuals are in the new units.
/// </summary>
internal sealed class HorizonUnits
{
    private readonly (double[] Rows, double[] Columns)? factors;
    private (Pencil Given, Pencil Scaled)? latest;

    public HorizonUnits(RiccatiProblem first)
    {
        var pencil = first.Pencil;
        var inputs = pencil.Import(first.B, "B", Quantity.Input, isWide: false);
        var outputs = pencil.Import(first.C, "C", Quantity.Output, isWide: true);
        if (StateScaling.Of(pencil, inputs, outputs) is var (scaled, rows, columns))
            (factors, latest) = ((rows, columns), (pencil, scaled));
    }

    /// <summary>The same problem. A pencil that stays keeps its scaled twin, and so its factorisations.</summary>
    public RiccatiProblem Apply(RiccatiProblem given)
    {
        if (factors is not var (rows, columns))
            return given;
        if (latest?.Given != given.Pencil)
            latest = (given.Pencil, StateScaling.Apply(given.Pencil, rows, columns));
        return given.On(latest!.Value.Scaled);
    }
}
