using System.Globalization;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Tests.Tables;

public sealed class CsvRoundTripTests : TableFiles
{
    private static readonly string[] Awkward =
    [
        "NA", "nan", "007", "1,5", "1.50", "-1", "=1+1", "'=1", "''@a", "'", "-", " lead", "trail ", "a\"b", "\"",
        "a,b", "a;b;c;d", "two\r\nlines", "\tx", "#", "İıi", "肝", "x", "Y (px)", "z", "100.05", "mz_5", "m/z",
        "label:a", "region", "Unnamed: 0", "Spot 1", "x1_y1", "sep=;", "\u00A0",
    ];

    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Any_matrix_reads_back_exactly_and_has_the_same_bytes_in_every_culture(string culture)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var matrix = RandomMatrix(new SeededRandom(seed));
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            var bytes = Written(matrix);
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(bytes, Written(matrix));
            AssertSame(matrix, Import(bytes));
        }

        Assert.Empty(Work.Warnings);
    }

    [Theory]
    [InlineData(40_000, 60)]
    [InlineData(3, 50_000)]
    public void A_tall_or_wide_matrix_streams_from_disk_to_disk(int pixels, int ions)
    {
        double[] mz = [.. Enumerable.Range(1, ions).Select(ion => 50 + (ion / 64.0))];
        var matrix = Matrices.Of(mz, pixels, (pixel, ion) => ((pixel * 7) + ion) % 1000, width: 200);
        Work = new Work { MemoryLimit = 0 };
        var read = Import(Written(matrix.OnDisk()));
        Assert.Null(read.Data.Columns[0].InMemory);
        AssertSame(matrix, read);
    }

    [Fact]
    public void Numbers_agree_with_the_runtimes_correctly_rounded_ones()
    {
        var random = new SeededRandom(1);
        double[] edges =
            [double.MaxValue, double.Epsilon, 2.2250738585072014E-308, 9007199254740993, 1e23, 0.1 + 0.2, 1e15, 1e-5];
        var doubles = Enumerable.Range(0, 5000).Select(_ => BitConverter.UInt64BitsToDouble(random.NextBits()));
        foreach (var value in doubles.Where(double.IsFinite).Concat(edges))
        {
            Assert.Equal(value, Shared.Number(RowTable.Text(value)));
            var longText = value.ToString("E18", CultureInfo.InvariantCulture);
            Assert.True(CellNumbers.TryMass(longText, out var read) && read == value, $"{value:R}");
        }

        var floats = Enumerable.Range(0, 100_000).Select(_ => BitConverter.UInt32BitsToSingle((uint)random.NextBits()));
        foreach (var value in floats.Where(float.IsFinite).Append(7.038531E-26f))
        {
            var text = RowTable.Text(value);
            Assert.True(value == float.Parse(text, CultureInfo.InvariantCulture), text);
            Assert.True(value == (float)Shared.Number(text), text);
        }

        Assert.Equal(
            ["0.1", "798.541", "-0.00001", "1E-06", "1200", "1.5E+300", "0"],
            new object[] { 0.1f, 798.541, -1e-5, 1e-6f, 1200f, 1.5e300, -0.0 }.Select(RowTable.Text));
    }

    [Fact]
    public void Rows_gain_late_columns_and_hold_no_formula()
    {
        using var table = new RowTable();
        var padding = new string('p', 1000);
        for (var row = 0; row < 5000; row++)
        {
            table.Add([("a", padding)]);
        }

        table.Add([("=b", "=cmd|' /C calc'!A0"), ("A", -1.5), ("c", "@x"), ("d", null), ("e", "-2+3"), ("f", -2)]);
        var stream = new MemoryStream();
        table.Write(stream, Work);
        string[] expected =
        [
            "a,'=b,c,d,e,f",
            .. Enumerable.Repeat(padding + ",,,,,", 5000),
            "-1.5,\"'=cmd|' /C calc'!A0\",'@x,,'-2+3,-2",
            "",
        ];
        Assert.Equal(expected, System.Text.Encoding.UTF8.GetString(stream.ToArray()).Split('\n'));
    }

    [Fact]
    public void Rows_without_any_value_are_still_lines()
    {
        using var table = new RowTable();
        table.Add([]);
        var stream = new MemoryStream();
        table.Write(stream, Work);
        Assert.Equal(Utf8("\"\"\n\"\"\n"), stream.ToArray());
    }

    [Theory]
    [InlineData("9007199254740993.00000000000000000000001")]
    [InlineData("1.00000000000000011102230246251565404236316680908203126")]
    [InlineData("833.65124761589726178851")]
    public void Every_digit_counts_with_either_decimal_mark(string text)
    {
        Assert.True(NumberText.TryParsePlain(Utf8(text), DecimalMark.Point, out var withPoint));
        Assert.True(NumberText.TryParsePlain(Utf8(text.Replace('.', ',')), DecimalMark.Comma, out var withComma));
        Assert.Equal(Shared.Number(text), withPoint);
        Assert.Equal(Shared.Number(text), withComma);
    }

    private static PeakMatrix RandomMatrix(SeededRandom random)
    {
        string Text() => Awkward[random.Next(Awkward.Length)];
        double Mz() => Math.Round(random.LogBetween(2, 1e5), random.Next(16));
        double Intensity() => random.Next(3) switch
        {
            0 => 0,
            1 => random.Next(9999) / 1000.0,
            _ => random.LogBetween(1e-44, 3e38),
        };

        double[] mz = [.. Enumerable.Range(0, 1 + random.Next(5)).Select(_ => Mz()).Distinct().Order()];
        var count = 1 + random.Next(8);
        var matrix = Matrices.Of(mz, count, (_, _) => Intensity(), width: 3);
        for (var labels = random.Next(4); labels > 0; labels--)
        {
            matrix = matrix.Labelled(_ => random.Next(5) == 0 ? null : Text(), Text());
        }

        var at = matrix.Data.Positions;
        return new(matrix.Data with
        {
            Positions = random.Next(3) switch
            {
                0 => new([.. Enumerable.Range(5, count)], [.. Enumerable.Repeat(1, count)], AreKnown: false),
                1 when count > 1 => at with { Z = [.. Enumerable.Range(-1, count)] },
                _ => at with { X = [.. at.X.Select(x => x - 2000)] },
            },
        });
    }

    private static void AssertSame(PeakMatrix expected, PeakMatrix actual)
    {
        Assert.True(expected.Mz.SequenceEqual(actual.Mz));
        Assert.True(expected.Values().Zip(actual.Values()).All(pair => pair.First.SequenceEqual(pair.Second)));
        var from = expected.Data.Positions;
        var to = actual.Data.Positions;
        Assert.Equal(from.X, to.X);
        Assert.Equal(from.Y, to.Y);
        Assert.Equal(from.Z ?? [], to.Z ?? []);
        Assert.Equal(from.AreKnown, to.AreKnown);
        Assert.Equal(
            expected.Data.Labels.SelectMany(label => label.Prepend(label.Name)),
            actual.Data.Labels.SelectMany(label => label.Prepend(label.Name)));
    }

    private byte[] Written(PeakMatrix matrix)
    {
        var stream = new MemoryStream();
        new PeakTableWriter(matrix).Write(stream, Work);
        return stream.ToArray();
    }
}
