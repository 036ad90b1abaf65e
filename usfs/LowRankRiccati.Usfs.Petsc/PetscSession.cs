using System.Runtime.Intrinsics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.Usfs.Petsc.Native;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Usfs.Petsc;

/// <summary>
/// PETSc and MPI while they run. Every rank runs the same program, and makes the same calls in the same order and from
/// one thread: those of the session, those of its pencils, and the solves with them.
/// </summary>
public sealed class PetscSession
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Communicator ranks;
    private readonly Partition each;

    private PetscSession(Communicator ranks)
    {
        this.ranks = ranks;
        each = new MpiPartition(ranks, [.. Enumerable.Repeat(1, Size)]);
    }

    /// <summary>Whether a PETSc library can be loaded.</summary>
    public static bool IsInstalled => Library.IsFound;

    /// <summary>The number of this process, from 0.</summary>
    public int Rank => ranks.Rank;

    /// <summary>The number of processes.</summary>
    public int Size => ranks.Size;

    /// <summary>
    /// Starts PETSc, does the work and ends PETSc, which a process can do only once. If the caller has initialised
    /// PETSc already, it is left running. An exception that all ranks throw comes out on all. One that only some throw
    /// would leave the others waiting, so it is printed after five seconds, and ends all processes with exit code 1.
    /// </summary>
    /// <param name="work">What every rank does.</param>
    /// <param name="options">PETSc's options, such as <c>-pc_type gamg</c>. PETSC_OPTIONS is read too.</param>
    /// <exception cref="PetscException">PETSc is missing, of the wrong build, or has ended.</exception>
    public static void Run(Action<PetscSession> work, string? options = null)
    {
        ArgumentNullException.ThrowIfNull(work);
        bool isOurs = Start(options ?? "");
        try
        {
            using Communicator ranks = new(), failed = new();
            try
            {
                var session = new PetscSession(ranks);
                session.RequireEqualArithmetic();
                work(session);
            }
            catch (Exception exception) when (AbortUnlessShared(exception, failed))
            {
                // Never reached. A filter runs before any disposal, which would wait for the other ranks.
            }
        }
        finally
        {
            Api.PetscPopErrorHandler().Check();
            if (isOurs)
                Api.PetscFinalize().Check();
        }
    }

    /// <summary>The rows of this rank if this many are spread evenly.</summary>
    public (int First, int Count) ShareOf(int rows)
    {
        int first = (int)((long)rows * Rank / Size);
        return (first, (int)((long)rows * (Rank + 1) / Size) - first);
    }

    /// <summary>
    /// Does work that needs no other rank, such as reading a file. If it throws <see cref="InvalidInputException"/> on
    /// any rank, all ranks throw that message.
    /// </summary>
    public T Checked<T>(Func<T> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return each.Checked(work);
    }

    /// <summary>The value of each rank, on all ranks.</summary>
    public IReadOnlyList<double> Gather(double value) => each.Gather(value);

    /// <summary>The rows of all ranks, one below the other, on rank 0; null on the others.</summary>
    public Matrix<double>? GatherRows(Matrix<double> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        if (Gather(rows.ColumnCount).Any(count => count != rows.ColumnCount))
            throw new InvalidInputException("Rows can be gathered only if they are equally long on all ranks.");

        int[] counts = Counts(rows.RowCount), offsets = [.. counts.Select((_, rank) => counts.Take(rank).Sum())];
        var (piece, whole) = (rows.AsBlock(), new Block<double>(Rank == 0 ? counts.Sum() : 0, rows.ColumnCount));
        for (int j = 0; j < rows.ColumnCount; j++)
            ranks.Gather(piece.Column(j), whole.Column(j), counts, offsets);
        return Rank == 0 ? whole.AsMatrix() : null;
    }

    internal Partition Spread(int localRows) => new MpiPartition(ranks, Counts(localRows))
    {
        RanksPerMachine = (int)Gather(ranks.CountRanksOnThisMachine()).Max(),
    };

    private int[] Counts(int count) => [.. Gather(count).Select(value => (int)value)];

    // Returns whether PETSc had to be initialised.
    private static bool Start(string options)
    {
        Library.RequireMatch();
        Api.PetscFinalized(out int isFinalized).Check();
        if (isFinalized != 0)
            throw new PetscException("PETSc has ended, and MPI cannot be started twice in one process.");
        Api.PetscInitialized(out int isInitialized).Check();
        if (isInitialized == 0)
        {
            // The runtime needs its own signal handlers.
            Api.PetscOptionsSetValue(0, "-no_signal_handler", null).Check();
            Api.PetscOptionsInsertString(0, options).Check();
            Api.PetscInitializeNoArguments().Check();
        }

        Api.PetscPushErrorHandler(Library.Symbol("PetscReturnErrorHandler"), 0).Check();
        Api.PetscOptionsInsertString(0, options).Check();
        return isInitialized == 0;
    }

    private static bool AbortUnlessShared(Exception exception, Communicator failed)
    {
        if (!failed.AllArrive(Patience))
        {
            Console.Error.WriteLine($"On rank {failed.Rank}: {exception.Message}");
            failed.Abort(exitCode: 1);
        }

        return false;
    }

    // Each rank does the small dense work for itself, and other kernels would round it into other decisions.
    private void RequireEqualArithmetic()
    {
        int width = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        if (Gather(width).Distinct().Count() > 1)
            throw new PetscException("The ranks differ in SIMD width; set DOTNET_PreferredVectorBitWidth=256 on all.");
    }
}
