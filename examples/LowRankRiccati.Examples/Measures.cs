using LowRankRiccati.Reduction;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Examples;

/// <summary>Figures that several cases report.</summary>
internal static class Measures
{
    /// <summary>The Frobenius norm of the difference, relative to the larger of the two.</summary>
    public static double Distance(Matrix<double> x, Matrix<double> y) =>
        (x - y).FrobeniusNorm() / Math.Max(x.FrobeniusNorm(), y.FrobeniusNorm());

    /// <summary>The trace of a semidefinite solution.</summary>
    public static double Trace(LowRankSolution solution) => solution.Z.Enumerate().Sum(entry => entry * entry);

    /// <summary>The largest error of a reduced model at the frequencies of the large system's response.</summary>
    public static double LargestError(FrequencyResponse response, ReductionResult result) =>
        response.ErrorCurve(result.Model.Response(response.Frequencies)).Max();

    /// <summary>The ADI steps of all Newton steps together.</summary>
    public static int InnerSteps(RiccatiResult result) => result.NewtonSteps.Sum(step => step.InnerHistory.Count - 1);
}
