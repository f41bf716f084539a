using MsiPS.Engine.Import.Binning;

namespace MsiPS.Engine.Import;

/// <summary>Every pixel's peaks summed into bins.</summary>
/// <param name="Columns">One for each bin.</param>
/// <param name="Totals">Over all pixels.</param>
internal sealed record FilledBins(Column[] Columns, BinTotals Totals)
{
    private IEnumerable<int> Bins => Enumerable.Range(0, Columns.Length);

    /// <summary>Each bin as an ion at the mean m/z of its peaks.</summary>
    public BinnedIons Ions() => Ions([.. Bins.Select(Totals.MeanMz)]);

    public BinnedIons Ions(double[] mz) => new(mz, Columns, [.. Bins.Select(Totals.PixelCount)]);
}
