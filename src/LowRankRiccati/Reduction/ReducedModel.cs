using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace LowRankRiccati.Reduction;

/// <summary>The small dense system E x' = A x + B u, y = C x + D u.</summary>
public sealed class ReducedModel
{
    internal ReducedModel(StateSpace system, Projection projection)
    {
        var (pencil, left, right) = (system.Pencil, projection.Left, projection.Right);
        Projection = projection;
        A = pencil.Rows.Inner(left, pencil.TimesA(right, transposed: false)).AsMatrix();
        B = pencil.Rows.Inner(left, system.B).AsMatrix();
        C = pencil.Rows.Inner(system.CTransposed, right).AsMatrix();
        D = system.D.Clone().AsMatrix();
        E = projection.GivesIdentityE ? null : pencil.Rows.Inner(left, pencil.TimesE(right, false)).AsMatrix();
        IsStable = Order == 0 || HasStablePoles();
    }

    /// <summary>The number of states, k.</summary>
    public int Order => A.RowCount;

    /// <summary>W' A V, k x k.</summary>
    public Matrix<double> A { get; }

    /// <summary>W' B, k x m.</summary>
    public Matrix<double> B { get; }

    /// <summary>C V, q x k.</summary>
    public Matrix<double> C { get; }

    /// <summary>The feedthrough of the large system, q x m.</summary>
    public Matrix<double> D { get; }

    /// <summary>W' E V, or null where that is the identity, as it always is with <see cref="Lrsrm"/>.</summary>
    public Matrix<double>? E { get; }

    /// <summary>Whether E is nonsingular and every pole has a negative real part.</summary>
    public bool IsStable { get; }

    internal Projection Projection { get; }

    private ReadOnlyBlock<double> Mass => E?.AsBlock() ?? Block<double>.Identity(Order);

    /// <summary>C (i w E - A)^-1 B + D at each angular frequency w.</summary>
    /// <exception cref="InvalidInputException">A frequency is not finite, or is a pole.</exception>
    public FrequencyResponse Response(
        IEnumerable<double> frequencies,
        SolverOptions? options = null,
        CancellationToken cancellationToken = default) =>
        SolverCall.Run(options, cancellationToken, () => FrequencyResponse.Sample(frequencies, Transfer));

    internal Block<Complex> Transfer(Complex s)
    {
        var x = new Lu<Complex>((s * Mass.As<Complex>()) - Lifted(A)).Solve(Lifted(B));
        return Lifted(D) + (Lifted(C) * x);

        static ReadOnlyBlock<Complex> Lifted(Matrix<double> matrix) => matrix.AsBlock().As<Complex>();
    }

    private bool HasStablePoles()
    {
        try
        {
            return RealSchur.EigenvaluesOf(new Lu<double>(Mass).Solve(A.AsBlock())).All(pole => pole.Real < 0);
        }
        catch (SingularMatrixException)
        {
            return false;
        }
    }
}
