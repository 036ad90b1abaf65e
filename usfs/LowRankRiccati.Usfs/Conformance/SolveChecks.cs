using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>Tries solves with a A + e E against the products, and finds what a wrong one inverts.</summary>
internal sealed class SolveChecks
{
    private readonly Trial trial;
    private readonly (Complex A, Complex E)[] combinations;

    public SolveChecks(Trial trial, IEnumerable<Complex>? shifts)
    {
        this.trial = trial;

        // Shifts as large as the spectrum make A and E count equally. The factors keep them off round eigenvalues.
        var x = trial.Random<double>();
        double size = Pencil.Rows.Norm(Pencil.TimesA(x, false)) / Pencil.Rows.Norm(Pencil.TimesE(x, false));
        size = double.IsNormal(size) ? size : 1;
        shifts ??= [-0.73 * size, -0.031 * size, new Complex(-0.41, 0.59) * size, new Complex(-0.047, -0.023) * size];
        combinations =
        [
            .. shifts.Select(shift => (Complex.One, shift)),
            (-0.5, 1.1 * size), (new Complex(2, 1), new Complex(-1.3, 0.7) * size), (1, 0), (0, 1),
        ];
    }

    private Pencil Pencil => trial.Pencil;

    /// <summary>All factorisations exist before the first is used, as in a solver's cache.</summary>
    public List<ConformanceCheck> Run(bool transposed)
    {
        List<IDisposable> alive = [];
        try
        {
            List<Func<ConformanceCheck>?> solves =
            [
                .. combinations.Select(c => c.A.Imaginary == 0 && c.E.Imaginary == 0
                    ? Prepare(c.A.Real, c.E.Real, transposed, alive)
                    : Prepare(c.A, c.E, transposed, alive)),
            ];
            return [.. solves.OfType<Func<ConformanceCheck>>().Select(solve => solve())];
        }
        finally
        {
            alive.ForEach(factorization => factorization.Dispose());
        }
    }

    private static string Show<T>(T value)
        where T : unmanaged => Text.Of(Scalar.Real(value)) + Scalar.Imaginary(value) switch
        {
            0 => "",
            > 0 and var imaginary => $"+{Text.Of(imaginary)}i",
            var imaginary => $"{Text.Of(imaginary)}i",
        };

    // Null for A or E alone, if the pencil says that it is singular.
    private Func<ConformanceCheck>? Prepare<T>(T a, T e, bool transposed, List<IDisposable> alive)
        where T : unmanaged, INumberBase<T>
    {
        string name = $"Factorize({Show(a)}, {Show(e)})";
        IFactorization<T>? factorization = null;
        var setup = trial.Try(name, _ =>
        {
            try
            {
                alive.Add(factorization = Pencil.FactorizeAs(a, e));
            }
            catch (SingularMatrixException) when (a == T.Zero || e == T.Zero)
            {
                // No solver depends on these.
            }

            return new(name, 0, fault: null);
        });
        if (factorization is null)
            return setup.Fault is null || transposed ? null : () => setup;

        return () => trial.Try(Trial.Name($"{name}.Solve", transposed), operation =>
        {
            var b = trial.Random<T>();
            var x = Trial.Call<T>(factorization.Solve, b, transposed);
            return trial.Judge(operation, Error(a, e, transposed), () =>
                Explains(a, e, !transposed) ? $"it solves with the {(transposed ? "plain" : "transposed")} matrix"
                : Explains(Scalar.Conjugate(a), Scalar.Conjugate(e), transposed) ? "it conjugates the scalars"
                : Explains(a, -e, transposed) ? "it solves with a A - e E"
                : Explains(T.One, e, transposed) ? "it ignores a"
                : "it does not invert the products");

            double Error(T p, T q, bool flipped) => trial.Distance(
                x.Map(part => Pencil.TimesA(part, flipped)).Scale(p)
                    .Add(q, x.Map(part => Pencil.TimesE(part, flipped))),
                b);

            bool Explains(T p, T q, bool flipped) => Error(p, q, flipped) <= trial.Tolerance;
        });
    }
}
