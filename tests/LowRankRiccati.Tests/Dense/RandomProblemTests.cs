using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests.Dense;

/// <summary>A thousand problems whose states are scaled over twelve orders of magnitude.</summary>
public sealed class RandomProblemTests
{
    private const int Trials = 100;

    public enum Kind
    {
        Definite,
        Indefinite,
        UnseenUnstableMode,
        UnreachedUnstableMode,
        UnseenBoundaryMode,
    }

    public static MatrixTheoryData<Kind, bool> Kinds => new(Enum.GetValues<Kind>(), [false, true]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_is_solved_to_rounding_level_or_refused_for_its_true_reason(Kind kind, bool isDiscrete) =>
        Assert.All(Enumerable.Range(0, Trials), trial =>
        {
            var random = new Random((((2 * (int)kind) + (isDiscrete ? 1 : 0)) * Trials) + trial);
            int n = random.Next(2, 17);
            var problem = Create(random, kind, DenseProblem.Random(random, isDiscrete, n, random.Next(1, 5)));
            var (basis, states) = (random.NextMass(n), random.NextUnits(n));
            problem = trial % 2 == 0
                ? problem.Transformed(basis.Inverse(), basis)
                : (problem with { E = Build.DenseIdentity(n) }).Transformed(random.NextMass(n), basis);
            var rows = problem.E is null ? states.Inverse() : random.NextUnits(n);
            var scaled = problem.Transformed(rows, states);

            if (kind < Kind.UnreachedUnstableMode)
                problem.AssertSolvedBy(rows * scaled.Solve().X * rows);
            else
                Assert.Contains(Reason(kind), Assert.Throws<SolverException>(() => scaled.Solve()).Message);
        });

    private static string Reason(Kind kind) =>
        kind == Kind.UnreachedUnstableMode ? "not stabilisable" : "Q does not see it";

    private static DenseProblem Create(Random random, Kind kind, DenseProblem p)
    {
        var (n, m) = (p.B.RowCount, p.B.ColumnCount);
        p = p with { E = null };
        if (kind == Kind.Indefinite)
            return WithKnownSolution(random, p);
        if (kind == Kind.Definite)
            return p;

        p = p with { S = Build.Dense(n, m), Q = random.NextMatrix(random.Next(1, n), n).Gram() };
        if (kind == Kind.UnreachedUnstableMode)
        {
            p.A.ClearRow(0);
            p.B.ClearRow(0);
        }
        else
        {
            p.A.ClearColumn(0);
            p.Q.ClearColumn(0);
            p.Q.ClearRow(0);
        }

        p.A[0, 0] = kind != Kind.UnseenBoundaryMode ? 1.5 : p.IsDiscrete ? (2 * random.Next(2)) - 1 : 0;
        return p;
    }

    // Chooses X, the gain and a stable closed loop, and derives the weights. In discrete time R is singular.
    private static DenseProblem WithKnownSolution(Random random, DenseProblem p)
    {
        var (n, m) = (p.B.RowCount, p.B.ColumnCount);
        var (x, gain) = (random.NextMass(n).Gram(), random.NextMatrix(m, n));
        var r = Build.DenseDiagonal(m, m, i => i == 0 && p.IsDiscrete ? 0 : i % 2 == 0 ? 1 : -30);
        var a = (0.9 / p.A.L2Norm() * p.A) + (p.B * gain) - Build.DenseDiagonal(n, n, p.IsDiscrete ? 0 : 1);
        var weight = p.IsDiscrete ? r + (p.B.Transpose() * x * p.B) : r;
        var linear = p.IsDiscrete ? (a.Transpose() * x * a) - x : (a.Transpose() * x) + (x * a);
        var s = (gain.Transpose() * weight) - ((p.IsDiscrete ? a.Transpose() * x : x) * p.B);
        var q = (gain.Transpose() * weight * gain) - linear;
        return p with { A = a, R = r, S = s, Q = (q + q.Transpose()) / 2 };
    }
}
