using System.Numerics;
using static System.FormattableString;

namespace LowRankRiccati;

/// <summary>Checks of numeric options.</summary>
internal static class Require
{
    public static double NonNegative(double value, string name) =>
        value >= 0 && double.IsFinite(value)
            ? value
            : throw new InvalidInputException(Invariant($"{name} must be zero or more, but is {value}."));

    public static T Positive<T>(T value, string name)
        where T : INumber<T> =>
        value > T.Zero
            ? value
            : throw new InvalidInputException(Invariant($"{name} must be positive, but is {value}."));

    public static double FinitePositive(double value, string name) => Positive(NonNegative(value, name), name);

    public static T Defined<T>(T value)
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new InvalidInputException($"{value} is no {typeof(T).Name}.");
}
