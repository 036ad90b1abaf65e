using System.Runtime.InteropServices;
using System.Text;

namespace LowRankRiccati.IO.Tests;

/// <summary>Spells out MAT v4 and v5 files element by element, in forms that the product's writer never uses.</summary>
internal sealed class MatBytes(bool bigEndian = false)
{
    public byte[] File(params byte[][] variables) =>
        [.. "MATLAB 5.0".PadRight(124).Select(c => (byte)c), .. Raw<ushort>(0x100, 0x4D49), .. Join(variables)];

    public byte[] Element<T>(int type, params T[] data)
        where T : unmanaged
    {
        byte[] bytes = Raw(data);
        return bytes.Length is > 0 and <= 4
            ? [.. Raw(type | (bytes.Length << 16)), .. bytes, .. new byte[4 - bytes.Length]]
            : [.. Raw(type, bytes.Length), .. bytes, .. new byte[-bytes.Length & 7]];
    }

    public byte[] Array(string name, int flags, int[] shape, params byte[][] parts) => Element(
        14, Join([Element(6, flags, 0), Element(5, shape), Element(1, Encoding.ASCII.GetBytes(name)), .. parts]));

    public byte[] Scalar(string name, double value) => Array(name, 6, [1, 1], Element(9, value));

    public byte[] Complex(string name) => Array(name, 0x806, [1, 1], Element(9, 1.0), Element(9, 2.0));

    public byte[] Struct(string name, params (string Name, byte[] Value)[] fields)
    {
        byte[] names = Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.Name.PadRight(8, '\0'))));
        return Array(name, 2, [1, 1], [Element(5, 8), Element(1, names), .. fields.Select(field => field.Value)]);
    }

    public byte[] Version4<T>(string name, int code, int rows, int columns, T[] data, int complex = 0)
        where T : unmanaged =>
    [
        .. Raw(code + (bigEndian ? 1000 : 0), rows, columns, complex, name.Length + 1),
        .. Encoding.ASCII.GetBytes(name + "\0"),
        .. Raw(data),
    ];

    private static byte[] Join(byte[][] parts) => [.. parts.SelectMany(part => part)];

    private byte[] Raw<T>(params T[] data)
        where T : unmanaged
    {
        byte[] bytes = MemoryMarshal.AsBytes<T>(data).ToArray();
        return bigEndian ? [.. bytes.Chunk(Marshal.SizeOf<T>()).SelectMany(Enumerable.Reverse)] : bytes;
    }
}
