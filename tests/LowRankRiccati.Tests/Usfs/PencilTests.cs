using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public class PencilTests
{
    private static readonly TestSystem Plant = Random(40, seed: 40);

    [Fact]
    public void The_sparse_family_multiplies_and_solves() => AssertActsAs(Plant.A, Plant.Mass, Plant.Pencil, -3);

    [Fact]
    public void A_real_solver_is_enough_for_complex_shifts() =>
        AssertActsAs(Plant.A, Plant.Mass, new RealOnlyPencil(Plant.Pencil), -3);

    [Fact]
    public void The_low_rank_family_multiplies_and_solves()
    {
        var v = Plant.C.SubMatrix(0, 2, 0, 40).Transpose();

        AssertActsAs(
            Plant.A + (Plant.B * v.Transpose()), Plant.Mass, new LowRankUpdatedPencil(Plant.Pencil, Plant.B, v), -3);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(2, 1e-13)]
    [InlineData(2, 1e-7)]
    [InlineData(0, 0)]
    public void The_low_rank_family_solves_where_its_sparse_part_is_singular(double eigenvalue, double distance)
    {
        var a = Grid(5).A.Clone();
        a.ClearRow(0);
        a[0, 0] = eigenvalue;
        Matrix<double> u = Build.Dense(25, 1, 1), v = Build.Dense(25, 1, (i, _) => -5.0 / (1 + i));

        var pencil = new LowRankUpdatedPencil(new SparsePencil(a), u, v);

        AssertActsAs(a + (u * v.Transpose()), Build.DenseIdentity(25), pencil, distance - eigenvalue);
    }

    [Fact]
    public void Solvers_work_on_a_closed_loop_given_as_sparse_plus_low_rank()
    {
        var unstable = Random(40, seed: 41, growth: 4);
        var gain = Care(unstable).K;
        var pencil = new LowRankUpdatedPencil(unstable.Pencil, -unstable.B, gain.Transpose());

        var result = Lyapunov.Solve(LyapunovProblem.Observability(pencil, unstable.C.Stack(gain)));

        // The optimal cost is the Gramian of its own closed loop.
        AssertClose(Care(unstable).X, result.Solution.ToDense(), 1e-8);
    }

    [Fact]
    public void Preprocessing_is_undone_on_factors_and_gains()
    {
        var pencil = new DensePencil(Plant, Random(40, seed: 42).Mass, 3 * Random(40, seed: 43).Mass);
        var (x, k) = Care(Plant);
        var (y, l) = Care(Plant.Dual);

        var control = Riccati.Solve(new(pencil, Plant.B, Plant.C));
        var filter = Riccati.Solve(new(pencil, Plant.B, Plant.C) { IsFilter = true });
        var restarted = Riccati.Solve(new(pencil, Plant.B, Plant.C), new Newton { InitialGain = k, Inexact = false });

        AssertClose(k, control.Gain, 1e-8);
        AssertClose(x, control.Solution!.ToDense(), 1e-8);
        AssertClose(l.Transpose(), filter.Gain, 1e-8);
        AssertClose(y, filter.Solution!.ToDense(), 1e-8);
        Assert.Equal(1, restarted.Steps);
    }

    [Fact]
    public void Symmetry_is_detected_through_rounding()
    {
        var a = Grid(5).A.Clone();
        a[0, 1] = Math.BitIncrement(a[0, 1]);

        Assert.True(new SparsePencil(a).HasRealSpectrum);
        Assert.False(new SparsePencil(Grid(5, velocity: 1e-9).A).HasRealSpectrum);
    }

    [Fact]
    public void Stability_is_only_claimed_where_it_holds()
    {
        var random = new Random(44);
        int proven = 0, singular = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            // Rows that balance exactly are the delicate case: their signs decide whether there is a null vector.
            var a = Build.Dense(4, 4, (i, j) => i != j && random.Next(2) == 0 ? random.Next(-1, 3) : 0);
            a = trial % 2 == 0 ? a : a + a.Transpose();
            a.SetDiagonal(-a.RowAbsoluteSums().Map(sum => sum + (random.Next(8) == 0 ? 1 : 0), Zeros.Include));

            bool isProven = new SparsePencil(a).IsProvenStable, isSingular = Math.Abs(a.Determinant()) < 0.5;
            Assert.False(isProven && isSingular, $"Trial {trial}.");
            (proven, singular) = (proven + (isProven ? 1 : 0), singular + (isSingular ? 1 : 0));
        }

        Assert.InRange(Math.Min(proven, singular), 200, 2000);
        Assert.True(Grid(6, velocity: 5).Pencil.IsProvenStable);
        Assert.False(Grid(6, growth: 1).Pencil.IsProvenStable);
    }

    private static void AssertActsAs(Matrix<double> a, Matrix<double> e, Pencil pencil, double shift)
    {
        var random = new Random(45);
        foreach (bool transposed in new[] { false, true })
        {
            var x = random.NextBlock<double>(pencil.Order, 7);
            AssertClose(Oriented(a) * x.ToMathNet(), pencil.TimesA(x, transposed).ToMathNet(), 1e-14);
            AssertClose(Oriented(e) * x.ToMathNet(), pencil.TimesE(x, transposed).ToMathNet(), 1e-14);
            AssertSolves(1, shift, a + (shift * e));
            AssertSolves(0, 2.0, 2 * e);
            var (alpha, beta) = (new Complex(2, 1), new Complex(-3, 4));
            AssertSolves(alpha, beta, (alpha * a.ToComplex()) + (beta * e.ToComplex()));

            Matrix<T> Oriented<T>(Matrix<T> matrix)
                where T : unmanaged, INumberBase<T> => transposed ? matrix.Transpose() : matrix;

            void AssertSolves<T>(T alpha, T beta, Matrix<T> matrix)
                where T : unmanaged, INumberBase<T>
            {
                Block<T> b = random.NextBlock<T>(pencil.Order, 3), solution = new(pencil.Order, 3);
                using var factorization = pencil.FactorizeAs(alpha, beta);
                factorization.Solve(b, solution, transposed);
                TestBlocks.AssertClose(b, (Oriented(matrix) * solution.ToMathNet()).ToBlock(), 1e-12);
            }
        }
    }
}
