using LowRankRiccati.IO;
using LowRankRiccati.Models;

namespace LowRankRiccati.Examples.Cases;

/// <summary>The steel profile in the user's file or, failing that, a finite-element model of the same kind.</summary>
internal static class SteelProfile
{
    public static LinearSystem Load(Report report, Input input)
    {
        var file = input.File is null ? null : SystemFile.Load(input.File);
        var plant = file is null ? ModelSystems.HeatPlate(input.Size) : new(file.A, file.B, file.C, file.E);
        report.Note(file is null
            ? $"No steel profile was named, so this runs on the library's L-shaped plate, n = {plant.A.RowCount}."
            : $"The system is {input.File}, n = {plant.A.RowCount}.");
        return plant;
    }
}
