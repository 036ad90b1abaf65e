using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonsymmetric;

/// <summary>MLI, the modified linearised implicit iteration of Lu and Ma (2015): one factorisation per step.</summary>
public sealed record Mli : LinearIteration
{
    /// <summary>The solves with each factorisation, 4 by default. With 1, this is the method LI.</summary>
    public int Solves
    {
        get;
        init => field = Require.Positive(value, "The number of solves");
    } = 4;

    internal override Block<double>? Step(MMatrixEquation equation, Block<double> x) =>
        CorrectFromLeft(equation, x, Solves);
}
