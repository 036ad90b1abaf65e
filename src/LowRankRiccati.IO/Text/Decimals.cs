using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.IO.Text;

/// <summary>
/// Converts the numbers that fill most files, w / 10^k with w below 10^19 and k up to 27, by one exact integer
/// division. That is correctly rounded, and much faster than the general parser.
/// </summary>
internal static class Decimals
{
    private const ulong RoomForADigit = 1_000_000_000_000_000_000;

    private static readonly ulong[] PowersOfFive =
        [.. Enumerable.Range(0, 28).Select(k => (ulong)BigInteger.Pow(5, k))];

    /// <summary>Reads such a number from the start of the text. False leaves it to the general parser.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> text, out double value, out int length)
    {
        (value, length) = (0, 0);
        int start = text is [(byte)'-', ..] ? 1 : 0, i = start, point = -1;
        ulong w = 0;
        for (; i < text.Length; i++)
        {
            uint digit = (uint)(text[i] - '0');
            if (digit <= 9 && w < RoomForADigit)
                w = (10 * w) + digit;
            else if (text[i] == '.' && point < 0)
                point = i;
            else
                break;
        }

        int k = point < 0 ? 0 : i - point - 1;
        if (text[i..] is [(byte)'e' or (byte)'E', (byte)'+' or (byte)'-', var tens, var ones, ..]
            && char.IsAsciiDigit((char)tens) && char.IsAsciiDigit((char)ones))
        {
            k += (text[i + 1] == '-' ? 1 : -1) * ((10 * (tens - '0')) + ones - '0');
            i += "e+00".Length;
        }

        if (w == 0 || (uint)k >= PowersOfFive.Length || (i < text.Length && text[i] > ' '))
            return false;
        (value, length) = ((start == 0 ? 1 : -1) * Quotient(w, k), i);
        return true;
    }

    // w / 5^k to 62 bits or more. The last one tells of any remainder, so that converting to a double rounds once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Quotient(ulong w, int k)
    {
        int up = BitOperations.LeadingZeroCount(w), down = BitOperations.LeadingZeroCount(PowersOfFive[k]);
        var (quotient, remainder) = UInt128.DivRem((UInt128)(w << up) << 62, PowersOfFive[k] << down);
        return Math.ScaleB((long)quotient | (remainder == 0 ? 0L : 1L), down - up - 62 - k);
    }
}
