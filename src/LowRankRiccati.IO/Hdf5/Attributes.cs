namespace LowRankRiccati.IO.Hdf5;

/// <summary>The HDF5 attributes with which MATLAB describes a variable.</summary>
internal static class Attributes
{
    public const string Class = "MATLAB_class";

    /// <summary>Marks a dataset that holds the dimensions of an empty array, in place of its entries.</summary>
    public const string Empty = "MATLAB_empty";

    /// <summary>The number of rows of a sparse matrix.</summary>
    public const string Sparse = "MATLAB_sparse";
}
