using System.CommandLine;
using LowRankRiccati.Cli.Backends;
using LowRankRiccati.Models;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Input;

/// <summary>The systems that <c>--model</c> and <c>lrr model</c> name.</summary>
internal static class BuiltInModels
{
    public static string Choices => $"A built-in system: {string.Join(", ", ModelSystems.Names)}";

    public static Option<int?> SizeOption() =>
        OptionOf.Count("--size", "The model's grid points or cells in each direction");

    public static OrderedDictionary<string, Matrix<double>> Create(
        Backend backend, string name, int? size, double? timeStep = null)
    {
        try
        {
            var system = backend.Model(name, size);
            var (a, b, c, e) = timeStep is { } step ? system.CrankNicolson(step) : system;
            OrderedDictionary<string, Matrix<double>> matrices = new() { ["A"] = a, ["B"] = b, ["C"] = c };
            if (e is not null)
                matrices["E"] = e;
            return matrices;
        }
        catch (ArgumentException error)
        {
            throw new InvalidInputException(error.Message);
        }
    }
}
