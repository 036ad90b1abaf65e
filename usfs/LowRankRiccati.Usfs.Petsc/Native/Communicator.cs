using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LowRankRiccati.Usfs.Petsc.Native;

/// <summary>
/// A private copy of PETSc's world, so that its messages meet no others. Open MPI's handles are addresses. Creating
/// and disposing are collective.
/// </summary>
internal sealed partial class Communicator : IDisposable
{
    private const nint InPlace = 1;
    private const int SharedMemory = 0, Congruent = 1;

    private readonly nint real = Library.Symbol("ompi_mpi_double");
    private readonly nint sum = Library.Symbol("ompi_mpi_op_sum");
    private nint handle;

    public Communicator()
    {
        Check(MPI_Comm_dup(World, out handle));
        Check(MPI_Comm_rank(handle, out int rank));
        Check(MPI_Comm_size(handle, out int size));
        (Rank, Size) = (rank, size);
    }

    public static nint World => Marshal.ReadIntPtr(Library.Symbol("PETSC_COMM_WORLD"));

    public int Rank { get; }

    public int Size { get; }

    /// <summary>Whether a communicator has the ranks of the world, in their order.</summary>
    public static bool SpansWorld(nint communicator)
    {
        Check(MPI_Comm_compare(communicator, World, out int likeness));
        return likeness <= Congruent;
    }

    public int CountRanksOnThisMachine()
    {
        Check(MPI_Comm_split_type(handle, SharedMemory, 0, Library.Symbol("ompi_mpi_info_null"), out nint machine));
        Check(MPI_Comm_size(machine, out int count));
        Check(MPI_Comm_free(ref machine));
        return count;
    }

    public void Sum(Span<double> values)
    {
        if (!values.IsEmpty)
            Check(MPI_Allreduce(InPlace, values, values.Length, real, sum, Open()));
    }

    /// <summary>Puts the pieces of all ranks behind each other on rank 0.</summary>
    public void Gather(ReadOnlySpan<double> piece, Span<double> whole, int[] counts, int[] offsets) =>
        Check(MPI_Gatherv(piece, piece.Length, real, whole, counts, offsets, real, root: 0, Open()));

    /// <summary>Whether all ranks call this in time. If not, all that is left to do is to abort.</summary>
    public bool AllArrive(TimeSpan patience)
    {
        Check(MPI_Ibarrier(handle, out nint request));
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < patience; Thread.Sleep(1))
        {
            Check(MPI_Test(ref request, out int isDone, status: 0));
            if (isDone != 0)
                return true;
        }

        return false;
    }

    public void Abort(int exitCode) => Check(MPI_Abort(handle, exitCode));

    public void Dispose()
    {
        Check(MPI_Comm_free(ref handle));
        handle = 0;
    }

    private nint Open() => handle != 0 ? handle : throw new PetscException("The PETSc session has ended.");

    private static void Check(int code)
    {
        if (code != 0)
            throw new PetscException($"MPI failed with the error code {code}.");
    }

    [LibraryImport(Library.Name)]
    private static partial int MPI_Comm_dup(nint communicator, out nint copy);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Comm_free(ref nint communicator);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Comm_rank(nint communicator, out int rank);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Comm_size(nint communicator, out int size);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Comm_compare(nint first, nint second, out int likeness);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Comm_split_type(nint communicator, int type, int key, nint info, out nint part);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Allreduce(
        nint source, Span<double> values, int count, nint type, nint operation, nint communicator);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Gatherv(
        ReadOnlySpan<double> piece, int count, nint type, Span<double> whole, int[] counts, int[] offsets,
        nint wholeType, int root, nint communicator);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Ibarrier(nint communicator, out nint request);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Test(ref nint request, out int isDone, nint status);

    [LibraryImport(Library.Name)]
    private static partial int MPI_Abort(nint communicator, int exitCode);
}
