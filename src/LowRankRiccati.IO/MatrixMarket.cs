using LowRankRiccati.IO.Text;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO;

/// <summary>Reads and writes real matrices in the Matrix Market format.</summary>
public static class MatrixMarket
{
    /// <summary>Reads a file, gzipped or not: coordinates as a sparse matrix, an array as a dense one.</summary>
    /// <exception cref="MatrixFileException">The file is missing, damaged or complex.</exception>
    public static Matrix<double> Read(string path) => InputFile.Read(path, file =>
    {
        using var lines = new LineReader(path, file);
        return MarketReader.Read(lines);
    });

    /// <summary>
    /// Writes a matrix with enough digits to read it back exactly, gzipped if the path ends in <c>.gz</c>.
    /// </summary>
    /// <exception cref="MatrixFileException">The file cannot be written; an earlier one is left as it was.</exception>
    public static void Write(string path, Matrix<double> matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        OutputFiles.Write(path, (path, stream => MarketWriter.Write(stream, matrix, path.HasExtension(".gz"))));
    }
}
