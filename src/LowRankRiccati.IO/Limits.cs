namespace LowRankRiccati.IO;

/// <summary>What a file may ask for. Readers check these before they allocate.</summary>
internal static class Limits
{
    public const int Dimension = 100_000_000;
    public const int Entries = 2_000_000_000;
    public const int LineBytes = 1 << 20;
    public const int NameBytes = 256;
    public const int Nesting = 32;

    /// <summary>Deflate cannot expand its input by more than this factor.</summary>
    public const int Inflation = 1032;
}
