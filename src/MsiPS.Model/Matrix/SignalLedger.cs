namespace MsiPS;

/// <summary>
/// What an import made of each pixel's stored signal, in the units of <see cref="MatrixData.RawTic"/>. Later steps do
/// not change it.
/// </summary>
/// <param name="Kept">In the peaks of the matrix's ions.</param>
/// <param name="Noise">In the baseline, and in peaks that belong to no ion.</param>
/// <param name="Rare">In the peaks of ions that too few pixels had.</param>
/// <param name="OutOfRange">Outside the m/z that were asked for.</param>
internal sealed record SignalLedger(double[] Kept, double[] Noise, double[] Rare, double[] OutOfRange)
{
    public int PixelCount => Kept.Length;

    /// <summary>The pixels of each ledger in turn.</summary>
    public static SignalLedger Join(SignalLedger[] parts) => new(
        [.. parts.SelectMany(part => part.Kept)],
        [.. parts.SelectMany(part => part.Noise)],
        [.. parts.SelectMany(part => part.Rare)],
        [.. parts.SelectMany(part => part.OutOfRange)]);

    /// <summary>One of the four parts as a share of a pixel's stored signal; null where it has none.</summary>
    public double? ShareOf(double[] part, int pixel)
    {
        var stored = Kept[pixel] + Noise[pixel] + Rare[pixel] + OutOfRange[pixel];
        return stored > 0 ? part[pixel] / stored : null;
    }

    public SignalLedger Select(int[] pixels) =>
        new(Kept.At(pixels), Noise.At(pixels), Rare.At(pixels), OutOfRange.At(pixels));
}
