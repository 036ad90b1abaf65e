namespace LowRankRiccati.Cli;

/// <summary>
/// Makes Ctrl-C end any command promptly. Reading, converting and ordering do not look at the token, so a command that
/// has nothing to save yet is left behind. One that has an iterate is waited for.
/// </summary>
internal sealed class Interruption
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private volatile bool hasResult;

    /// <summary>Says that there is something to save from now on.</summary>
    public void Protect() => hasResult = true;

    /// <summary>The same progress, whose first step protects the command.</summary>
    public IProgress<SolverProgress> Watching(IProgress<SolverProgress> progress) => new Watcher(this, progress);

    /// <summary>Runs the command and passes on its exception. Returns false if it was left behind.</summary>
    public bool Finishes(Action command, CancellationToken token)
    {
        var work = Task.Factory.StartNew(
            command, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var done = ((IAsyncResult)work).AsyncWaitHandle;
        WaitHandle.WaitAny([done, token.WaitHandle]);
        if (!done.WaitOne(Patience) && !hasResult)
            return false;
        work.GetAwaiter().GetResult();
        return true;
    }

    private sealed class Watcher(Interruption owner, IProgress<SolverProgress> progress) : IProgress<SolverProgress>
    {
        public void Report(SolverProgress value)
        {
            owner.Protect();
            progress.Report(value);
        }
    }
}
