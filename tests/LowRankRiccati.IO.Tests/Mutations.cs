namespace LowRankRiccati.IO.Tests;

internal static class Mutations
{
    private static readonly byte[][] Extremes =
        [[0, 0, 0, 0], [255, 255, 255, 255], [255, 255, 255, 127], [0, 0, 0, 128], [0, 0, 1, 0], [.. "99999999"u8]];

    /// <summary>A copy with up to three mutations, among them sizes and addresses at their extremes.</summary>
    public static byte[] Scramble(this Random random, byte[] bytes)
    {
        for (int left = random.Next(1, 4); left > 0 && bytes.Length > 4; left--)
        {
            int at = 4 * random.Next(bytes.Length / 4);
            bytes = random.Next(3) > 0
                ? random.Mutate(bytes)
                : [.. bytes[..at], .. Extremes[random.Next(Extremes.Length)], .. bytes[(at + 4)..]];
        }

        return bytes;
    }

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
