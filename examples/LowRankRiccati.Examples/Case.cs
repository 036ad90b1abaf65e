namespace LowRankRiccati.Examples;

/// <summary>A case study, which computes something and reports it beside published or reference values.</summary>
/// <param name="name">What the user types.</param>
/// <param name="summary">One line for the listing.</param>
/// <param name="sizes">The sizes, if the case takes one.</param>
/// <param name="takesFile">Whether the user may name a system to run it on.</param>
/// <param name="plots">Whether it has a picture, which is drawn if the user names a file.</param>
internal abstract class Case(
    string name, string summary, Sizes? sizes = null, bool takesFile = false, bool plots = false)
{
    public string Name => name;

    public string Summary => summary;

    public Sizes? Sizes => sizes;

    public bool TakesFile => takesFile;

    public bool Plots => plots;

    public abstract void Run(Report report, Input input);
}

/// <summary>The size at which a case runs unless told otherwise, and one at which it ends within a second.</summary>
internal sealed record Sizes(int Default, int Small);

/// <summary>What the user asked for. A case that takes no size gets zero.</summary>
internal sealed record Input(int Size, string? File, string? Plot = null);
