namespace LowRankRiccati.Usfs.Petsc.Native;

/// <summary>Two PETSc vectors without storage, which lend PETSc an input and an output column with no copy.</summary>
internal sealed class VectorPair(int count) : IDisposable
{
    private readonly PetscHandle input = Create(count);
    private readonly PetscHandle output = Create(count);

    /// <summary>Calls a function such as MatMult or KSPSolve.</summary>
    public unsafe void Apply(Action<PetscHandle, PetscHandle> map, ReadOnlySpan<double> x, Span<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, count);
        fixed (double* source = x, target = y)
        {
            Api.VecPlaceArray(input, (nint)source).Check();
            Api.VecPlaceArray(output, (nint)target).Check();
            map(input, output);
            Api.VecResetArray(input).Check();
            Api.VecResetArray(output).Check();
        }
    }

    public void Dispose()
    {
        input.Dispose();
        output.Dispose();
    }

    private static PetscHandle Create(int count)
    {
        Api.VecCreateMPIWithArray(Communicator.World, 1, count, Api.Determine, entries: 0, out var vector).Check();
        return vector;
    }
}
