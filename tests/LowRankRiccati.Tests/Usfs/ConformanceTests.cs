using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Tests;

public class ConformanceTests
{
    [Theory]
    [InlineData("A is never transposed", "MultiplyA, transposed", "not the transpose of the plain")]
    [InlineData("A is always transposed", "MultiplyA", "not the transpose of the transposed")]
    [InlineData("E is never transposed", "MultiplyE, transposed", "not the transpose of the plain")]
    [InlineData("product adds to its output", "MultiplyA(, transposed)?", "does not overwrite")]
    [InlineData("product repeats a column", "MultiplyA(, transposed)?", "all columns alike")]
    [InlineData("product changes its input", "MultiplyA(, transposed)?", "changes its input")]
    [InlineData("solve is never transposed", @"Factorize.*\.Solve, transposed", "solves with the plain matrix")]
    [InlineData("shift is conjugated", @"Factorize.*i\)\.Solve.*", "conjugates the scalars")]
    [InlineData("transpose is Hermitian", @"Factorize.*i\)\.Solve, transposed", "conjugates the scalars")]
    [InlineData("shift has the wrong sign", "Factorize.*", "a A - e E")]
    [InlineData("solve is sloppy", "Factorize.*", "does not invert")]
    [InlineData("factorisations share their storage", "Factorize.*", "does not invert")]
    [InlineData("complex shifts are missing", @"Factorize.*i\)", "throws \"No complex solver\"")]
    [InlineData("gain is not restored", "Preprocess and Postprocess, Output", "does not undo")]
    [InlineData("state is scaled like a gain", "Postprocess, Output and State", "inverse transpose")]
    public void A_seeded_fault_is_named_and_nothing_else_is(string fault, string operation, string diagnosis)
    {
        var report = Conformance.Check(new Faulty(fault));

        Assert.False(report.Passed);
        Assert.All(report.Checks.Where(check => check.Fault is not null), check =>
        {
            Assert.Matches($"^{operation}$", check.Operation);
            Assert.Contains(diagnosis, check.Fault);
            Assert.Contains($"{check.Operation}: ", report.ToString());
        });
    }

    [Fact]
    public void The_same_pencil_passes_without_a_fault() => Assert.True(Conformance.Check(new Faulty("none")).Passed);

    [Fact]
    public void A_conjugated_shift_shows_in_a_stiff_system_too()
    {
        var system = TestSystem.Grid(12, velocity: 9);

        Assert.False(Conformance.Check(new Faulty("shift is conjugated", system with { A = 1e9 * system.A })).Passed);
    }

    private sealed class Faulty(string fault, TestSystem system = null) : Pencil
    {
        private readonly SparsePencil right = (system ?? TestSystem.Random(20, seed: 3)).Pencil;
        private double lastShift;

        public override int Order => right.Order;

        public override void MultiplyA(ReadOnlyBlock<double> x, Block<double> y, bool transposed)
        {
            var product = right.TimesA(
                x, fault is "A is always transposed" || (transposed && fault is not "A is never transposed"));
            (fault is "product adds to its output" ? product + y : product).CopyTo(y);
            if (fault is "product repeats a column")
                product.Columns(..1).CopyTo(y.Columns(^1..));
            if (fault is "product changes its input")
                ((Block<double>)x).Scale(2);
        }

        public override void MultiplyE(ReadOnlyBlock<double> x, Block<double> y, bool transposed) =>
            right.MultiplyE(x, y, transposed && fault is not "E is never transposed");

        public override IFactorization<double> Factorize(double a, double e)
        {
            lastShift = e;
            return new Solver<double>(this, a, () => fault is "factorisations share their storage" ? lastShift : e);
        }

        public override IFactorization<Complex> Factorize(Complex a, Complex e) =>
            fault is "complex shifts are missing"
                ? throw new NotSupportedException("No complex solver.")
                : new Solver<Complex>(this, a, () => e);

        public override Block<double> Preprocess(Block<double> x, Quantity quantity) => x.Scale(Scaling(quantity));

        public override Block<double> Postprocess(Block<double> x, Quantity quantity) =>
            fault is "gain is not restored" && quantity is Quantity.Output ? x : x.Scale(1 / Scaling(quantity));

        private double Scaling(Quantity quantity) => quantity switch
        {
            Quantity.Input => 0.5,
            Quantity.State when fault is not "state is scaled like a gain" => 0.5,
            _ => 2,
        };

        private void Solve<T>(T a, T e, ReadOnlyBlock<T> b, Block<T> x, bool transposed)
            where T : unmanaged, INumberBase<T>
        {
            if (fault is "shift is conjugated" || (transposed && fault is "transpose is Hermitian"))
                (a, e) = (Scalar.Conjugate(a), Scalar.Conjugate(e));
            using var factorization = right.FactorizeAs(a, fault is "shift has the wrong sign" ? -e : e);
            factorization.Solve(b, x, transposed && fault is not "solve is never transposed");
            x.Scale(Scalar.From<T>(fault is "solve is sloppy" ? 1 + 1e-6 : 1));
        }

        private sealed class Solver<T>(Faulty pencil, T a, Func<T> e) : IFactorization<T>
            where T : unmanaged, INumberBase<T>
        {
            public void Solve(ReadOnlyBlock<T> b, Block<T> x, bool transposed) =>
                pencil.Solve(a, e(), b, x, transposed);

            public void Dispose()
            {
            }
        }
    }
}
