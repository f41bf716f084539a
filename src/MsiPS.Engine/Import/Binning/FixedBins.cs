namespace MsiPS.Engine.Import.Binning;

/// <summary>Bins of one width, whose edges are whole multiples of it, so that every file gets the same ones.</summary>
/// <param name="width">In daltons, or in ppm: then the multiples are of ln m/z.</param>
internal sealed class FixedBins(MassTolerance width)
{
    /// <summary>Each bin is a column, so these take 20 MB for every pixel.</summary>
    private const int MostBins = 5_000_000;

    /// <summary>Rounding makes an edge equal the decimal that a person would write: 3 × 0.1 is not 0.3.</summary>
    private const int EdgeDecimals = 10;

    private readonly bool isRelative = width.Unit == ToleranceUnit.Ppm;

    /// <summary>Both ends of the range are covered.</summary>
    public Bins Covering(MzRange range)
    {
        var first = IndexAt(range.Low);
        var count = IndexAt(range.High) - first + 1;
        if (double.IsNaN(count) || count > MostBins)
        {
            throw new MsiException(
                "BinWidthTooNarrow",
                ErrorKind.LimitsExceeded,
                $"A bin width of {width} cuts m/z {range} into more than {Prose.Count(MostBins, "bin")}. "
                + "Give a wider -BinWidth, or a shorter -MzRange.");
        }

        double[] Series(double offset) => [.. Enumerable.Range(0, (int)count).Select(i => MzAt(first + i + offset))];
        return new Bins(Mz: Series(0.5), Low: Series(0), High: Series(1));
    }

    private double MzAt(double index) =>
        isRelative ? Math.Exp(index * width.Value * 1e-6) : Math.Round(index * width.Value, EdgeDecimals);

    private double IndexAt(double mz)
    {
        var index = Math.Floor(isRelative ? Math.Log(mz) / (width.Value * 1e-6) : mz / width.Value);

        // Next to an edge, the division may round to the wrong side of it.
        if (MzAt(index + 1) <= mz)
        {
            return index + 1;
        }

        return MzAt(index) > mz ? index - 1 : index;
    }
}
