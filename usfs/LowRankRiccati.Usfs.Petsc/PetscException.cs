namespace LowRankRiccati.Usfs.Petsc;

/// <summary>PETSc is missing or of the wrong build, or a call of PETSc or MPI has failed.</summary>
public sealed class PetscException : Exception
{
    internal PetscException(string message)
        : base(message)
    {
    }
}
