namespace LowRankRiccati.Usfs.Petsc.Native;

/// <summary>A linear solver of PETSc. PETSc's options override the choices made here. All is collective.</summary>
internal sealed class Ksp : IDisposable
{
    private readonly PetscHandle handle;
    private readonly VectorPair vectors;

    // Belongs to the solver, which also keeps the matrix alive.
    private readonly nint preconditioner;

    private Ksp(Mat matrix, string type)
    {
        Api.KSPCreate(Communicator.World, out handle).Check();
        Api.KSPSetOperators(handle, matrix.Handle, matrix.Handle).Check();
        Api.KSPSetType(handle, type).Check();
        Api.KSPGetPC(handle, out preconditioner).Check();
        vectors = new(matrix.LocalCount);
    }

    /// <summary>The PCFailedReason of the set-up on this rank; zero for none.</summary>
    public int Failure
    {
        get
        {
            Api.PCGetFailedReason(preconditioner, out int reason).Check();
            return reason;
        }
    }

    /// <summary>The entries of the factors on all ranks; zero if the options have chosen no factorisation.</summary>
    public double FactorEntries
    {
        get
        {
            Api.PetscObjectTypeCompare(preconditioner, "lu", out int isLu).Check();
            Api.PetscObjectTypeCompare(preconditioner, "cholesky", out int isCholesky).Check();
            if (isLu == 0 && isCholesky == 0)
                return 0;
            Api.PCFactorGetMatrix(preconditioner, out nint factors).Check();
            return Mat.EntriesOf(factors);
        }
    }

    public static Ksp Direct(Mat matrix, bool isSymmetric)
    {
        const int Symmetric = 1;
        Api.MatSetOption(matrix.Handle, Symmetric, isSymmetric ? 1 : 0).Check();
        var ksp = new Ksp(matrix, "preonly");
        Api.PCSetType(ksp.preconditioner, isSymmetric ? "cholesky" : "lu").Check();
        Api.PCFactorSetMatSolverType(ksp.preconditioner, "mumps").Check();
        return ksp.SetUp();
    }

    /// <summary>With PETSc's default preconditioner: ILU(0) of each rank's diagonal block.</summary>
    public static Ksp Iterative(Mat matrix, KrylovMethod method, int restart)
    {
        const int Unpreconditioned = 2;
        var ksp = new Ksp(matrix, method switch
        {
            KrylovMethod.ConjugateGradients => "cg",
            KrylovMethod.Qmr => "tfqmr",
            _ => "gmres",
        });
        Api.KSPSetNormType(ksp.handle, Unpreconditioned).Check();
        Api.KSPGMRESSetRestart(ksp.handle, restart).Check();
        return ksp.SetUp();
    }

    public void Limit(double tolerance, int iterations) =>
        Api.KSPSetTolerances(handle, tolerance, Api.Default, Api.Default, iterations).Check();

    /// <summary>Solves from x = 0. The reason is a KSPConvergedReason, which is negative for a failure.</summary>
    public (int Iterations, int Reason) Solve(ReadOnlySpan<double> b, Span<double> x, bool transposed = false)
    {
        vectors.Apply(
            transposed
                ? (input, output) => Api.KSPSolveTranspose(handle, input, output).Check()
                : (input, output) => Api.KSPSolve(handle, input, output).Check(),
            b,
            x);
        Api.KSPGetIterationNumber(handle, out int iterations).Check();
        Api.KSPGetConvergedReason(handle, out int reason).Check();
        return (iterations, reason);
    }

    public void Dispose()
    {
        handle.Dispose();
        vectors.Dispose();
    }

    private Ksp SetUp()
    {
        Api.KSPSetFromOptions(handle).Check();
        Api.KSPSetUp(handle).Check();
        return this;
    }
}
