using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LowRankRiccati.Usfs.Petsc.Native;

/// <summary>PETSc's functions, for 32-bit indices and real scalars. Each returns an error code to be checked.</summary>
internal static partial class Api
{
    public const int Determine = -1, Default = -2;

    public static void Check(this int code, [CallerArgumentExpression(nameof(code))] string call = "")
    {
        if (code == 0)
            return;
        _ = PetscErrorMessage(code, out nint general, out nint specific);
        string? cause = Marshal.PtrToStringUTF8(specific) is [_, ..] text ? text : Marshal.PtrToStringUTF8(general);
        string function = call.Split('(')[0].Split('.')[^1];
        throw new PetscException($"PETSc failed in {function}: {cause?.ReplaceLineEndings(" ").TrimEnd('.', ' ')}.");
    }

    [LibraryImport(Library.Name)]
    public static partial int PetscGetVersionNumber(out long major, out long minor, nint subminor, nint release);

    [LibraryImport(Library.Name)]
    public static partial int PetscDataTypeGetSize(int type, out nuint bytes);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PetscDataTypeFromString(string name, out int type, out int found);

    [LibraryImport(Library.Name)]
    public static partial int PetscErrorMessage(int code, out nint general, out nint specific);

    [LibraryImport(Library.Name)]
    public static partial int PetscInitialized(out int isInitialized);

    [LibraryImport(Library.Name)]
    public static partial int PetscFinalized(out int isFinalized);

    [LibraryImport(Library.Name)]
    public static partial int PetscInitializeNoArguments();

    [LibraryImport(Library.Name)]
    public static partial int PetscFinalize();

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PetscOptionsSetValue(nint database, string name, string? value);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PetscOptionsInsertString(nint database, string options);

    [LibraryImport(Library.Name)]
    public static partial int PetscPushErrorHandler(nint handler, nint context);

    [LibraryImport(Library.Name)]
    public static partial int PetscPopErrorHandler();

    [LibraryImport(Library.Name)]
    public static partial int PetscObjectDestroy(ref nint instance);

    [LibraryImport(Library.Name)]
    public static partial int PetscObjectGetComm(nint instance, out nint communicator);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PetscObjectTypeCompare(nint instance, string type, out int isSame);

    [LibraryImport(Library.Name)]
    public static partial int VecCreateMPIWithArray(
        nint communicator, int blockSize, int count, int total, nint entries, out PetscHandle vector);

    [LibraryImport(Library.Name)]
    public static partial int VecPlaceArray(PetscHandle vector, nint entries);

    [LibraryImport(Library.Name)]
    public static partial int VecResetArray(PetscHandle vector);

    [LibraryImport(Library.Name)]
    public static partial int MatCreate(nint communicator, out PetscHandle matrix);

    [LibraryImport(Library.Name)]
    public static partial int MatSetSizes(PetscHandle matrix, int rows, int columns, int allRows, int allColumns);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int MatSetType(PetscHandle matrix, string type);

    [LibraryImport(Library.Name)]
    public static partial int MatSeqAIJSetPreallocationCSR(
        PetscHandle matrix, int[] starts, int[] columns, double[] values);

    [LibraryImport(Library.Name)]
    public static partial int MatMPIAIJSetPreallocationCSR(
        PetscHandle matrix, int[] starts, int[] columns, double[] values);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int MatConvert(nint matrix, string type, int reuse, out PetscHandle converted);

    [LibraryImport(Library.Name)]
    public static partial int MatDuplicate(PetscHandle matrix, int option, out PetscHandle copy);

    [LibraryImport(Library.Name)]
    public static partial int MatGetSize(PetscHandle matrix, out int rows, out int columns);

    [LibraryImport(Library.Name)]
    public static partial int MatGetOwnershipRange(PetscHandle matrix, out int first, out int end);

    [LibraryImport(Library.Name)]
    public static partial int MatGetRow(PetscHandle matrix, int row, out int count, out nint columns, out nint values);

    [LibraryImport(Library.Name)]
    public static partial int MatRestoreRow(
        PetscHandle matrix, int row, ref int count, ref nint columns, ref nint values);

    [LibraryImport(Library.Name)]
    public static partial int MatGetInfo(nint matrix, int scope, [Out] double[] info);

    [LibraryImport(Library.Name)]
    public static partial int MatGetTrace(PetscHandle matrix, out double trace);

    [LibraryImport(Library.Name)]
    public static partial int MatSetOption(PetscHandle matrix, int option, int value);

    [LibraryImport(Library.Name)]
    public static partial int MatScale(PetscHandle matrix, double factor);

    [LibraryImport(Library.Name)]
    public static partial int MatShift(PetscHandle matrix, double shift);

    [LibraryImport(Library.Name)]
    public static partial int MatAXPY(PetscHandle y, double factor, PetscHandle x, int structure);

    [LibraryImport(Library.Name)]
    public static partial int MatMult(PetscHandle matrix, PetscHandle x, PetscHandle y);

    [LibraryImport(Library.Name)]
    public static partial int MatMultTranspose(PetscHandle matrix, PetscHandle x, PetscHandle y);

    [LibraryImport(Library.Name)]
    public static partial int KSPCreate(nint communicator, out PetscHandle solver);

    [LibraryImport(Library.Name)]
    public static partial int KSPSetOperators(PetscHandle solver, PetscHandle matrix, PetscHandle forPreconditioner);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int KSPSetType(PetscHandle solver, string type);

    [LibraryImport(Library.Name)]
    public static partial int KSPSetNormType(PetscHandle solver, int norm);

    [LibraryImport(Library.Name)]
    public static partial int KSPGMRESSetRestart(PetscHandle solver, int length);

    [LibraryImport(Library.Name)]
    public static partial int KSPSetTolerances(
        PetscHandle solver, double relative, double absolute, double divergence, int iterations);

    [LibraryImport(Library.Name)]
    public static partial int KSPSetFromOptions(PetscHandle solver);

    [LibraryImport(Library.Name)]
    public static partial int KSPSetUp(PetscHandle solver);

    [LibraryImport(Library.Name)]
    public static partial int KSPSolve(PetscHandle solver, PetscHandle b, PetscHandle x);

    [LibraryImport(Library.Name)]
    public static partial int KSPSolveTranspose(PetscHandle solver, PetscHandle b, PetscHandle x);

    [LibraryImport(Library.Name)]
    public static partial int KSPGetConvergedReason(PetscHandle solver, out int reason);

    [LibraryImport(Library.Name)]
    public static partial int KSPGetIterationNumber(PetscHandle solver, out int iterations);

    [LibraryImport(Library.Name)]
    public static partial int KSPGetPC(PetscHandle solver, out nint preconditioner);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PCSetType(nint preconditioner, string type);

    [LibraryImport(Library.Name)]
    public static partial int PCGetFailedReason(nint preconditioner, out int reason);

    [LibraryImport(Library.Name, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int PCFactorSetMatSolverType(nint preconditioner, string package);

    [LibraryImport(Library.Name)]
    public static partial int PCFactorGetMatrix(nint preconditioner, out nint factors);

    [LibraryImport(Library.Name)]
    public static partial int MatTranspose(PetscHandle matrix, int reuse, out PetscHandle transpose);
}
