using System.CommandLine;
using LowRankRiccati.IO;

namespace LowRankRiccati.Cli.Input;

/// <summary>SYSTEM, <c>--model</c>, and the options that name or leave out single matrices.</summary>
internal sealed class SystemOptions
{
    private readonly Argument<string> path = new("SYSTEM")
    {
        Description = "A MAT file, a folder of A.mtx, B.mtx ..., or the prefix of such files",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly OrderedDictionary<string, Option<string>> letters = new()
    {
        ["A"] = OptionOf.Matrix("-A", "The state matrix"),
        ["E"] = OptionOf.Matrix("-E", "The mass matrix"),
        ["B"] = OptionOf.Matrix("-B", "The input matrix"),
        ["C"] = OptionOf.Matrix("-C", "The output matrix"),
        ["D"] = OptionOf.Matrix("-D", "The feedthrough, or the damping of a second-order system"),
        ["M"] = OptionOf.Matrix("-M", "The mass matrix of a second-order system"),
        ["K"] = OptionOf.Matrix("-K", "The stiffness matrix of a second-order system"),
        ["Q"] = OptionOf.Matrix("-Q", "The weight in the constant term"),
        ["R"] = OptionOf.Matrix("-R", "The weight in the quadratic term"),
        ["S"] = OptionOf.Matrix("-S", "The cross term"),
    };

    private readonly Option<string> model = new("--model") { Description = BuiltInModels.Choices, HelpName = "NAME" };
    private readonly Option<int?> size = BuiltInModels.SizeOption();
    private readonly Option<string[]> ignore = OptionOf.Parsed(
        "--ignore",
        "LETTERS",
        "Leave out these matrices of SYSTEM, as in Q,R",
        "letters from E, B, C, D, Q, R, S with commas between them",
        text => text.Split(',') is var names && names.All(name => name is [var c] && "EBCDQRS".Contains(c))
            ? names
            : null);

    public SystemOptions(Command command)
    {
        command.Add(path);
        foreach (var option in letters.Values.Concat<Option>([model, size, ignore]))
            command.Add(option);
    }

    public SystemInput Load(Invocation call)
    {
        var (system, name) = (call.Get(path), call.Get(model));
        string[] named = [.. letters.Keys.Where(letter => call.Get(letters[letter]) is not null)];
        string[] ignored = call.Get(ignore) ?? [];
        if (system is not null && name is not null)
            throw new InvalidInputException($"Both {system} and --model {name} name the system; give one of them.");
        if (system is null && name is null && named is [])
            throw new InvalidInputException("No system is given: name a file, a folder or a prefix, or use --model.");
        if (name is null && call.Get(size) is not null)
            throw new InvalidInputException("--size is the size of a built-in system, so it needs --model.");
        if (named.Intersect(ignored).FirstOrDefault() is { } both)
            throw new InvalidInputException($"-{both} and --ignore {both} contradict each other.");

        var files = system is null ? SystemFile.Empty : SystemFile.Load(system);

        // Large matrices from files are checked against the whole model, not against one rank's part of it.
        var backend = named.Concat(ignored).All(letter => letter is "Q" or "R") ? call.Backend : new();
        var builtIn = name is null ? [] : BuiltInModels.Create(backend, name, call.Get(size));
        var input = new SystemInput(files, name is null ? null : backend.SourceOfModel(name), builtIn, ignored)
        {
            Name = Path.GetFileName(Path.TrimEndingDirectorySeparator(name ?? system ?? call.Get(letters[named[0]])!)),
        };
        foreach (string letter in named)
            input.Replace(letter, call.Get(letters[letter])!);
        return input;
    }
}
