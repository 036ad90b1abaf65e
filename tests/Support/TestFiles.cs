namespace LowRankRiccati.Testing;

/// <summary>Finds files in the checkout and in the public data beside it.</summary>
internal static class TestFiles
{
    private static readonly string Root = FindRoot();

    public static string InRepository(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>A path under <c>../shared/data</c>. Skips the test where that folder is absent.</summary>
    public static string PublicData(string relativePath)
    {
        string folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));
        Assert.SkipUnless(Directory.Exists(folder), "The public data folder ../shared/data is absent.");
        return Path.Combine(folder, relativePath);
    }

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "LowRankRiccati.sln")))
                return folder.FullName;
        }

        throw new InvalidOperationException("The tests must run inside the checkout.");
    }
}
