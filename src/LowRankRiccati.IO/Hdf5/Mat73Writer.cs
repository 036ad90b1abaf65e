using LowRankRiccati.IO.Mat;
using PureHDF;

namespace LowRankRiccati.IO.Hdf5;

/// <summary>Writes MAT files of version 7.3, uncompressed, as <see cref="Mat73Reader"/> describes them.</summary>
internal sealed class Mat73Writer
{
    private const string Class = "double";
    private const int UserBlockBytes = 512;

    // The structure of the file is written first, and then these fill its datasets.
    private readonly List<Action<H5NativeWriter>> fillers = [];

    public static void Write(Stream file, MatArray[] arrays)
    {
        var plan = new Mat73Writer();
        var root = new H5File();
        foreach (var array in arrays)
        {
            var variable = plan.VariableOf(array);
            variable.Attributes[Attributes.Class] = Class;
            root[array.Name] = variable;
        }

        // MATLAB's class names have a fixed length. A compact dataset could not be filled afterwards.
        H5WriteOptions options = new(Class.Length, UserBlockSize: UserBlockBytes, PreferCompactDatasetLayout: false);
        using (var writer = root.BeginWrite(file, options))
            plan.fillers.ForEach(fill => fill(writer));
        file.Position = 0;
        MatFormat.WriteHeader(file, "7.3", 0x0200);
    }

    private static ulong[] Widen(int[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);

    private H5Object VariableOf(MatArray array)
    {
        if (array.Sparse is not var (rows, starts))
        {
            return array.Values is []
                ? new H5Dataset(Widen(array.Shape)) { Attributes = { [Attributes.Empty] = (byte)1 } }
                : DatasetOf(array.Values, [.. Enumerable.Reverse(array.Shape)]);
        }

        var group = new H5Group { ["jc"] = DatasetOf(Widen(starts), starts.Length) };
        group.Attributes[Attributes.Sparse] = (ulong)array.Shape[0];
        if (rows is not [])
            (group["ir"], group["data"]) = (DatasetOf(Widen(rows), rows.Length), DatasetOf(array.Values, rows.Length));
        return group;
    }

    private H5Dataset<Memory<T>> DatasetOf<T>(T[] numbers, params int[] dimensions)
    {
        var dataset = new H5Dataset<Memory<T>>(fileDims: Widen(dimensions));
        fillers.Add(writer =>
        {
            foreach (var slab in Slab.Of(Widen(dimensions)))
                writer.Write(dataset, numbers.AsMemory(slab.Start, slab.Length), fileSelection: slab.Selection);
        });
        return dataset;
    }
}
