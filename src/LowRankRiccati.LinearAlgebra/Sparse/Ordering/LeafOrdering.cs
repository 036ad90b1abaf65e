using System.Numerics;
using System.Runtime.CompilerServices;

namespace LowRankRiccati.LinearAlgebra.Sparse.Ordering;

/// <summary>
/// Exact minimum degree for a small domain, on rows of bits. The degrees count the separators around the domain too, so
/// that elimination starts in its middle and reaches them last.
/// </summary>
internal sealed class LeafOrdering(Graph graph)
{
    public const int Largest = 128;

    // The domain's vertices and then their other neighbours are numbered from 1 in columns; 0 stands for neither.
    private readonly int[] columns = new int[graph.VertexCount];
    private readonly int[] vertices = new int[graph.VertexCount];
    private readonly int[] keys = new int[Largest];
    private ulong[] rows = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reorder(Span<int> domain)
    {
        int size = domain.Length, words = Load(domain);
        var (rows, keys) = (this.rows, this.keys);
        for (int step = 0; step < size; step++)
        {
            var least = new Vector<int>(int.MaxValue);
            for (int i = 0; i < size; i += Vector<int>.Count)
                least = Vector.Min(least, new Vector<int>(keys, i));
            int key = least[0];
            for (int lane = 1; lane < Vector<int>.Count; lane++)
                key = Math.Min(key, least[lane]);

            int pivot = key % Largest;
            domain[step] = vertices[pivot];
            keys[pivot] = int.MaxValue;
            var clique = new Span<ulong>(rows, pivot * words, words);
            for (int word = 0; word * 64 < size; word++)
            {
                for (ulong bits = clique[word]; bits != 0; bits &= bits - 1)
                {
                    int i = word * 64 + BitOperations.TrailingZeroCount(bits);
                    if (i >= size || i == pivot)
                        continue;
                    var row = new Span<ulong>(rows, i * words, words);
                    int degree = -2; // Neither the row itself nor the pivot counts.
                    for (int k = 0; k < row.Length; k++)
                        degree += BitOperations.PopCount(row[k] |= clique[k]);
                    row[pivot >> 6] &= ~(1UL << pivot);
                    keys[i] = Key(degree, i);
                }
            }
        }
    }

    // The least key has the least degree and, among equals, the first row.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Key(int degree, int row) => Math.Min(degree, int.MaxValue / Largest - 1) * Largest + row;

    // Each row holds a vertex and its neighbours. Returns the words per row.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Load(ReadOnlySpan<int> domain)
    {
        int count = 0;
        foreach (int v in domain)
            columns[vertices[count] = v] = ++count;
        foreach (int v in domain)
        {
            foreach (int u in graph[v])
            {
                if (columns[u] == 0)
                    columns[vertices[count] = u] = ++count;
            }
        }

        int words = (count + 63) / 64;
        if (rows.Length < domain.Length * words)
            rows = new ulong[Largest * words];
        Array.Clear(rows, 0, domain.Length * words);
        for (int i = 0; i < domain.Length; i++)
        {
            var neighbours = graph[domain[i]];
            rows[i * words + (i >> 6)] |= 1UL << i;
            foreach (int u in neighbours)
            {
                int column = columns[u] - 1;
                rows[i * words + (column >> 6)] |= 1UL << column;
            }

            keys[i] = Key(neighbours.Length, i);
        }

        for (int i = domain.Length; i < keys.Length; i++)
            keys[i] = int.MaxValue;
        for (int i = 0; i < count; i++)
            columns[vertices[i]] = 0;
        return words;
    }
}
