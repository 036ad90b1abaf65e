using LowRankRiccati.Checks;
using LowRankRiccati.LinearAlgebra;

namespace LowRankRiccati.Iteration;

/// <summary>
/// The solution X as it grows by columns. With feedback only, columns are folded into the products that the residual
/// probe needs and then forgotten, so memory does not grow with the steps.
/// </summary>
/// <param name="probe">The probe that will check X.</param>
/// <param name="keepsFactor">False for feedback only.</param>
/// <param name="tolerance">The relative residual of which compression may use up a small share.</param>
internal sealed class Iterate(ResidualProbe probe, bool keepsFactor, double tolerance)
{
    // Memory that is never written costs nothing, so there is room for a typical solve from the start.
    private const int StepsOfRoom = 96;
    private const int EntriesOfRoom = 1 << 27;
    private const int ColumnsPerFold = 12;

    private readonly List<double> signs = [];
    private Block<double> storage = new(probe.Equation.Rows.Count, 0);
    private Block<double>? folded;
    private double share = 0.05;

    /// <summary>The loop that X closes, or one near it.</summary>
    public ClosedLoop Loop { get; set; } = probe.Equation.Loop;

    public bool KeepsFactor => keepsFactor;

    /// <summary>X, or with feedback only the part that is not folded in yet.</summary>
    public LowRank Held => new(storage.Columns(..signs.Count), [.. signs]);

    /// <summary>X += V Y V', for a small Y. Returns the new columns of the factor.</summary>
    public ReadOnlyBlock<double> Add(ReadOnlyBlock<double> v, LowRank y)
    {
        var columns = Append(y.Signs);
        return columns.SetProduct(v, y.Factor);
    }

    public void Add(LowRank x) => x.Factor.CopyTo(Append(x.Signs));

    /// <summary>X = t X + (1 - t) Other.</summary>
    public void Blend(double t, Iterate other)
    {
        storage.Columns(..signs.Count).Scale(Math.Sqrt(t));
        folded?.Scale(t);
        if (other.folded is not null)
            folded = (folded ?? new(other.folded.RowCount, other.folded.ColumnCount)).Add(1 - t, other.folded);
        Add((1 - t) * other.Held);
    }

    /// <summary>X times the probe's test vectors.</summary>
    public Block<double> TimesTestVectors()
    {
        var product = Held.Times(probe.TestVectors, probe.Equation.Rows);
        return folded is null ? product : product.Add(1, folded);
    }

    /// <summary>Drops the columns that cannot matter to the residual.</summary>
    public void Compress()
    {
        if (!keepsFactor || signs.Count == 0)
            return;

        // A change of X moves the residual by at most 2 |F| |M| times as much. The shares of all calls sum to a tenth.
        var (equation, held) = (probe.Equation, Held);
        double budget = share * tolerance * equation.Scale / (2 * Loop.EstimateNorm());
        share /= 2;

        var compressed = held.Compress(double.IsFinite(budget) ? budget : 0, equation.Rows);
        storage = (Block<double>)compressed.Factor;
        signs.Clear();
        signs.AddRange(compressed.Signs);
    }

    private Block<double> Append(double[] newSigns)
    {
        if (signs.Count + newSigns.Length > storage.ColumnCount)
            MakeRoom(newSigns.Length);
        signs.AddRange(newSigns);
        return storage.Columns((signs.Count - newSigns.Length)..signs.Count);
    }

    private void MakeRoom(int columns)
    {
        var (n, rows) = (storage.RowCount, probe.Equation.Rows);
        if (keepsFactor)
        {
            Compress();
            long most = Math.Min(EntriesOfRoom / rows.LargestCount, 2 * rows.Total);
            long room = Math.Min(StepsOfRoom * (long)columns, most);
            var larger =
                Block<double>.Uninitialized(n, signs.Count + Math.Max(columns, Math.Max((int)room, signs.Count / 2)));
            Held.Factor.CopyTo(larger.Columns(..signs.Count));
            storage = larger;
            return;
        }

        if (signs.Count > 0)
        {
            var held = Held;
            folded ??= new(n, probe.TestVectors.ColumnCount);
            folded.AddProduct(1, held.Factor, held.Signed(rows.Inner(held.Factor, probe.TestVectors)));
            signs.Clear();
        }

        if (columns > storage.ColumnCount)
            storage = Block<double>.Uninitialized(n, Math.Max(columns, ColumnsPerFold));
    }
}
