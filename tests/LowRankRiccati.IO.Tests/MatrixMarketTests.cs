using System.Globalization;
using System.Text;

namespace LowRankRiccati.IO.Tests;

public sealed class MatrixMarketTests : FileTest
{
    private const string Banner = "%%MatrixMarket matrix ";
    private const string General = Banner + "coordinate real general\n";
    private const string Clean = General + "2 3 3\n1 1 1.5\n2 1 -2\n1 3 250\n";

    private static readonly double[,] CleanEntries = { { 1.5, 0, 250 }, { -2, 0, 0 } };

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFF" + Clean)]
    [InlineData("\n  " + General + "% note\n\n2 3 3\n\n1 1 1.5 % first\n%\n2 1 -2\n1 3 250")]
    [InlineData("%%matrixmarket MATRIX Coordinate Real GENERAL\r\n2\t3\t3\r\n 1\t1  1.5 \r\n2 1 -2\r\n1 3 250\r\n")]
    [InlineData("%MatrixMarket matrix coordinate double general\r2 3 3\r1 3 250\r2 1 -2\r1 1 1.5\r")]
    [InlineData(General + "2 3 3\n1 1 +.15D+01\n2 1 \u22122.\n1 3 0.25+003\n")]
    [InlineData(General + "2 3 3\n1.0e+00 1.0e+00 1.5\n+2 01 -2\n1 3 2.5E2\n")]
    [InlineData(General + "2 3 5\n1 3 200\n1 1 1\n2 1 -2\n1 3 50\n1 1 0.5\n")]
    public void A_file_as_typed_gives_the_clean_matrix(string text) =>
        AssertSameBits(Build.SparseOfArray(CleanEntries), MatrixMarket.Read(Put("m", text)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Encoding_and_compression_are_found_from_the_content(string encoding)
    {
        foreach (string mark in new[] { "", "\uFEFF" })
        {
            byte[] bytes = Encoding.GetEncoding(encoding).GetBytes(mark + Clean);
            Assert.Equal(CleanEntries, MatrixMarket.Read(Put("plain.gz", bytes)).ToArray());
            Assert.Equal(CleanEntries, MatrixMarket.Read(Put("packed.mtx", Gzip(bytes))).ToArray());
        }
    }

    [Theory]
    [InlineData("array real general\n2 3\n1\n2\n3\n4\n5\n6", new double[] { 1, 3, 5, 2, 4, 6 })]
    [InlineData("array integer symmetric\n2 2\n1\n2\n3", new double[] { 1, 2, 2, 3 })]
    [InlineData("array real skew-symmetric\n3 3\n1\n2\n3", new double[] { 0, -1, -2, 1, 0, -3, 2, 3, 0 })]
    [InlineData("array real general\n1 3\ninf\n-Inf\nnan", new[] { 1 / 0.0, -1 / 0.0, double.NaN })]
    [InlineData("coordinate real symmetric\n2 2 2\n1 1 4\n2 1 5", new double[] { 4, 5, 5, 0 })]
    [InlineData("coordinate real hermitian\n2 2 2\n1 1 4\n1 2 5", new double[] { 4, 5, 5, 0 })]
    [InlineData("coordinate integer skew-symmetric\n2 2 1\n2 1 5", new double[] { 0, -5, 5, 0 })]
    [InlineData("coordinate pattern general\n2 2 2\n1 2\n2 2", new double[] { 0, 1, 0, 1 })]
    [InlineData("coordinate pattern symmetric\n2 2 1\n2 1", new double[] { 0, 1, 1, 0 })]
    [InlineData("coordinate real general\n1 2 0", new double[] { 0, 0 })]
    public void Every_variant_is_read(string text, double[] byRows)
    {
        var matrix = MatrixMarket.Read(Put("m", Banner + text));
        Assert.Equal(byRows, matrix.ToRowMajorArray());
        Assert.Equal(text[0] == 'a', matrix.Storage.IsDense);
    }

    [Theory]
    [InlineData("1 2\n3 4", "line 1: expected a banner")]
    [InlineData(Banner + "coordinate real diagonal", "line 1: the banner has 'diagonal'")]
    [InlineData(Banner + "array complex general\n1 1\n1 0", "line 1: the matrix is complex")]
    [InlineData(General, "line 1: the file ends before the size")]
    [InlineData(General + "2 2 2\n1 1 1\n", "line 3: the file ends after 1 of the 2 entries")]
    [InlineData(General + "2 2 1\r\n\r\n1 1 1\r\n2 2 1\r\n", "line 5: there are more entries than the 1")]
    [InlineData(General + "2 2 1\n0 1 1", "line 3: the row index '0' is not a whole number from 1 to 2")]
    [InlineData(General + "2 2 1\n1 3 1", "line 3: the column index '3'")]
    [InlineData(General + "2 2 1\n1 1.5 1", "line 3: the column index '1.5'")]
    [InlineData(General + "2 2 1\n1 1", "line 3: the value is missing")]
    [InlineData(General + "2 2 1\n1 1 1,5", "line 3: '1,5' has a comma")]
    [InlineData(General + "2 2 1\n1 1 1e", "line 3: the value '1e' is not a number")]
    [InlineData(General + "2 2 1\n1 1 1.2\0\0", "line 3: the value '1.2??' is not a number")]
    [InlineData(General + "2 2 1\n1 1 1 2", "line 3: expected two indices and a value on the line, but '2'")]
    [InlineData(General + "9 9 2000000000\n", "line 2: the header states 2000000000 entries, more than")]
    [InlineData(General + "99999999999999999999 1 0\n", "line 2: the row count")]
    [InlineData(Banner + "array real general\n99999 99999\n1", "line 2: the header states 9999800001 entries")]
    [InlineData(Banner + "array real general\n2 2\n1 2\n3 4", "line 3: expected one value")]
    [InlineData(Banner + "array real symmetric\n2 3\n", "line 2: a symmetric matrix must be square")]
    [InlineData(Banner + "coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1", "line 4: both triangles")]
    [InlineData(Banner + "coordinate real skew-symmetric\n2 2 1\n1 1 1", "line 3: a skew-symmetric")]
    public void A_bad_file_is_refused_with_its_line(string text, string expected) =>
        Assert.StartsWith($"{PathOf("m")}, {expected}", Refusal(() => MatrixMarket.Read(Put("m", text))));

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(5);
        string[] words =
        [
            "9007199254740993", "9007199254740995", "4503599627370496.5", "4503599627370497.5", "4503599627370496.501",
            "9999999999999999999", "18446744073709551617", "-0.0", "5.", "-.5", "1e-100", "1.5E+01", "1e-27", "1e-28",
            .. Enumerable.Range(0, 100_000).Select(_ => $"{random.NextInt64() >> random.Next(60)}")
                .Select(digits => $"{digits.Insert(random.Next(digits.Length), ".")}e{random.Next(-20, 9):+00;-00}"),
        ];
        string text = $"%%MatrixMarket matrix array real general\n{words.Length} 1\n{string.Join('\n', words)}";

        var expected = Build.Dense(words.Length, 1, (i, _) => double.Parse(words[i], CultureInfo.InvariantCulture));
        AssertSameBits(expected, MatrixMarket.Read(Put("m.mtx", text)));
    }

    [Fact]
    public void An_endless_line_is_refused() =>
        Assert.Contains("line 2: the line is longer", Refusal(() =>
            MatrixMarket.Read(Put("m", General + new string('%', Limits.LineBytes)))));

    [Fact]
    public void A_gzip_file_cut_inside_its_last_number_is_refused()
    {
        byte[] bytes = Gzip(Encoding.ASCII.GetBytes(General + "1 1 1\n1 1 0.123456789012345\n"));
        Assert.Contains("cut short", Refusal(() => MatrixMarket.Read(Put("m", bytes[..^14]))));
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = culture;
        MatrixMarket.Write(PathOf("out"), MatrixMarket.Read(Put("in", Clean.Replace("1.5", "1.5D0"))));
        Assert.Equal(General + "2 3 3\n1 1 1.5\n1 3 250\n2 1 -2\n", File.ReadAllText(PathOf("out")));
    }
}
