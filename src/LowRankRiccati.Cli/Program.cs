using LowRankRiccati.Cli;

HugePageHeap.Prepare();
WarmUp.Start(args);

// mpirun gives each rank a terminal, to which the runtime would write control codes that spoil piped output.
if (Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_RANK") is not null)
    Environment.SetEnvironmentVariable("TERM", "dumb");

// The first Ctrl-C stops the solve in good order, and a second ends the process.
var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, key) =>
{
    key.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

return Tool.Run(args, Console.Out, Console.Error, interrupt.Token);
