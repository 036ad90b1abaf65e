using LowRankRiccati.Discrete;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Units;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>
/// The normal form of every continuous-time equation, with (F, M) and B from the loop:
/// <code>F X M' + M X F' + W T W' - M X B J B' X M' = 0.</code>
/// The weight R is absorbed into B, which leaves the signs J. X closes the loop further, by the feedback M X B J.
/// </summary>
/// <param name="Loop">The pencil at X = 0. Its feedback holds a cross term, or the gain of a Newton step.</param>
/// <param name="Constant">W T W'.</param>
/// <param name="InputSigns">J.</param>
/// <param name="IsQuadratic">False drops the last term, which leaves a Lyapunov equation.</param>
/// <param name="Scale">The norm that residuals are relative to.</param>
internal sealed record Equation(ClosedLoop Loop, LowRank Constant, double[] InputSigns, bool IsQuadratic, double Scale)
{
    /// <summary>Whether the same data stand for the equation of <see cref="DiscreteTerms"/> instead.</summary>
    public bool IsDiscrete { get; init; }

    /// <summary>The transform that made this equation from a discrete one, whose residual is what counts.</summary>
    public CayleyTransform? Origin { get; init; }

    /// <summary>The scaling that made this equation from the user's, in whose units X is checked.</summary>
    public Rescaling? Rescaling { get; init; }

    /// <summary>The equation that X is checked against. That of a Newton step has no discrete counterpart.</summary>
    public Equation Checked =>
        Origin?.Discrete is { } discrete && discrete.IsQuadratic == IsQuadratic ? discrete : this;

    public SolveContext Context => Loop.Context;

    public Rows Rows => Loop.Rows;

    /// <summary>B J B'.</summary>
    public LowRank Inputs => new(Loop.B, InputSigns);

    /// <summary>Whether the wanted solution is semidefinite, and can only make the loop more stable.</summary>
    public bool IsSemidefinite => Constant.IsSemidefinite && (!IsQuadratic || Inputs.IsSemidefinite);

    /// <summary>The Lyapunov equation of a loop, with residuals relative to its own constant term.</summary>
    public static Equation Lyapunov(ClosedLoop loop, LowRank constant) =>
        new(loop, constant, LowRank.Outer(loop.B).Signs, IsQuadratic: false, constant.Norm(loop.Rows));

    /// <summary>The loop's feedback plus M X B J.</summary>
    public Block<double> FeedbackOf(LowRank x) =>
        IsDiscrete ? DiscreteTerms.Feedback(this, x) : (Loop.M(x.Times(Loop.B, Rows)) * Inputs.Core).Add(1, Loop.K);

    /// <summary>The relative residual of any X, from one tall QR factorisation in O(n k^2).</summary>
    public double ResidualOf(LowRank x) => Relative(ResidualNorm(x));

    public double ResidualNorm(LowRank x)
    {
        if (Checked.IsDiscrete)
            return DiscreteTerms.ResidualNorm(Checked, x);

        int k = x.Rank;
        var r = Rows.TriangularFactor(Block<double>.SideBySide(Loop.F(x.Factor), Loop.M(x.Factor), Constant.Factor));
        var mx = r.Columns(k..(2 * k)) * x.Core;
        var residual = (r.Columns(..k) * mx.Transposed).SymmetricPart().Scale(2)
            .Add(1, (Constant with { Factor = r.Columns((2 * k)..) }).ToDense());
        if (IsQuadratic)
            residual.Add(-1, new LowRank(mx * Rows.Inner(x.Factor, Loop.B), InputSigns).ToDense());
        return residual.Norm();
    }

    /// <summary>The relative norm of the residual that a recurrence has found along with this feedback.</summary>
    public double Measure(LowRank residual, ReadOnlyBlock<double> feedback) =>
        Relative((Origin?.ToDiscrete(residual, feedback) ?? residual).Norm(Rows));

    public double Relative(double norm) => norm == 0 ? 0 : norm / Scale;
}
