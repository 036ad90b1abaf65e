using System.CommandLine;
using LowRankRiccati.Cli.Input;
using LowRankRiccati.Dense;

namespace LowRankRiccati.Cli.Solving;

/// <summary>The options of <c>--method sda</c>.</summary>
internal sealed class DoublingOptions
{
    private readonly Option<int?> maxRank = OptionOf.Count("--max-rank", "For sda: the most columns, by default 400");
    private readonly Option<double?> truncation =
        OptionOf.NonNegative("--truncation", "For sda: the relative size below which directions are dropped");

    private readonly Option<double?> cayley =
        OptionOf.NonNegative("--cayley", "For sda in continuous time: the Cayley parameter");

    public DoublingOptions(Command command)
    {
        command.Add(maxRank);
        command.Add(truncation);
        command.Add(cayley);
    }

    /// <summary>Doubling, if that is the method named. Options that the method would ignore are refused.</summary>
    public Sda? Method(Invocation call, string name, MethodOptions common)
    {
        var sda = new Sda { TruncationTolerance = call.Get(truncation), CayleyParameter = call.Get(cayley) };
        sda = sda with { MaxRank = call.Get(maxRank) ?? sda.MaxRank };
        return name switch
        {
            "sda" when common.NamesShifts(call) =>
                throw new InvalidInputException("Doubling takes no --shifts; its one parameter is --cayley."),
            "sda" => sda,
            _ when (call.Get(maxRank) ?? sda.TruncationTolerance ?? sda.CayleyParameter) is null => null,
            _ => throw new InvalidInputException("--max-rank, --truncation and --cayley need --method sda."),
        };
    }

    /// <summary>The dense method of this name; null is the library's default.</summary>
    public DenseRiccatiMethod? DenseMethod(Invocation call, string name, MethodOptions common) =>
        Method(call, name, common) is { } sda
            ? common.WithLimits(call, new DenseSda { CayleyParameter = sda.CayleyParameter })
            : name is "schur" ? new DenseSchur() : null;
}
