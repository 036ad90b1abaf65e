using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using ComplexMatrix = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace LowRankRiccati.Reduction;

/// <summary>Samples of a transfer function G on the imaginary axis.</summary>
public sealed class FrequencyResponse
{
    private readonly Block<Complex>[] samples;

    private FrequencyResponse(double[] frequencies, Block<Complex>[] samples)
    {
        (Frequencies, this.samples) = (frequencies.AsReadOnly(), samples);
        Values = [.. samples.Select(g => ComplexMatrix.Build.Dense(g.RowCount, g.ColumnCount, (i, j) => g[i, j]))];
        Magnitudes = [.. samples.Select(SpectralNorm)];
    }

    /// <summary>The angular frequencies w.</summary>
    public IReadOnlyList<double> Frequencies { get; }

    /// <summary>G(i w) at each frequency, q x m.</summary>
    public IReadOnlyList<ComplexMatrix> Values { get; }

    /// <summary>The largest singular value of G(i w) at each frequency.</summary>
    public IReadOnlyList<double> Magnitudes { get; }

    /// <summary>Frequencies in geometric progression, both ends included.</summary>
    /// <exception cref="InvalidInputException">The range is empty or not positive, or has one point.</exception>
    public static IReadOnlyList<double> LogarithmicGrid(double lowest, double highest, int count)
    {
        if (!(lowest > 0 && lowest < highest && double.IsFinite(highest) && count >= 2))
            throw new InvalidInputException("A logarithmic grid needs 0 < lowest < highest and at least two points.");
        return [.. Enumerable.Range(0, count).Select(i => i / (count - 1.0))
            .Select(t => Math.Pow(lowest, 1 - t) * Math.Pow(highest, t))];
    }

    /// <summary>The error curve: the largest singular value of the difference at each frequency.</summary>
    /// <exception cref="InvalidInputException">The frequencies or the shapes differ.</exception>
    public IReadOnlyList<double> ErrorCurve(FrequencyResponse other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (!Frequencies.SequenceEqual(other.Frequencies))
            throw new InvalidInputException("The two responses are sampled at different frequencies.");
        return [.. samples.Zip(other.samples, (g, h) => (g.RowCount, g.ColumnCount) == (h.RowCount, h.ColumnCount)
            ? SpectralNorm(g - h)
            : throw new InvalidInputException("The two systems have different numbers of inputs or outputs."))];
    }

    internal static FrequencyResponse Sample(IEnumerable<double> frequencies, Func<Complex, Block<Complex>> transfer)
    {
        ArgumentNullException.ThrowIfNull(frequencies);
        double[] grid = [.. frequencies];
        return Array.TrueForAll(grid, double.IsFinite)
            ? new(grid, [.. grid.Select(At)])
            : throw new InvalidInputException("A frequency is not finite.");

        Block<Complex> At(double frequency)
        {
            try
            {
                return transfer(new Complex(0, frequency));
            }
            catch (SingularMatrixException)
            {
                throw new InvalidInputException($"The system has a pole at the frequency {Text.Of(frequency)}.");
            }
        }
    }

    // The real form of G has the same singular values, each twice.
    internal static double SpectralNorm(Block<Complex> g) => g.IsEmpty ? 0 : new Svd(Block<double>.SideBySide(
        g.Parts().Transposed.ToBlock(), (Complex.ImaginaryOne * g).Parts().Transposed.ToBlock())).Values[0];
}
