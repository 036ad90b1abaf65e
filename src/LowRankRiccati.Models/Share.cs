namespace LowRankRiccati.Models;

/// <summary>One of several nearly equal runs of consecutive rows.</summary>
internal readonly record struct Share(int Part, int Parts)
{
    public static Share Whole => new(0, 1);

    public (int First, int Count) Of(int order)
    {
        int first = (int)((long)order * Part / Parts);
        return (first, (int)((long)order * (Part + 1) / Parts) - first);
    }
}
