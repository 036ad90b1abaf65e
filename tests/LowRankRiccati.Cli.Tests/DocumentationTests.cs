using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace LowRankRiccati.Cli.Tests;

/// <summary>
/// Runs the examples as a reader would, in a folder with a copy of <c>data/</c>. That takes the process's current
/// folder and console, so nothing else runs meanwhile.
/// </summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(DocumentationTests))]
public sealed class DocumentationTests : ToolTest
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    private static readonly string Root = TestFiles.InRepository("");

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public DocumentationTests()
    {
        foreach (string file in Directory.GetFiles(Path.Join(Root, "data"), "*", SearchOption.AllDirectories))
        {
            string copy = Path.Join(Folder, Path.GetRelativePath(Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    public static TheoryData<string, int> SnippetsInDocs =>
    [
        .. from file in Directory.GetFiles(Path.Join(Root, "docs"), "*.md", SearchOption.AllDirectories)
           let page = Path.GetRelativePath(Root, file)
           from index in Enumerable.Range(0, Blocks(page, "csharp").Length)
           select (page, index),
    ];

    [Fact]
    public void The_readme_finds_the_same_gain_with_the_tool_and_from_CSharp()
    {
        const string Prefix = "dotnet run --project src/LowRankRiccati.Cli -- ";
        string[] commands = Blocks("README.md", "sh")[0].Split('\n');
        Assert.StartsWith(Prefix, commands[0]);
        Assert.Equal("dotnet test", commands[1]);

        var run = Lrr(commands[0][Prefix.Length..]);
        Assert.Equal(0, run.ExitCode);
        string norm = Regex.Match(run.Output, @"norm \S+").Value;
        string[] printed = [.. Blocks("README.md", "csharp").Select(code => Execute(code, ImplicitUsings))];
        Assert.Contains($"Gain {norm}, residual", printed[0]);
    }

    // The pages may leave out the usings of this project, of Math.NET's matrices and of Complex.
    [Theory]
    [MemberData(nameof(SnippetsInDocs))]
    public void Every_snippet_in_the_docs_compiles_and_runs(string page, int index)
    {
        var namespaces = Directory.GetFiles(AppContext.BaseDirectory, "LowRankRiccati*.dll")
            .Where(file => !Path.GetFileName(file).StartsWith("LowRankRiccati.Cli", StringComparison.Ordinal))
            .SelectMany(file => Assembly.LoadFrom(file).GetExportedTypes(), (_, type) => type.Namespace)
            .Union(["MathNet.Numerics.LinearAlgebra"]);
        string usings = string.Concat(namespaces.Select(name => $"global using {name};"));
        usings += $"{ImplicitUsings} global using Complex = System.Numerics.Complex;";
        Execute(Blocks(page, "csharp")[index], usings);
    }

    [Fact]
    public void Every_command_has_examples_that_run_and_options_that_are_documented()
    {
        string manual = File.ReadAllText(Path.Join(Root, "docs", "command-line.md"));
        string overview = Lrr("--help").Output;
        var commands = Regex.Matches(overview.Split("Commands:")[1].Split("Examples:")[0], @"(?m)^  (\w+)");
        Assert.NotEmpty(commands);
        foreach (string command in commands.Select(match => match.Groups[1].Value))
        {
            string help = Lrr($"{command} --help").Output;
            Assert.All(Regex.Matches(help, "--[a-z-]+"), option => Assert.Contains(option.Value, manual));
            Assert.Contains($"  lrr {command} ", overview);
            Assert.DoesNotContain("data/", help);
            Array.ForEach(Directory.GetFiles(Folder), File.Delete);
            foreach (Match example in Regex.Matches(help.Split("Examples:")[1], @"lrr ([^\r\n]+)"))
                InFolder(() => Succeeds(example.Groups[1].Value.Replace(" --json", "")));
        }
    }

    private static string[] Blocks(string page, string language) =>
    [
        .. Regex.Matches(File.ReadAllText(Path.Join(Root, page)), $@"(?s)```{language}\r?\n(.*?)```")
            .Select(block => block.Groups[1].Value.ReplaceLineEndings("\n")),
    ];

    // A snippet with statements is run. One that only declares types is compiled.
    private string Execute(string code, string usings)
    {
        var syntax = new CSharpParseOptions(LanguageVersion.Preview);
        var tree = CSharpSyntaxTree.ParseText(code, syntax);
        bool runs = tree.GetCompilationUnitRoot().Members.Any(SyntaxKind.GlobalStatement);
        var compilation = CSharpCompilation.Create(
            "Snippet",
            [tree, CSharpSyntaxTree.ParseText(usings, syntax)],
            References,
            new(runs ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();
        var emitted = compilation.Emit(image);
        Assert.True(emitted.Success, string.Join('\n', emitted.Diagnostics.Where(d => d.WarningLevel == 0)));
        return InFolder(() => Assembly.Load(image.ToArray()).EntryPoint?.Invoke(null, [Array.Empty<string>()]));
    }

    // Returns what the action printed.
    private string InFolder(Action action)
    {
        var (folder, console) = (Environment.CurrentDirectory, Console.Out);
        using var printed = new StringWriter();
        try
        {
            Environment.CurrentDirectory = Folder;
            Console.SetOut(printed);
            action();
            return printed.ToString();
        }
        finally
        {
            Environment.CurrentDirectory = folder;
            Console.SetOut(console);
        }
    }
}
