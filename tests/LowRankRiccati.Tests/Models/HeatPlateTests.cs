using LowRankRiccati.IO;
using LowRankRiccati.Models;
using MathNet.Numerics.LinearAlgebra;

namespace LowRankRiccati.Tests.Models;

public sealed class HeatPlateTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Mass_is_area_and_each_input_covers_its_side(int cells)
    {
        var (a, b, c, e) = ModelSystems.HeatPlate(cells, transfer: 2.5);

        Assert.Equal(((3 * cells) + 1) * (cells + 1), a.RowCount);
        Assert.Equal(3, e.RowSums().Sum(), 1e-14);
        Assert.Equal([2, 1, 1, 1, 1, 2], (b.ColumnSums() / 2.5).Select(length => Math.Round(length, 13)));
        Assert.All(c.RowSums(), weight => Assert.Equal(1, weight, 1e-14));

        // With the same temperature all round, the plate is at rest.
        Assert.InRange((a.RowSums() + b.RowSums()).InfinityNorm(), 0, 1e-14);
    }

    [Fact]
    public void The_matrices_are_exactly_symmetric_and_definite()
    {
        var (a, _, _, e) = ModelSystems.HeatPlate(5);
        Assert.All([-a, e], matrix =>
        {
            Assert.Equal(matrix.ToArray(), matrix.Transpose().ToArray());
            Assert.True(Dense(matrix).Evd().EigenValues.All(eigenvalue => eigenvalue.Real > 0));
        });
    }

    [Fact]
    public void Eigenvalues_of_the_insulated_plate_converge_at_second_order()
    {
        // After the constant and two singular modes come cos(pi x) and cos(pi y).
        static double Error(int cells)
        {
            var (a, _, _, e) = ModelSystems.HeatPlate(cells, transfer: 0);
            var rates = Dense(e).Solve(Dense(-a)).Evd().EigenValues.Select(eigenvalue => eigenvalue.Real).Order();
            return rates.ElementAt(3) - (Math.PI * Math.PI);
        }

        Assert.Equal(2, Math.Log2(Error(4) / Error(8)), 0.15);
    }

    [Fact]
    public void The_response_has_the_mirror_symmetry_of_the_plate()
    {
        var (a, b, c, _) = ModelSystems.HeatPlate(4);
        var gain = -c * Dense(a).Solve(b);
        int[] mirroredOutput = [0, 2, 1, 3];
        var mirrored = gain.MapIndexed((output, input, _) => gain[mirroredOutput[output], 5 - input], Zeros.Include);

        Assert.InRange((gain - mirrored).InfinityNorm(), 0, 1e-13);
        Assert.True(gain[1, 1] > gain[0, 1] && gain[0, 1] > gain[2, 1], "Heat fades with distance from the right end.");
    }

    [Fact]
    public void The_sample_system_is_the_generators_output()
    {
        var sample = SystemFile.Load(TestFiles.InRepository("data/heat"));
        Assert.Equal(ModelSystems.Create("heat"), new LinearSystem(sample.A, sample.B, sample.C, sample.E));
    }

    private static Matrix<double> Dense(Matrix<double> matrix) => Matrix<double>.Build.DenseOfMatrix(matrix);
}
