using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Iteration;

/// <summary>
/// The small real algebra of one step of ADI or RADI. The shift p = a + ib gives a block V, or [Re V, Im V] for a
/// conjugate pair, with
/// <code>F V = W H - M V L,   H = I or [I 0],   L = a I + O,   O = [0 bI; -bI 0].</code>
/// Adding V Y V' to X turns the residual W T W' into one of the same form, with W + M V Y H' T for W, if P = Y^-1
/// solves
/// <code>P L + L' P + N = 0,   N = H' T H + V' B J B' V.</code>
/// That is RADI (Benner, Bujanovic, Kuerschner and Saak, "RADI: a low-rank ADI-type algorithm for large scale algebraic
/// Riccati equations", 2018), and without B it is low-rank ADI. For H = 0, V spans eigenvectors, and the step mirrors
/// their eigenvalue -p into the left half plane and leaves the residual as it is.
/// </summary>
internal static class AdiStep
{
    /// <summary>The number of steps that a shift stands for.</summary>
    public static int Count(Complex shift) => shift.Imaginary == 0 ? 1 : 2;

    /// <summary>L, for a V of this many columns.</summary>
    public static Block<double> ShiftMatrix(Complex shift, int columns)
    {
        int half = shift.Imaginary == 0 ? columns : columns / 2;
        return Block<double>.Generate(columns, columns, (i, j) =>
            i == j ? shift.Real : j == i + half ? shift.Imaginary : i == j + half ? -shift.Imaginary : 0);
    }

    /// <summary>Y for the given N.</summary>
    /// <exception cref="SingularMatrixException">P is singular.</exception>
    public static LowRank Core(Complex shift, ReadOnlyBlock<double> n)
    {
        // P is the integral of exp(L't) N exp(Lt), and exp(Lt) = exp(at) (cos(bt) I + sin(bt) O / b). No term cancels.
        double a = shift.Real, size = shift.Magnitude;
        var o = ShiftMatrix(new Complex(0, shift.Imaginary / size), n.ColumnCount);
        var no = n * o;
        var p = ((1 + (a / size * a / size)) / (-4 * a) * n)
            .Add(1 / (2 * size), no.SymmetricPart())
            .AddProduct(1 / (-4 * a), o.Transposed, no);

        var factored = LowRank.Of(p.SymmetricPart());
        return factored.Rank == n.ColumnCount
            ? factored.Inverse()
            : throw new SingularMatrixException("The small equation of a RADI step is singular.");
    }
}
