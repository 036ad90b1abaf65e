using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LowRankRiccati.LinearAlgebra.Kernels;

/// <summary>A SIMD register. Kernels are written once against this and compiled per width.</summary>
internal unsafe interface IRegister<TReal, TVector>
    where TReal : unmanaged
    where TVector : unmanaged
{
    /// <summary>Numbers per register.</summary>
    static abstract int Count { get; }

    static abstract TVector Load(TReal* source);

    static abstract void Store(TVector value, TReal* destination);

    static abstract TVector Broadcast(TReal value);

    /// <summary>a b + sum, fused where the processor can.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector sum);
}

/// <summary>A SIMD register of doubles.</summary>
internal interface ISimd<TVector> : IRegister<double, TVector>
    where TVector : unmanaged
{
    static abstract double Sum(TVector value);
}

internal readonly unsafe struct Simd512 : ISimd<Vector512<double>>
{
    public static int Count => 8;

    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static void Store(Vector512<double> value, double* destination) => value.Store(destination);

    public static Vector512<double> Broadcast(double value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> sum) =>
        Vector512.MultiplyAddEstimate(a, b, sum);

    public static double Sum(Vector512<double> value) => Vector512.Sum(value);
}

internal readonly unsafe struct Simd256 : ISimd<Vector256<double>>
{
    public static int Count => 4;

    public static Vector256<double> Load(double* source) => Vector256.Load(source);

    public static void Store(Vector256<double> value, double* destination) => value.Store(destination);

    public static Vector256<double> Broadcast(double value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> sum) =>
        Vector256.MultiplyAddEstimate(a, b, sum);

    public static double Sum(Vector256<double> value) => Vector256.Sum(value);
}

internal readonly unsafe struct Simd128 : ISimd<Vector128<double>>
{
    public static int Count => 2;

    public static Vector128<double> Load(double* source) => Vector128.Load(source);

    public static void Store(Vector128<double> value, double* destination) => value.Store(destination);

    public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> sum) =>
        Vector128.MultiplyAddEstimate(a, b, sum);

    public static double Sum(Vector128<double> value) => Vector128.Sum(value);
}
