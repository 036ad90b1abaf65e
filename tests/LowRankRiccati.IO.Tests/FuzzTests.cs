using System.Globalization;
using System.Text;

namespace LowRankRiccati.IO.Tests;

/// <summary>A damaged file gives a matrix or the typed error. LRR_FUZZ_FILES asks for a longer run.</summary>
public sealed class FuzzTests : FileTest
{
    private const int QuickRun = 4800;

    private static readonly string[] Names =
    [
        "coordinate.mtx", "array.mtx", "symmetric.mtx", "utf16.mtx", "packed.mtx.gz", "workspace4.mat",
        "workspace5.mat", "big-endian5.mat", "written7.mat", "compressed7.mat", "workspace73.mat", "written73.mat",
    ];

    public static TheoryData<string> Samples => [.. Names];

    [Theory]
    [MemberData(nameof(Samples))]
    public void Only_the_typed_error_comes_out_of_a_damaged_file(string name)
    {
        string asked = Environment.GetEnvironmentVariable("LRR_FUZZ_FILES");
        double files = asked is null ? QuickRun : int.Parse(asked, CultureInfo.InvariantCulture);

        AssertOnlyTypedErrors(Sample(name), (int)Math.Ceiling(files / Names.Length), name);
    }

    private byte[] Sample(string name)
    {
        var sparse = Build.Sparse(7, 5, (i, j) => (i + j) % 3 == 0 ? Math.Sin(i - j) : 0);
        var dense = Build.Dense(3, 4, (i, j) => Math.Exp(i - (3 * j)));
        var system = Named(("A", sparse), ("B", dense), ("D", Build.Dense(0, 2)));
        string symmetric = "%%MatrixMarket matrix coordinate real symmetric\r\n% A\r\n3 3 2\r\n1 1 1D0\r\n3 2 -.5\r\n";
        return name switch
        {
            "coordinate.mtx" or "packed.mtx.gz" => Written(path => MatrixMarket.Write(path, sparse)),
            "array.mtx" => Written(path => MatrixMarket.Write(path, dense)),
            "symmetric.mtx" => Encoding.UTF8.GetBytes(symmetric),
            "utf16.mtx" => Encoding.Unicode.GetBytes('\uFEFF' + symmetric),
            "workspace4.mat" => Version4Tests.Workspace(new()),
            "workspace5.mat" => MatFileTests.Workspace(new()),
            "big-endian5.mat" => MatFileTests.Workspace(new(true)),
            "written7.mat" => Written(path => MatFile.Write(path, system)),
            "compressed7.mat" => Written(path => MatFile.Write(path, system, compress: true)),
            "workspace73.mat" => Version73Tests.Workspace(),
            _ => Written(path => MatFile.WriteWithin(path, system, false, null, largestInVersion7: 0)),
        };

        byte[] Written(Action<string> write)
        {
            write(PathOf(name));
            return File.ReadAllBytes(PathOf(name));
        }
    }
}
