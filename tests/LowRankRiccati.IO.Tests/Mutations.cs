namespace LowRankRiccati.IO.Tests;

internal static class Mutations
{
    /// <summary>A copy that is cut short, or has one byte dropped, inserted or changed.</summary>
    public static byte[] Mutate(this Random random, byte[] bytes)
    {
        int at = random.Next(bytes.Length);
        byte any = (byte)random.Next(256);
        return random.Next(6) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], any, .. bytes[at..]],
            3 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
            _ => [.. bytes[..at], any, .. bytes[(at + 1)..]],
        };
    }
}
