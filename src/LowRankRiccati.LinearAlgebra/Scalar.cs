using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra;

/// <summary>
/// What generic code needs of the scalars double, float and <see cref="Complex"/> beyond arithmetic.
/// The compiler resolves every type test here, so the calls cost nothing.
/// </summary>
internal static class Scalar
{
    /// <summary>The spacing of doubles at 1.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsComplex<T>() => typeof(T) == typeof(Complex);

    /// <summary>The scalar with these parts. A real type takes the real part alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T From<T>(double real, double imaginary = 0)
        where T : unmanaged =>
        IsComplex<T>() ? Unsafe.BitCast<Complex, T>(new Complex(real, imaginary))
        : typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)real)
        : Unsafe.BitCast<double, T>(real);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Real<T>(T value)
        where T : unmanaged =>
        IsComplex<T>() ? Unsafe.BitCast<T, Complex>(value).Real
        : typeof(T) == typeof(float) ? Unsafe.BitCast<T, float>(value)
        : Unsafe.BitCast<T, double>(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Imaginary<T>(T value)
        where T : unmanaged => IsComplex<T>() ? Unsafe.BitCast<T, Complex>(value).Imaginary : 0;

    public static Complex ToComplex<T>(T value)
        where T : unmanaged => new(Real(value), Imaginary(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Conjugate<T>(T value)
        where T : unmanaged => From<T>(Real(value), -Imaginary(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Abs<T>(T value)
        where T : unmanaged => IsComplex<T>() ? Unsafe.BitCast<T, Complex>(value).Magnitude : Math.Abs(Real(value));

    /// <summary>|Re| + |Im|: as good as the modulus for choosing pivots, and much cheaper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Size<T>(T value)
        where T : unmanaged =>
        IsComplex<T>() ? Math.Abs(Real(value)) + Math.Abs(Imaginary(value)) : Math.Abs(Real(value));
}
