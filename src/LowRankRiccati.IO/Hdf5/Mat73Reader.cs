using LowRankRiccati.IO.Mat;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using PureHDF;
using PureHDF.VOL.Native;

namespace LowRankRiccati.IO.Hdf5;

/// <summary>
/// Reads MAT files of version 7.3, which are HDF5 files. A dense array is a dataset with its dimensions reversed. A
/// struct is a group, and so is a sparse matrix, of compressed columns. Attributes tell which is which.
/// </summary>
internal sealed class Mat73Reader(DatasetReader datasets, MatFile contents)
{
    public static void Read(FileStream file, MatFile contents)
    {
        file.Position = 0;
        using var bounded = new BoundedStream(file);
        var datasets = new DatasetReader(contents.Path, bounded);
        try
        {
            using var root = H5File.Open(bounded, leaveOpen: true);

            // MATLAB keeps the insides of cells and objects under names that begin with '#'.
            var reader = new Mat73Reader(datasets, contents);
            reader.ReadAll([.. reader.Children(root, "").Where(child => !child.Name.StartsWith('#'))], "", depth: 0);
        }
        catch (Exception error) when (error is not (MatrixFileException or OutOfMemoryException))
        {
            // PureHDF has no exception type of its own.
            throw datasets.Error("the file is damaged, or uses a part of HDF5 that is not supported", error);
        }
    }

    private static ArrayClass ClassOf(IH5Object item) =>
        (item.AttributeExists(Attributes.Class) ? item.Attribute(Attributes.Class).Read<string>() : null) switch
        {
            "double" or "single" or "logical" or "canonical empty" => ArrayClass.Double,
            "int8" or "int16" or "int32" or "int64" or "uint8" or "uint16" or "uint32" or "uint64" => ArrayClass.Double,
            "struct" => ArrayClass.Struct,
            "cell" => ArrayClass.Cell,
            "char" => ArrayClass.Char,
            "function_handle" => ArrayClass.Function,
            _ => ArrayClass.Opaque,
        };

    private static bool IsComplex(NativeDataset? data) => data?.Type.Class == H5DataTypeClass.Compound;

    // The fields of a struct array are arrays of references, and unlike cells they have no class.
    private static bool IsFieldOfArray(IH5Object field) =>
        field is NativeDataset { Type.Class: H5DataTypeClass.Reference } && !field.AttributeExists(Attributes.Class);

    private static int[] ShapeOf(NativeDataset data) =>
        [.. Enumerable.Reverse(data.Space.Dimensions).Select(int.CreateSaturating), .. Ones(2 - data.Space.Rank)];

    private static IEnumerable<int> Ones(int count) => Enumerable.Repeat(1, Math.Max(count, 0));

    private IH5Object[] Children(IH5Group group, string prefix)
    {
        if (References.LinksIn(group).FirstOrDefault() is not ({ } name, bool isExternal))
            return [.. group.Children()];
        datasets.Variable = prefix + MatrixFileException.Printable(name);
        throw datasets.Unfollowed(isExternal ? "an HDF5 external link" : "an HDF5 soft link");
    }

    private void ReadAll(IH5Object[] items, string prefix, int depth)
    {
        foreach (var item in items)
        {
            string name = datasets.Variable = prefix + MatrixFileException.Printable(item.Name);
            if (item.Name.Length > Limits.NameBytes || item is IH5UnresolvedLink)
                throw datasets.Damaged("bad name or link");
            if (ReadVariable(item, name, depth) is { } reason)
                contents.Skip(name, reason);
        }
    }

    // Returns the reason, if the variable is skipped.
    private string? ReadVariable(IH5Object item, string name, int depth)
    {
        var kind = ClassOf(item);
        switch (item)
        {
            case NativeDataset data when item.AttributeExists(Attributes.Empty):
                int[] stated = datasets.ReadNumbers<int>(data);
                if (stated.Length < 2 || stated.Min() < 0 || (kind == ArrayClass.Double && stated.Min() > 0))
                    throw datasets.Damaged("bad dimensions");
                return kind == ArrayClass.Struct && stated.All(size => size == 1)
                    ? null
                    : Add(name, kind, complex: false, stated, () => new DenseMatrix(stated[0], stated[1]));
            case NativeDataset data when kind != ArrayClass.Struct:
                int[] shape = contents.ShapeFor(name, kind, ShapeOf(data));
                return Add(name, kind, IsComplex(data), shape, () =>
                    new DenseMatrix(shape[0], shape[1], datasets.ReadNumbers<double>(data)));
            case IH5Group group when kind == ArrayClass.Double:
                return ReadSparse(group, name);
            case IH5Group group when kind == ArrayClass.Struct:
                IH5Object[] fields = Children(group, name + ".");
                int[] extent = fields.FirstOrDefault(IsFieldOfArray) is NativeDataset field ? ShapeOf(field) : [1, 1];
                string? reason = MatVariables.ReasonToSkip(kind, complex: false, extent, depth);
                if (reason is null)
                    ReadAll(fields, name + ".", depth + 1);
                return reason;
            default:
                return MatVariables.ReasonToSkip(kind, complex: false, [1, 1])
                    ?? throw datasets.Damaged("its class does not fit its contents");
        }
    }

    // A matrix without entries has no row indices and no values.
    private string? ReadSparse(IH5Group group, string name)
    {
        var parts = Children(group, name + ".").OfType<NativeDataset>().ToDictionary(part => part.Name);
        var (rows, values) = (parts.GetValueOrDefault("ir"), parts.GetValueOrDefault("data"));
        int[] starts = datasets.ReadNumbers<int>(parts.GetValueOrDefault("jc"));
        if (starts is [] || !group.AttributeExists(Attributes.Sparse))
            throw datasets.Damaged("a sparse matrix without its size");

        int[] shape = [int.CreateSaturating(group.Attribute(Attributes.Sparse).Read<ulong>()), starts.Length - 1];
        return Add(name, ArrayClass.Sparse, IsComplex(values), shape, () => MatVariables.FromColumns(
            shape, datasets.ReadNumbers<int>(rows), starts, datasets.ReadNumbers<double>(values), datasets.Damaged));
    }

    private string? Add(string name, ArrayClass kind, bool complex, int[] shape, Func<Matrix<double>> read)
    {
        string? reason = MatVariables.ReasonToSkip(kind, complex, shape);
        if (reason is null)
            contents.Add(name, read());
        return reason;
    }
}
