using System.IO.Compression;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.IO.Tests;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class FileTest : IDisposable
{
    protected static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("lrr-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Dictionary<string, Matrix<double>> Named(params (string Name, Matrix<double> Matrix)[] matrices) =>
        matrices.ToDictionary();

    protected static Matrix<double> Scalar(double value) => Build.Dense(1, 1, value);

    protected static string Refusal(Action action) => Assert.Throws<MatrixFileException>(action).Message;

    protected static void AssertSameBits(Matrix<double> expected, Matrix<double> actual)
    {
        Assert.Equal((expected.RowCount, expected.ColumnCount), (actual.RowCount, actual.ColumnCount));
        Assert.Equal(expected.Storage.IsDense, actual.Storage.IsDense);
        Assert.Equal(
            Array.ConvertAll(expected.ToColumnMajorArray(), BitConverter.DoubleToInt64Bits),
            Array.ConvertAll(actual.ToColumnMajorArray(), BitConverter.DoubleToInt64Bits));
    }

    protected static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    protected void AssertOnlyTypedErrors(byte[] original, int trials, string name = "m.mat")
    {
        var random = new Random(3);
        var errors = Enumerable.Range(0, trials)
            .Select(_ => Record.Exception(() => Read(Put(name, random.Scramble(original)))))
            .OfType<Exception>().ToList();
        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.IsType<MatrixFileException>(error));

        static object Read(string path) =>
            path.HasExtension(".mat") ? MatFile.Read(path, readsPages: true) : MatrixMarket.Read(path);
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Put(string name, string text) => Put(name, Encoding.UTF8.GetBytes(text));

    protected string Put(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }
}
