using LowRankRiccati.Dense;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Nonlinear;

/// <summary>F(X) = X^R + Sign sum A_i' M(X)^P_i A_i - Q = 0, with M(X) = kron(I, X) - C.</summary>
internal sealed record PowerEquation(
    Block<double> Q, (Block<double> A, double P)[] Terms, int R, double Sign, Block<double> C)
{
    public int Order => Q.RowCount;

    /// <summary>Q^(1/R), the solution without the terms.</summary>
    public Block<double> Start => MatrixPowers.TryCreate(Q)!.Power(1.0 / R);

    /// <summary>Whether the fixed-point map is increasing and concave, and so falls to a maximal solution.</summary>
    public bool IsIncreasing => Sign > 0 && HasMonotoneTerms;

    /// <summary>Whether the map is decreasing and contracts Thompson's metric, so that there is one solution.</summary>
    public bool IsDecreasing => Sign < 0 && HasMonotoneTerms && C.Norm() == 0;

    private bool HasMonotoneTerms => Terms.All(term => term.P is >= -1 and < 0);

    /// <summary>Checks and copies a problem.</summary>
    public static PowerEquation Import(NonlinearProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.Terms is [] || problem.Terms.Any(term => term.A is null))
            throw new InvalidInputException("The equation needs one or more terms, each with its matrix A.");
        int n = DenseMemory.OrderOf(problem.Q.RequireSquare("Q"), DenseMemory.RiccatiEquation);
        int rows = Math.Max(1, problem.Terms[0].A.RowCount / Require.Positive(n, "The order of Q")) * n;
        var q = problem.Q.ToSymmetricBlock("Q");
        if (MatrixPowers.TryCreate(q) is null)
            throw new InvalidInputException("Q is not positive definite.");

        string why = $"Q has order {n}, and every A has the same multiple of that as its number of rows";
        (Block<double>, double)[] terms =
        [
            .. problem.Terms.Select((term, i) => double.IsFinite(term.Exponent)
                ? (term.A.RequireShape($"A_{i + 1}", rows, n, why).ToBlock($"A_{i + 1}"), term.Exponent)
                : throw new InvalidInputException($"The exponent of term {i + 1} is not finite.")),
        ];
        var c = problem.C?.RequireShape("C", rows, rows, $"A_1 has {rows} rows").ToSymmetricBlock("C");
        return c is null || c.IsSemidefinite()
            ? new(q, terms, problem.Power, problem.Subtract ? -1 : 1, c ?? new(rows, rows))
            : throw new InvalidInputException("C is not positive semidefinite.");
    }

    /// <summary>kron(I, X) - C.</summary>
    public Block<double> M(Block<double> x) => Repeated(x).Add(-1, C);

    /// <summary>X with its residual, or null unless M(X) is positive definite.</summary>
    public NonlinearIterate? Evaluate(Block<double> x)
    {
        if (MatrixPowers.TryCreate(M(x)) is not { } m || MatrixPowers.TryCreate(x)?.Power(R) is not { } power)
            return null;

        // The rounding errors of an eigendecomposition grow with the order.
        var (target, size) = (Q.Clone(), (R * Math.Sqrt(Order) * power.Norm()) + Q.Norm());
        foreach (var (value, sensitivity) in Terms.Select(term => m.Congruence(term.A, term.P)))
            (target, size) = (target.Add(-Sign, value), size + sensitivity);
        var residual = power - target;
        return double.IsFinite(size) ? new(x, m, target, residual, new(residual.Norm(), Q.Norm(), size)) : null;
    }

    /// <summary>The image of X under the fixed-point map, or null if that is not positive definite.</summary>
    public Block<double>? Map(NonlinearIterate iterate) => MatrixPowers.TryCreate(iterate.Target)?.Power(1.0 / R);

    /// <summary>One step of the fixed-point iteration, or null if it leaves the domain.</summary>
    public NonlinearIterate? Step(NonlinearIterate iterate) => Map(iterate) is { } next ? Evaluate(next) : null;

    /// <summary>The derivative of F at X.</summary>
    public Func<Block<double>, Block<double>> Derivative(NonlinearIterate iterate)
    {
        var leading = MatrixPowers.TryCreate(iterate.X)!.Derivative(R);
        var terms = Terms.Select(term => (term.A, Slope: iterate.M.Derivative(term.P))).ToArray();
        return e => terms.Aggregate(
            leading(e), (sum, term) => sum.AddProduct(Sign, term.A.Transposed, term.Slope(Repeated(e)) * term.A));
    }

    private Block<double> Repeated(Block<double> x)
    {
        var repeated = new Block<double>(C.RowCount, C.RowCount);
        for (int k = 0; k < C.RowCount; k += Order)
            x.CopyTo(repeated[k..(k + Order), k..(k + Order)]);
        return repeated;
    }
}

/// <summary>A trial X with the powers of M(X), the matrix that X^R should equal, and the difference.</summary>
internal sealed record NonlinearIterate(
    Block<double> X, MatrixPowers M, Block<double> Target, Block<double> Residual, ResidualSize Size);
