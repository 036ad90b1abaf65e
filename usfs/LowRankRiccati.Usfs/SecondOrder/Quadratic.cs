using System.Numerics;
using System.Runtime.CompilerServices;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Sparse;
using LowRankRiccati.LinearAlgebra.Sparse.Direct;

namespace LowRankRiccati.Usfs;

/// <summary>The three matrices of a second-order system on one pattern, analysed for all their combinations.</summary>
internal sealed class Quadratic
{
    private readonly double[] mass;
    private readonly double[] friction;
    private readonly double[] spring;
    private readonly (double Mass, double Friction, double Spring) sizes;

    public Quadratic(SparseOperator mass, SparseOperator friction, SparseOperator spring)
    {
        var (pattern, _) = CompressedColumns.OnCommonPattern(mass.Matrix, friction.Matrix);
        (pattern, _) = CompressedColumns.OnCommonPattern(pattern, spring.Matrix);
        (this.mass, this.friction, this.spring) = (ValuesOf(mass), ValuesOf(friction), ValuesOf(spring));
        sizes = (this.mass.Sum(Math.Abs), this.friction.Sum(Math.Abs), this.spring.Sum(Math.Abs));
        Analysis = new(pattern, mass.IsSymmetric && friction.IsSymmetric && spring.IsSymmetric);

        double[] ValuesOf(SparseOperator term) => CompressedColumns.OnCommonPattern(pattern, term.Matrix).Item2.Values;
    }

    public SparseAnalysis Analysis { get; }

    /// <summary>Whether a^2 K outweighs the other terms of e^2 M - a e D + a^2 K.</summary>
    public bool StiffnessDominates(double a, double e) =>
        a * a * sizes.Spring > (e * e * sizes.Mass) + (a * e * sizes.Friction);

    /// <summary>What a factorisation keeps of the matrix itself.</summary>
    public long BytesOfValues<T>() => (long)mass.Length * Unsafe.SizeOf<T>();

    public IFactorization<T> Factorize<T>(T ofMass, T ofFriction, T ofSpring)
        where T : unmanaged, INumberBase<T>
    {
        // The solver combines two real arrays, which here are the real and the imaginary part.
        double[] real = Combine(Scalar.Real(ofMass), Scalar.Real(ofFriction), Scalar.Real(ofSpring));
        double[] imaginary = Scalar.IsComplex<T>()
            ? Combine(Scalar.Imaginary(ofMass), Scalar.Imaginary(ofFriction), Scalar.Imaginary(ofSpring))
            : real;
        return Analysis.Factorize(T.One, real, Scalar.From<T>(0, 1), imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Combine(double ofMass, double ofFriction, double ofSpring)
    {
        double[] sum = GC.AllocateUninitializedArray<double>(mass.Length);
        for (int p = 0; p < sum.Length; p++)
            sum[p] = (ofMass * mass[p]) + (ofFriction * friction[p]) + (ofSpring * spring[p]);
        return sum;
    }
}
