using System.Runtime.InteropServices;
using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace LowRankRiccati.IO.Mat;

/// <summary>The kinds of file that MATLAB's and Octave's <c>save</c> write.</summary>
internal enum MatVersion
{
    None,
    V4,
    V5,
    V73,
    Hdf5,
    Octave,
}

/// <summary>How the bytes of a data element are stored.</summary>
internal enum ElementType
{
    Int8 = 1,
    UInt8 = 2,
    Int16 = 3,
    UInt16 = 4,
    Int32 = 5,
    UInt32 = 6,
    Single = 7,
    Double = 9,
    Int64 = 12,
    UInt64 = 13,
    Matrix = 14,
    Compressed = 15,
}

/// <summary>What MATLAB takes an array for. The classes from Double to UInt64 are dense and numeric.</summary>
internal enum ArrayClass
{
    Cell = 1,
    Struct = 2,
    Char = 4,
    Sparse = 5,
    Double = 6,
    UInt64 = 15,
    Function = 16,
    Opaque = 17,
}

/// <summary>The file header of MathWorks' "MAT-File Format". Versions 5, 6 and 7 share one layout.</summary>
internal static class MatFormat
{
    public const int HeaderBytes = 128;
    public const int TagBytes = 8;

    public static MatVersion VersionOf(ReadOnlySpan<byte> header) => header switch
    {
        { Length: HeaderBytes } when header.EndsWith("\0\x01IM"u8) || header.EndsWith("\x01\0MI"u8) => MatVersion.V5,
        _ when header.StartsWith("MATLAB 7.3"u8) || header.StartsWith("MATLAB 7.0 MAT"u8) => MatVersion.V73,
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => MatVersion.Hdf5,
        _ when header.StartsWith("# Created by Octave"u8) || header.StartsWith("Octave-1-"u8) => MatVersion.Octave,
        _ => IsVersion4(header) ? MatVersion.V4 : MatVersion.None,
    };

    public static void WriteHeader(Stream file, string version, ushort code)
    {
        file.Write(Encoding.ASCII.GetBytes($"MATLAB {version} MAT-file, written by LowRankRiccati".PadRight(116)));
        file.Write(MemoryMarshal.AsBytes<ushort>([0, 0, 0, 0, code, ('M' << 8) | 'I']));
    }

    // Version 4 has no signature. It opens with five integers: a type code, rows, columns, a 0 or 1, a name's length.
    private static bool IsVersion4(ReadOnlySpan<byte> header) =>
        header.Length >= 20 && header[12..16] is [0 or 1, 0, 0, 0] or [0, 0, 0, 1]
        && (ReadUInt32LittleEndian(header) < 100 || ReadUInt32BigEndian(header) is >= 1000 and < 1100);
}
