using System.Numerics;
using LowRankRiccati.Reduction;

namespace LowRankRiccati.Cli.Plotting;

/// <summary>Chooses the frequencies at which a reduced model is compared with its system.</summary>
internal static class FrequencyGrid
{
    private const double Overhang = 30, LightDamping = 0.1;

    /// <summary>
    /// A logarithmic grid around the poles, with the resonances added. The poles are those of a finer model, since the
    /// error peaks at the modes that were dropped. Each frequency costs a factorisation, so a large system gets few.
    /// </summary>
    public static double[] For(ReductionResult result)
    {
        int count = Math.Clamp(1_000_000 / Math.Max(1, result.RightBasis.RowCount), 40, 240);
        var finer = result.Retruncate(new Lrsrm { Order = Math.Min((2 * result.Model.Order) + 10, 200) }).Model;
        Complex[] poles = finer.Order == 0 ? [] : [.. finer.A.Evd().EigenValues.Where(pole => pole.Real < 0)];
        double[] sizes = [.. poles.Select(pole => pole.Magnitude).DefaultIfEmpty(1)];
        var resonances = poles.Where(pole => -pole.Real < LightDamping * pole.Imaginary)
            .OrderByDescending(pole => pole.Real).Take(count / 3)
            .SelectMany(pole => new[] { -3, 0, 3 }.Select(widths => pole.Imaginary + (widths * pole.Real)));
        var grid = FrequencyResponse.LogarithmicGrid(sizes.Min() / Overhang, sizes.Max() * Overhang, count);
        return [.. grid.Union(resonances).Order()];
    }
}
