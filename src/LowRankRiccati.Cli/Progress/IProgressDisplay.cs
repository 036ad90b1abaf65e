namespace LowRankRiccati.Cli.Progress;

/// <summary>Shows the user how far a piece of work has come, until it is disposed.</summary>
internal interface IProgressDisplay : IProgress<SolverProgress>, IDisposable;
