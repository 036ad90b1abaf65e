using System.Numerics;

namespace LowRankRiccati.Shifts;

/// <summary>A piece of a sector in the left half plane that holds the eigenvalues of a stable pencil.</summary>
public sealed class SpectralBounds
{
    /// <summary>Takes the bounds that Wachspress calls a, b and alpha.</summary>
    /// <param name="nearest">The least distance of an eigenvalue from the imaginary axis.</param>
    /// <param name="farthest">The greatest such distance.</param>
    /// <param name="angle">The greatest angle between an eigenvalue and the negative real axis, in radians.</param>
    /// <exception cref="InvalidInputException">The bounds describe no region in the open left half plane.</exception>
    public SpectralBounds(double nearest, double farthest, double angle = 0)
    {
        if (!(nearest > 0 && nearest <= farthest && double.IsFinite(farthest)))
        {
            throw new InvalidInputException(
                $"Spectral bounds need 0 < nearest <= farthest, but are {Text.Of(nearest)} and {Text.Of(farthest)}.");
        }

        if (angle is not (>= 0 and < Math.PI / 2))
            throw new InvalidInputException($"The angle must be in [0, pi/2), but is {Text.Of(angle)}.");
        (Nearest, Farthest, Angle) = (nearest, farthest, angle);
    }

    /// <summary>The least distance of an eigenvalue from the imaginary axis.</summary>
    public double Nearest { get; }

    /// <summary>The greatest distance of an eigenvalue from the imaginary axis.</summary>
    public double Farthest { get; }

    /// <summary>The greatest angle between an eigenvalue and the negative real axis, in radians.</summary>
    public double Angle { get; }

    /// <summary>The corners on or above the real axis.</summary>
    internal Complex[] Corners =>
        [new(-Nearest, Nearest * Math.Tan(Angle)), new(-Farthest, Farthest * Math.Tan(Angle))];

    internal static SpectralBounds Around(IReadOnlyList<Complex> points) =>
        new(points.Min(point => -point.Real), points.Max(point => -point.Real), points.Max(AngleOf));

    internal static double AngleOf(Complex point) => Math.Atan2(Math.Abs(point.Imaginary), -point.Real);
}
