using System.Runtime.InteropServices;

namespace LowRankRiccati.Usfs.Petsc.Native;

/// <summary>Finds PETSc, and through it the MPI library that it is linked with.</summary>
internal static class Library
{
    public const string Name = "petsc";

    private const string Variable = "LRR_PETSC_LIBRARY";
    private const string Advice =
        $"install libpetsc-real3.18 and openmpi-bin (as Debian names them), or set {Variable} to the library's path";

    private static readonly string? Named = Environment.GetEnvironmentVariable(Variable) is [_, ..] path ? path : null;
    private static readonly nint Handle = Load();

    public static bool IsFound => Handle != 0;

    /// <summary>The address of a function or variable.</summary>
    public static nint Symbol(string name) => NativeLibrary.GetExport(Handle, name);

    /// <summary>Refuses a library that the declarations here do not fit. It need not be initialised.</summary>
    public static void RequireMatch()
    {
        if (!IsFound)
            throw new PetscException($"PETSc was not found{(Named is null ? "" : $" at {Named}")}: {Advice}.");
        if (Mismatch() is { } mismatch)
            throw new PetscException($"The PETSc library {mismatch}: {Advice}.");
    }

    private static string? Mismatch()
    {
        const int Double = 1, Integer = 16;
        if (!NativeLibrary.TryGetExport(Handle, nameof(Api.PetscGetVersionNumber), out _))
            return "lacks PETSc's functions";

        // A wide integer holds a narrow one too, on little-endian machines.
        Api.PetscGetVersionNumber(out long major, out long minor, 0, 0).Check();
        if (major != 3 || minor < 18)
            return $"has version {major}.{minor}, but 3.18 or later is needed";
        Api.PetscDataTypeGetSize(Integer, out nuint integerBytes).Check();
        Api.PetscDataTypeFromString("scalar", out int scalar, out _).Check();
        return integerBytes != sizeof(int) ? "has 64-bit indices, but 32-bit ones are needed"
            : scalar != Double ? "does not compute with real numbers in double precision"
            : !NativeLibrary.TryGetExport(Handle, "ompi_mpi_double", out _) ? "is not built on Open MPI"
            : null;
    }

    private static nint Load()
    {
        string[] names = Named is null ? ["libpetsc_real.so.3.18", "libpetsc_real.so", "libpetsc.so"] : [Named];
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle))
            {
                NativeLibrary.SetDllImportResolver(typeof(Library).Assembly, (_, _, _) => handle);
                return handle;
            }
        }

        return 0;
    }
}
