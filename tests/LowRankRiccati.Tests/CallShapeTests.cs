using System.Reflection;
using LowRankRiccati.Coupled;
using LowRankRiccati.Dense;
using LowRankRiccati.Differential;
using LowRankRiccati.Nonlinear;
using LowRankRiccati.Nonsymmetric;
using static LowRankRiccati.Tests.Dense.Matrices;

namespace LowRankRiccati.Tests;

public sealed class CallShapeTests
{
    private static readonly double[,] A = { { 3, -1 }, { -1, 3 } }, Stable = { { -0.5, 0.3 }, { 0, -0.2 } },
        Small = { { 0.3, 0.1 }, { 0, 0.4 } }, Identity = { { 1, 0 }, { 0, 1 } }, One = { { 1 } };

    private static readonly Dictionary<string, Action<SolverOptions, CancellationToken>> Iterations = new()
    {
        ["care"] = (o, t) => DenseCare.Solve(A, Small, Identity, options: o, cancellationToken: t),
        ["dare"] = (o, t) => DenseDare.Solve(A, Small, Identity, options: o, cancellationToken: t),
        ["coupled"] = (o, t) => CoupledDare.Solve([new(A, Small, Identity)], One, null, o, t),
        ["nonlinear"] = (o, t) => NonlinearEquation.Solve(new(Identity, (Small, -1)), null, o, t),
        ["nonsymmetric"] = (o, t) => DenseNonsymmetric.Solve(A, Small, Small, Stable, null, o, t),
        ["m-matrix"] = (o, t) => MMatrixRiccati.Solve(A, Small, Small, A, options: o, cancellationToken: t),
        ["differential"] = (o, t) => DenseDifferential.Solve(new(Stable, One, 1), new Anadromic(4, 20), o, t),
    };

    public static TheoryData<string> Names => [.. Iterations.Keys];

    [Fact]
    public void Every_solver_ends_with_the_options_and_the_token()
    {
        MethodInfo[] solvers =
        [
            .. typeof(Riccati).Assembly.GetExportedTypes()
                .Where(type => type is { IsAbstract: true, IsSealed: true })
                .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static)),
        ];

        Assert.NotEmpty(solvers);
        Assert.All(solvers, solver => Assert.Equal(
            ["options", "cancellationToken"], solver.GetParameters()[^2..].Select(parameter => parameter.Name)));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_dense_iteration_reports_each_step_and_stops_when_cancelled(string name)
    {
        using var source = new CancellationTokenSource();
        List<int> steps = [];
        var options = new SolverOptions
        {
            Progress = new Observer(progress =>
            {
                steps.Add(progress.Step);
                if (progress.Step == 2)
                    source.Cancel();
            }),
        };

        Assert.ThrowsAny<OperationCanceledException>(() => Iterations[name](options, source.Token));
        Assert.Equal([1, 2], steps);
        Iterations[name](new(), CancellationToken.None);
    }

    [Fact]
    public void A_dense_factorisation_is_interrupted()
    {
        var (a, canceled) = (new Random(1).NextMatrix(30, 30), new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => SchurForm.Of(a, cancellationToken: canceled));
        Assert.Throws<OperationCanceledException>(() => DenseLyapunov.Solve(a, a.Gram(), cancellationToken: canceled));
    }

    [Fact]
    public void Best_effort_returns_the_iterate_of_a_dense_failure()
    {
        var (problem, options) = (new NonlinearProblem(Identity, (Small, -1)), new SolverOptions { BestEffort = true });
        var partial = NonlinearEquation.Solve(problem, new() { MaxSteps = 2 }, options);

        Assert.Equal((false, StopReason.MaxSteps, 2), (partial.Converged, partial.StopReason, partial.Steps));
        Assert.True(NonlinearEquation.Solve(problem, options: options).Converged);
    }
}
