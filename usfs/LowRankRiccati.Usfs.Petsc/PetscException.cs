namespace LowRankRiccati.Usfs.Petsc;

/// <summary>PETSc is missing or of the wrong build, or a call of PETSc or MPI has failed.</summary>
/// <param name="message">One sentence that names the cause.</param>
public sealed class PetscException(string message) : Exception(message);
