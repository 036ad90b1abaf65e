using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Dense;

public sealed class LinearEquationTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 5)]
    [InlineData(37, 3)]
    [InlineData(6, 35)]
    public void Sylvester_solutions_equal_those_of_the_Kronecker_form(int m, int n)
    {
        var (a, b, c) = (random.NextMatrix(m, m), random.NextMatrix(n, n), random.NextMatrix(m, n));
        var (e, f) = (random.NextMass(m), random.NextMass(n));
        AssertClose(Kronecker(e, f), DenseSylvester.Solve(a, b, c, e, f), 1e-11);
        AssertClose(Kronecker(Build.DenseIdentity(m), Build.DenseIdentity(n)), DenseSylvester.Solve(a, b, c), 1e-11);

        Matrix<double> Kronecker(Matrix<double> left, Matrix<double> right) => Build.DenseOfColumnMajor(
            m,
            n,
            (right.Transpose().KroneckerProduct(a) + b.Transpose().KroneckerProduct(left))
                .Solve(-Vector<double>.Build.Dense(c.ToColumnMajorArray())));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(75)]
    public void Lyapunov_solutions_are_recovered_with_and_without_symmetry(int n)
    {
        var (general, mass) = (random.NextMatrix(n, n) - (Math.Sqrt(n) * Build.DenseIdentity(n)), random.NextMass(n));
        var x = random.NextMatrix(n, n).Gram() - Build.DenseIdentity(n);
        foreach (var a in new[] { general, general + general.Transpose() })
        {
            foreach (var e in new[] { null, mass, mass.Gram(), -mass.Gram() })
            {
                var half = e is null ? a * x : a * x * e.Transpose();
                AssertClose(x, DenseLyapunov.Solve(a, -half - half.Transpose(), e), 1e-12);
            }
        }
    }

    [Fact]
    public void The_units_of_states_and_equations_do_not_matter()
    {
        var (a, e) = (random.NextMatrix(20, 20) - (4 * Build.DenseIdentity(20)), random.NextMass(20));
        var (q, rows, states) = (random.NextMatrix(2, 20).Gram(), random.NextUnits(20), random.NextUnits(20));
        var x = DenseLyapunov.Solve(rows * a * states, rows * q * rows, rows * e * states);
        AssertClose(DenseLyapunov.Solve(a, q, e), states * x * states, 1e-12);
    }

    [Fact]
    public void Refinement_makes_up_for_an_ill_conditioned_E()
    {
        var (a, q) = (random.NextMatrix(12, 12), random.NextMatrix(12, 12).Gram());
        var e = random.NextMass(12) * Build.DenseDiagonal(12, 12, i => i < 2 ? 1e-7 : 1) * random.NextMass(12);
        var x = DenseLyapunov.Solve(a, q, e);
        var half = a * x * e.Transpose();
        double terms = a.FrobeniusNorm() * x.FrobeniusNorm() * e.FrobeniusNorm();
        Assert.InRange((half + half.Transpose() + q).FrobeniusNorm(), 0, 1e-15 * terms);
    }

    [Theory]
    [InlineData("2 1 0; 1 2 0; 0 0 0", "0 and 0")]
    [InlineData("2 1 0; 0 -2 5; 0 0 7", "2 and -2")]
    [InlineData("0 3 0; -3 0 5; 0 0 7", "0 + 3i and 0 - 3i")]
    public void A_singular_operator_is_refused_with_its_eigenvalues(string a, string eigenvalues)
    {
        var error = Assert.Throws<SolverException>(() => DenseLyapunov.Solve(Parse(a), Build.DenseIdentity(3)));
        Assert.Equal(FailureReason.NoSolution, error.Reason);
        Assert.Contains($"eigenvalues {eigenvalues} sum to zero", error.Message);
    }

    [Fact]
    public void A_singular_operator_is_refused_when_rounding_scatters_its_eigenvalues()
    {
        var basis = random.NextMass(3);
        var a = basis * Parse("0 1 0; 0 0 1; 0 0 0") * basis.Inverse();
        Assert.Throws<SolverException>(() => DenseLyapunov.Solve(a, Build.DenseIdentity(3)));
    }

    [Theory]
    [InlineData("1 0; 0 1", "1 2; 2 4", "E is singular")]
    [InlineData("1 2; 0 1", "1 0; 0 1", "Q is not symmetric")]
    [InlineData("1", "1 0; 0 1", "Q is 1 x 1")]
    [InlineData("1 0; 0 1", "1 0; NaN 1", "E has a NaN")]
    public void Bad_input_is_named(string q, string e, string message) => Assert.StartsWith(
        message,
        Assert.Throws<InvalidInputException>(
            () => DenseLyapunov.Solve(Parse("-1 1; 0 -2"), Parse(q), Parse(e))).Message);

    [Fact]
    public void Empty_equations_have_empty_solutions()
    {
        var empty = new Block<double>(0, 0);
        Assert.Equal(0, DenseLyapunov.Solve(empty, empty).RowCount);
        Assert.Equal(0, DenseCare.Solve(empty, empty, empty).RowCount);
    }

    [Fact]
    public void The_ordered_Schur_form_of_a_balanced_matrix_gives_the_stable_subspace()
    {
        var units = random.NextUnits(9);
        var a = units.Inverse() * random.NextMatrix(9, 9) * units;
        var balanced = BalancedForm.Of(a);
        var scales = Build.DenseOfDiagonalArray([.. balanced.Scales]);
        Assert.Equal(a * scales, scales * balanced.Matrix);
        Assert.InRange(balanced.Matrix.FrobeniusNorm(), 1, 9);

        var schur = SchurForm.Of(balanced.Matrix, value => value.Real < 0);
        int k = schur.SelectedCount;
        Assert.Equal(balanced.Matrix.Evd().EigenValues.Count(value => value.Real < 0), k);
        Assert.All(schur.Eigenvalues.Take(k), value => Assert.True(value.Real < 0));
        var basis = schur.U.SubMatrix(0, 9, 0, k);
        AssertClose(balanced.Matrix * basis, basis * schur.T.SubMatrix(0, k, 0, k), 1e-14);
    }
}
