using System.Numerics;
using static System.FormattableString;

namespace LowRankRiccati;

/// <summary>Numbers as they appear in messages, whatever the user's locale.</summary>
internal static class Text
{
    public static string Of(double value) => Invariant($"{value:g4}");

    /// <summary>A real number, or a conjugate pair.</summary>
    public static string Of(Complex value) =>
        value.Imaginary == 0 ? Of(value.Real) : $"{Of(value.Real)} +- {Of(Math.Abs(value.Imaginary))}i";

    /// <summary>One number without its conjugate, and with the digits to tell close eigenvalues apart.</summary>
    public static string OfOne(Complex value) => Invariant($"{value.Real + 0:g6}") + (value.Imaginary == 0
        ? ""
        : Invariant($" {(value.Imaginary < 0 ? '-' : '+')} {Math.Abs(value.Imaginary):g6}i"));
}
