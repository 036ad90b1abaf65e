using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Differential;

/// <summary>(E / s - A)^-1 for an implicit stage of length s. Results are in the user's coordinates.</summary>
internal sealed class Resolvent : IDisposable
{
    private readonly IFactorization<double> factorization;
    private MatrixArgument? b;

    /// <exception cref="SingularMatrixException">1 / s is an eigenvalue.</exception>
    public Resolvent(Pencil pencil, double length) =>
        (Pencil, Length, factorization) = (pencil, length, pencil.Factorize(1, -1 / length));

    public Pencil Pencil { get; }

    public double Length { get; }

    /// <summary>The response to each column of B.</summary>
    public Block<double> ToInput { get; private set; } = new(0, 0);

    public void SetInputs(MatrixArgument inputs)
    {
        if (inputs != b)
            (ToInput, b) = (ResponseTo(inputs.ToBlock("B")), inputs);
    }

    /// <summary>The response to a force in the pencil's coordinates.</summary>
    public Block<double> Solve(ReadOnlyBlock<double> force) =>
        Pencil.Postprocess(factorization.Solved(force, transposed: false).Scale(-1), Quantity.State);

    /// <summary>The response to a force in the user's coordinates.</summary>
    public Block<double> ResponseTo(ReadOnlyBlock<double> force)
    {
        var response = Solve(Pencil.Preprocess(force.Clone(), Quantity.Input));
        return Pencil.DirectResponse(force, transposed: false) is { } direct ? response.Add(1, direct) : response;
    }

    public void Dispose() => factorization.Dispose();
}
