using LowRankRiccati.Models;
using LowRankRiccati.Plots;
using LowRankRiccati.Reduction;
using LowRankRiccati.Shifts;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Models.FiniteDifferences;

namespace LowRankRiccati.Examples.Cases;

/// <summary>
/// The data of the demonstrations in Penzl, "LYAPACK: a MATLAB toolbox for large Lyapunov and Riccati equations, model
/// reduction problems, and linear-quadratic optimal control problems. Users' guide" (1999).
/// </summary>
internal static class Lyapack
{
    public const string StripNote =
        "The guide writes .1<x<=.3 and .7<x<=.9, which MATLAB reads as x <= 0.1 and x <= 0.7. These are used here.";

    public static PenzlShifts Shifts { get; } =
        new() { Count = 15, ArnoldiSteps = 50, InverseArnoldiSteps = 25, StartWithOnes = true };

    /// <summary>No target and no compression: ADI runs until rounding stops it.</summary>
    public static Adi UntilStagnation { get; } =
        new() { Shifts = Shifts, Tolerance = 0, StopOnStagnation = true, Compress = false };

    /// <summary>Newton's method with full steps and accurate inner solves.</summary>
    public static Newton PlainNewton { get; } = new() { Inexact = false, LineSearch = false };

    /// <summary>Laplace(u) - 10 x u_x - 100 y u_y on the unit square.</summary>
    public static LinearSystem Convection(int points) =>
        WithStrips(points, ConvectionDiffusion(points, [x => 10 * x[0], x => 100 * x[1]]));

    public static LinearSystem Heat(int points) => WithStrips(points, ConvectionDiffusion(points, [_ => 0, _ => 0]));

    /// <summary>The guide's pictures: the Hankel values, the system's response, and each model's error.</summary>
    public static Panel[] Reductions(FrequencyResponse response, params (string Name, ReductionResult Result)[] models)
    {
        var grid = response.Frequencies;
        var errors = models.Select((each, place) => new Curve(
            $"{each.Name}, order {each.Result.Model.Order}",
            grid.Zip(response.ErrorCurve(each.Result.Model.Response(grid))),
            place == 1 ? Stroke.Dashed : Stroke.Line));
        return
        [
            Panels.HankelValues(models[0].Result),
            Panels.OverFrequency("Bode magnitude", new Curve("System", grid.Zip(response.Magnitudes))),
            Panels.OverFrequency("Error", [.. errors]),
        ];
    }

    private static LinearSystem WithStrips(int points, Matrix<double> a) =>
        new(a, Indicator(points, 2, x => x[0] <= 0.1), Indicator(points, 2, x => x[0] <= 0.7).Transpose());
}
