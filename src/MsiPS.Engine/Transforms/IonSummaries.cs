using System.Numerics.Tensors;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Transforms;

/// <summary>Each ion's mean, maximum and frequency of detection.</summary>
internal static class IonSummaries
{
    private const string Activity = "Summarising ions";

    public static Ion[] Compute(PeakMatrix matrix, int[] ions, Work work)
    {
        var rows = new Ion[ions.Length];
        work.For(Activity, ions.Length, () => new ColumnReader(matrix), (i, reader) =>
        {
            var summary = Summarise(reader.Read(ions[i]));
            rows[i] = new Ion(matrix, ions[i])
            {
                Mean = summary.Mean,
                Maximum = summary.Maximum,
                Frequency = summary.Frequency,
            };
        });
        return rows;
    }

    /// <summary>The rows of the first value, then those of the second, and so on.</summary>
    public static RegionIon[] By(PeakMatrix matrix, Label label, int[] ions, Work work)
    {
        var regions = label.PixelsByValue();
        var rows = new RegionIon[regions.Length * ions.Length];
        work.For(Activity, ions.Length, () => new ColumnScratch(matrix, matrix.PixelCount), (i, scratch) =>
        {
            var column = scratch.Reader.Read(ions[i]);
            for (var region = 0; region < regions.Length; region++)
            {
                var summary = Summarise(column.Gather(regions[region], scratch.Values));
                rows[(region * ions.Length) + i] = new RegionIon(matrix, ions[i])
                {
                    Region = label.Values[region],
                    Mean = summary.Mean,
                    Maximum = summary.Maximum,
                    Frequency = summary.Frequency,
                    PixelCount = regions[region].Length,
                };
            }
        });
        return rows;
    }

    private static Summary Summarise(ReadOnlySpan<float> values)
    {
        var detected = 0;
        foreach (var value in values)
        {
            detected += value != 0 ? 1 : 0;
        }

        var mean = Sums.Total(values) / values.Length;
        return new Summary(mean, TensorPrimitives.Max(values), (double)detected / values.Length);
    }

    private readonly record struct Summary(double Mean, double Maximum, double Frequency);
}
