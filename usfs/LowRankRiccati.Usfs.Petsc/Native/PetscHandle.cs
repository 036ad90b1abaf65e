using System.Runtime.InteropServices;

namespace LowRankRiccati.Usfs.Petsc.Native;

/// <summary>
/// Owns a matrix, vector or solver. Destroying one is collective, so it is never left to the finaliser, which runs on
/// another thread and at another time on each rank.
/// </summary>
internal sealed class PetscHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected override void Dispose(bool disposing)
    {
        if (!disposing)
            SetHandleAsInvalid();
        base.Dispose(disposing);
    }

    protected override bool ReleaseHandle() =>
        Api.PetscFinalized(out int isFinalized) == 0 && (isFinalized != 0 || Api.PetscObjectDestroy(ref handle) == 0);
}
