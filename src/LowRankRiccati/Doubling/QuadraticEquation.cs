using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;

namespace LowRankRiccati.Doubling;

/// <summary>
/// A0 + A1 Z + A2 Z^2 = 0 under cyclic reduction, whose step gives the equation for Z^2. Only the leading columns of A0
/// and the trailing ones of A2 are held: the others are zero, and stay so.
/// </summary>
/// <param name="A0">The constant coefficient.</param>
/// <param name="A1">The linear coefficient.</param>
/// <param name="A2">The quadratic coefficient.</param>
/// <param name="Hat">Tends to A1 + A2 Z of the first equation, for its solution Z of least spectral radius.</param>
internal sealed record QuadraticEquation(Block<double> A0, Block<double> A1, Block<double> A2, Block<double> Hat)
{
    public QuadraticEquation(Block<double> a0, Block<double> a1, Block<double> a2)
        : this(a0, a1, a2, a1)
    {
    }

    /// <summary>The error of <see cref="Hat"/> is proportional to both |A0| and |A2|.</summary>
    public double Remainder => Math.Min(A0.Norm(), A2.Norm());

    /// <summary>
    /// The X for which [I; X] spans the deflating subspace of the eigenvalues inside the unit circle, or null after a
    /// breakdown. With M = K^-1 N, Z = [M11 + M12 X, 0; X, 0] solves a quadratic equation.
    /// </summary>
    public static Limit<Block<double>>? Subspace(
        MatrixPencil<double> pencil, int inside, double tolerance, int maxSteps)
    {
        if (Lu<double>.TryCreate(pencil.K)?.Solve(pencil.N) is not { } m)
            return null;
        var negative = -Block<double>.Identity(m.RowCount);
        var (a0, a1) = (m.Columns(..inside), Block<double>.SideBySide(negative.Columns(..inside), m.Columns(inside..)));
        var limit = new QuadraticEquation(a0, a1, negative.Columns(inside..)).Converge(tolerance, maxSteps);
        return Lu<double>.TryCreate(limit.State.Hat) is { } lu ? limit.Select(_ => -lu.Solve(a0)[inside.., ..]) : null;
    }

    /// <summary>Reduces until <see cref="Remainder"/> is at most the tolerance.</summary>
    public Limit<QuadraticEquation> Converge(double tolerance, int maxSteps) =>
        Limit.Of(this, equation => equation.Step(), equation => equation.Remainder, tolerance, maxSteps);

    /// <summary>The next equation, or null if A1 is singular.</summary>
    public QuadraticEquation? Step()
    {
        if (Lu<double>.TryCreate(A1) is not { } lu)
            return null;
        var (leading, trailing) = (..A0.ColumnCount, ^A2.ColumnCount..);
        var (s0, s2) = (lu.Solve(A0).Scale(-1), lu.Solve(A2).Scale(-1));
        var (a1, hat, update) = (A1.Clone(), Hat.Clone(), A2 * s0[trailing, ..]);
        hat.Columns(leading).Add(1, update);
        a1.Columns(leading).Add(1, update);
        a1.Columns(trailing).AddProduct(1, A0, s2[leading, ..]);
        return new(A0 * s0[leading, ..], a1, A2 * s2[trailing, ..], hat);
    }
}
