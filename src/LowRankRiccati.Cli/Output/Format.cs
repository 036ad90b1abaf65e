using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Cli.Output;

/// <summary>How values look in the summary and in JSON.</summary>
internal static class Format
{
    public static string Shape(Matrix<double> matrix) => $"{matrix.RowCount} x {matrix.ColumnCount}";

    public static string Residual(double value) => $"{value:0.0e+00}";

    public static string Time(TimeSpan time) => $"{time.TotalSeconds:f3} s";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The number, or null for NaN and infinity, which JSON lacks.</summary>
    public static JsonNode? Json(double value) => double.IsFinite(value) ? value : null;

    /// <summary>The member's name in camel case.</summary>
    public static JsonNode Json(Enum value) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName($"{value}");

    public static JsonObject Json(Matrix<double> matrix, string source) =>
        new() { ["rows"] = matrix.RowCount, ["columns"] = matrix.ColumnCount, ["source"] = source };
}
