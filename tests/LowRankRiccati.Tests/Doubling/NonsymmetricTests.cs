using LowRankRiccati.Nonsymmetric;
using LowRankRiccati.Usfs;
using MathNet.Numerics.LinearAlgebra;
using static LowRankRiccati.Tests.Reference;
using static LowRankRiccati.Tests.TestSystem;

namespace LowRankRiccati.Tests;

public sealed class NonsymmetricTests
{
    private const int N = 40;
    private const int M = 28;

    private static readonly Dictionary<string, IterativeMethod> Methods = new()
    {
        ["cayley"] = new Sda(),
        ["affine"] = new Sda { AffineStart = true },
        ["cyclic reduction"] = new CyclicReduction(),
    };

    // An M-matrix: each diagonal entry is at least 1, and the rest of its row sums to less.
    private static readonly Matrix<double> DiagonalA = Build.SparseDiagonal(N, N, i => 1 + (i / 4.0)),
        DiagonalD = Build.SparseDiagonal(M, M, i => 1 + (i / 2.0)),
        Ua = -Positive(N, 1), Va = Positive(N, 2) / N, Ud = -Positive(M, 3), Vd = Positive(M, 4) / M,
        B1 = Positive(N, 5), B2 = Positive(M, 6) / M, C1 = -Positive(M, 7), C2 = Positive(N, 8) / N,
        A = (Ua * Va.Transpose()) + DiagonalA, D = (Ud * Vd.Transpose()) + DiagonalD;

    private static readonly Matrix<double> Minimal = FixedPoint();

    public static TheoryData<string> MethodNames => [.. Methods.Keys];

    private static NonsymmetricProblem Structured => new(
        new LowRankUpdatedPencil(new SparsePencil(DiagonalA), Ua, Va),
        new LowRankUpdatedPencil(new SparsePencil(DiagonalD), Ud, Vd),
        (B1, B2),
        (C1, C2));

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void The_minimal_solution_is_found(string method)
    {
        var result = Solve(Structured, Methods[method]);
        var x = result.U * result.V.Transpose();
        AssertClose(Minimal, x, 1e-9);
        Assert.InRange(result.U.ColumnCount, 1, M - 1);

        var c = C1 * C2.Transpose();
        double residual = (c + (x * A) + (D * x) - (x * B1 * B2.Transpose() * x)).FrobeniusNorm() / c.FrobeniusNorm();
        Assert.Equal(residual, result.Residual, 1e-13);
    }

    [Theory]
    [InlineData("cayley")]
    [InlineData("affine")]
    public void Nonsymmetric_mass_matrices_are_honoured(string method)
    {
        Matrix<double> ea = Random(N, seed: 1).Mass, ed = Random(M, seed: 2).Mass;
        var problem = new NonsymmetricProblem(
            new SparsePencil(A * ea, ea), new SparsePencil(ed * D, ed), (B1, B2), (ed * C1, ea.Transpose() * C2));
        var result = Solve(problem, Methods[method]);
        AssertClose(Minimal, result.U * result.V.Transpose(), 1e-9);
    }

    // A singular M-matrix, close to the critical case.
    [Theory]
    [MemberData(nameof(MethodNames))]
    public void A_closed_form_is_met(string method)
    {
        var identity = Build.DenseIdentity(2);
        var x = Of(new[,] { { 1.9, 1 }, { 1.9, 1 } }) / 3;
        var problem = new NonsymmetricProblem(
            new SparsePencil(3 * identity),
            new LowRankUpdatedPencil(new SparsePencil(3 * identity), Of(new[,] { { 0, -0.1 }, { -0.1, 0 } }), identity),
            (Of(new[,] { { 1.5, 1.5 }, { 2.9, 0.1 } }), identity),
            (-3 * x, identity));
        var result = Solve(problem, Methods[method] with { Tolerance = 1e-13 });
        AssertClose(x, result.U * result.V.Transpose(), 1e-11);
    }

    [Fact]
    public void The_affine_start_wins_where_A_is_small()
    {
        var problem = new NonsymmetricProblem(
            new SparsePencil(1e-4 * A), new SparsePencil(D), (1e-4 * B1, B2), (C1, C2));
        Assert.InRange(Solve(problem, Methods["affine"]).Steps, 1, 2);
        Assert.InRange(NonsymmetricRiccati.Solve(problem).Steps, 4, 12);
    }

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void An_equation_without_a_real_solution_fails(string method)
    {
        double[,] one = { { 1 } }, minusTwo = { { -2 } };
        var problem =
            new NonsymmetricProblem(new SparsePencil(one), new SparsePencil(one), (one, one), (minusTwo, one));
        Assert.Throws<SolverException<NonsymmetricResult>>(() => Solve(problem, Methods[method]));
    }

    [Fact]
    public void Another_solution_is_not_taken_for_the_minimal_one()
    {
        double[,] one = { { 1 } }, zero = { { 0 } };
        var problem = new NonsymmetricProblem(
            new SparsePencil(new[,] { { -2.0 } }), new SparsePencil(one), (one, one), (zero, one));
        var failure = Assert.Throws<SolverException<NonsymmetricResult>>(() => NonsymmetricRiccati.Solve(problem));
        Assert.EndsWith("A - B X has the eigenvalue -2.", failure.Message);
    }

    [Fact]
    public void A_rank_cap_that_binds_is_reported() => Assert.All(
        (IterativeMethod[])[new Sda { MaxRank = 3 }, new CyclicReduction { MaxRank = 3 }],
        method => Assert.Equal(
            StopReason.MaxRank, Solve(Structured, method, new() { BestEffort = true }).StopReason));

    [Fact]
    public void Bad_input_is_named()
    {
        Pencil a = new SparsePencil(A), d = new SparsePencil(D);
        Assert.Contains("needs A diagonal", Refusal(new(a, d, (B1, B2), (C1, C2)), new CyclicReduction()));
        Assert.Contains("because D has 28 rows", Refusal(new(a, d, (B1, B1), (C1, C2)), new Sda()));

        static string Refusal(NonsymmetricProblem problem, IterativeMethod method) =>
            Assert.Throws<InvalidInputException>(() => Solve(problem, method)).Message;
    }

    private static NonsymmetricResult Solve(
        NonsymmetricProblem problem, IterativeMethod method, SolverOptions? options = null) => method is Sda sda
        ? NonsymmetricRiccati.Solve(problem, sda, options)
        : NonsymmetricRiccati.Solve(problem, (CyclicReduction)method, options);

    private static Matrix<double> Positive(int rows, int seed)
    {
        var random = new Random(seed);
        return Build.Dense(rows, 2, (_, _) => 0.8 * random.NextDouble());
    }

    // From zero, the splitting with the diagonals rises to the minimal solution.
    private static Matrix<double> FixedPoint()
    {
        var x = Build.Dense(M, N);
        for (int step = 0; step < 100; step++)
        {
            var rest = (x * B1 * (B2.Transpose() * x)) - (C1 * C2.Transpose()) - (x * Ua * Va.Transpose())
                - (Ud * (Vd.Transpose() * x));
            x = rest.MapIndexed((i, j, entry) => entry / (DiagonalD[i, i] + DiagonalA[j, j]), Zeros.Include);
        }

        return x;
    }
}
