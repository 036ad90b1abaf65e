using System.Numerics;
using LowRankRiccati.LinearAlgebra;
using LowRankRiccati.LinearAlgebra.Dense;
using LowRankRiccati.Usfs;

namespace LowRankRiccati.Iteration;

/// <summary>Arnoldi's method for a real linear map. A Krylov space that closes early is continued at random.</summary>
internal sealed class Arnoldi
{
    private readonly Block<double> basis;
    private readonly Block<double> hessenberg;

    public Arnoldi(Func<ReadOnlyBlock<double>, Block<double>> map, Block<double> start, int steps, Rows rows)
    {
        steps = (int)Math.Min(steps, rows.Total);
        basis = Block<double>.Uninitialized(rows.Count, steps);
        hessenberg = new Block<double>(steps + 1, steps);
        var next = start;
        double norm = rows.Norm(start);
        for (int j = 0; j < steps; j++)
        {
            if (norm == 0)
                norm = Orthogonalize(next = rows.Random(1, seed: 100 + j), j, new Block<double>(j, 1));
            next.Scale(1 / norm).CopyTo(basis.Columns(j..(j + 1)));
            next = map(next);
            hessenberg[j + 1, j] = norm = Orthogonalize(next, j + 1, hessenberg[..(j + 1), j..(j + 1)]);
        }

        // Classical Gram-Schmidt, twice. Returns the norm of what is left, or zero if that is only rounding.
        double Orthogonalize(Block<double> x, int count, Block<double> coefficients)
        {
            for (int pass = 0; pass < 2; pass++)
            {
                var components = rows.Inner(basis.Columns(..count), x);
                x.AddProduct(-1, basis.Columns(..count), components);
                coefficients.Add(1, components);
            }

            double left = rows.Norm(x);
            return left > 16 * Scalar.Epsilon * coefficients.Norm() ? left : 0;
        }
    }

    public Complex[] RitzValues() => RealSchur.EigenvaluesOf(hessenberg[..^1, ..]);

    /// <summary>Each Ritz value with the norm of its residual, and its vector on demand.</summary>
    public IEnumerable<(Complex Value, double Residual, Func<Block<Complex>> Vector)> RitzPairs()
    {
        var schur = new RealSchur(hessenberg[..^1, ..]);
        var vectors = schur.Eigenvectors();
        int last = vectors.RowCount - 1;
        for (int j = 0; j <= last; j++)
        {
            var small = vectors.Columns(j..(j + 1));
            double residual = hessenberg[last + 1, last] * small[last, 0].Magnitude;
            yield return (schur.Eigenvalues[j], residual, () => small.Map(part => basis * part));
        }
    }
}
