using System.Numerics;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Usfs;

/// <summary>Finds mistakes in a <see cref="Pencil"/> that would otherwise show as slow or no convergence.</summary>
public static class Conformance
{
    /// <summary>
    /// Tries every operation against the others on random blocks, plain and transposed. What the pencil claims of its
    /// spectrum is not checked.
    /// </summary>
    /// <param name="pencil">The pencil. A small instance finds the same mistakes as a large one.</param>
    /// <param name="shifts">The shifts to solve with; by default real and complex ones that suit the spectrum.</param>
    /// <param name="tolerance">The largest relative error that passes.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public static ConformanceReport Check(
        Pencil pencil,
        IEnumerable<Complex>? shifts = null,
        double tolerance = 1e-8,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(pencil);
        Require.Positive(tolerance, "The tolerance");

        var trial = new Trial(pencil, tolerance, cancellationToken);
        if (CheckProducts(trial, "MultiplyA", pencil.MultiplyA) & CheckProducts(trial, "MultiplyE", pencil.MultiplyE))
        {
            var solves = new SolveChecks(trial, shifts);
            var plain = solves.Run(transposed: false);
            var transposed = solves.Run(transposed: true);
            var (errorA, errorE) = (TransposeError(trial, pencil.MultiplyA), TransposeError(trial, pencil.MultiplyE));

            // Where two products disagree, the solves tell which is right. Those that use the other prove nothing.
            bool blamesPlain = !Pass(plain) && Pass(transposed), agree = errorA <= tolerance && errorE <= tolerance;
            string fault = $"it is not the transpose of the {(blamesPlain ? "transposed" : "plain")} product";
            trial.Checks.Add(trial.Judge(Trial.Name("MultiplyA", !blamesPlain), errorA, () => fault));
            trial.Checks.Add(trial.Judge(Trial.Name("MultiplyE", !blamesPlain), errorE, () => fault));
            trial.Checks.AddRange(agree ? [.. plain, .. transposed] : blamesPlain ? transposed : plain);
        }

        CheckCoordinates(trial);
        return new ConformanceReport(trial.Checks);
    }

    private static bool Pass(IEnumerable<ConformanceCheck> checks) => checks.All(check => check.Fault is null);

    // A block times a combination of its columns, against the product with that combination alone.
    private static bool CheckProducts(Trial trial, string name, BlockMap multiply)
    {
        var mix = Block<double>.Generate(Trial.Columns, 1, (i, _) => Math.Sqrt(i + 2));
        ConformanceCheck[] checks = [Check(transposed: false), Check(transposed: true)];
        trial.Checks.AddRange(checks);
        return Pass(checks);

        ConformanceCheck Check(bool transposed) => trial.Try(Trial.Name(name, transposed), operation =>
        {
            var x = trial.Random<double>();
            var combined = Trial.Call<double>(multiply.Invoke, x, transposed) * mix;
            double error = trial.Distance(Trial.Call<double>(multiply.Invoke, x * mix, transposed), combined);
            return trial.Judge(operation, error, () => "it is not linear, or does not treat all columns alike");
        });
    }

    // Y' (M X) = (M' Y)' X.
    private static double TransposeError(Trial trial, BlockMap multiply)
    {
        Block<double> x = trial.Random<double>(), y = trial.Random<double>();
        return Trial.InnerProductError(
            y, Trial.Call<double>(multiply.Invoke, x, false), Trial.Call<double>(multiply.Invoke, y, true), x);
    }

    // A pencil may keep to a subspace, so the round trip starts from what Preprocess returns.
    private static void CheckCoordinates(Trial trial)
    {
        var pencil = trial.Pencil;
        var samples = new Dictionary<Quantity, (Block<double> Own, Block<double> Users)>();
        foreach (var quantity in Enum.GetValues<Quantity>())
        {
            trial.Checks.Add(trial.Try($"Preprocess and Postprocess, {quantity}", operation =>
            {
                var own = pencil.Preprocess(pencil.Postprocess(trial.Random<double>(), quantity), quantity);
                var users = pencil.Postprocess(own.Clone(), quantity);
                users.RequireShape(pencil.Unknowns, Trial.Columns);
                double error = trial.Distance(pencil.Preprocess(users.Clone(), quantity), own);
                if (error <= trial.Tolerance)
                    samples[quantity] = (own, users);
                return trial.Judge(operation, error, () => "one does not undo the other");
            }));
        }

        foreach (var (force, state) in new[] { (Quantity.Input, Quantity.Costate), (Quantity.Output, Quantity.State) })
        {
            if (samples.TryGetValue(force, out var f) && samples.TryGetValue(state, out var x))
            {
                trial.Checks.Add(trial.Judge(
                    $"Postprocess, {force} and {state}",
                    Trial.InnerProductError(f.Own, x.Own, f.Users, x.Users),
                    () => "their inner products change, so one map is not the inverse transpose of the other"));
            }
        }
    }
}
