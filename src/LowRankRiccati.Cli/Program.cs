using LowRankRiccati.Cli;

WarmUp.Start(args);

// The first Ctrl-C stops the solve in good order, and a second ends the process.
var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, key) =>
{
    key.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

return Tool.Run(args, Console.Out, Console.Error, interrupt.Token);
