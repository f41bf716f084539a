using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence;

/// <summary>
/// Each ion's mean, and what a weaker peak beside it would show. A pixel's detection limit is taken as the smallest value that it holds
/// among nearby ions, which needs no noise level and holds after any normalisation.
/// </summary>
internal sealed class IonLevels
{
    private const int ProbeCount = 192;
    private const int IonsPerBlock = 64;

    /// <summary>Importers drop rare peaks, so one counts as detectable only where it should be seen in this share of the pixels.</summary>
    private const double SureFrequency = 0.25;

    /// <summary>A peak about as strong as one that is listed is nearly always listed too.</summary>
    private const double SureRatio = 0.8;

    private readonly float[][] probes;
    private readonly float[][] limitsOfBlock;
    private readonly double[] weakestMeanOfBlock;

    public IonLevels(PeakMatrix matrix, Work work)
    {
        var pixels = ImageSample.Spread(matrix.PixelCount, ProbeCount);
        (Means, probes) = (new double[matrix.IonCount], new float[matrix.IonCount][]);
        var blocks = Math.Max(1, matrix.IonCount / IonsPerBlock);
        (limitsOfBlock, weakestMeanOfBlock) = (new float[blocks][], new double[blocks]);
        work.For("Averaging ions", matrix.IonCount, () => new ColumnReader(matrix), (ion, reader) =>
        {
            var column = reader.Read(ion);
            Means[ion] = Sums.Total(column) / column.Length;
            column.Gather(pixels, probes[ion] = new float[pixels.Length]);
        });
        foreach (var block in Enumerable.Range(0, matrix.IonCount).GroupBy(BlockOf))
        {
            limitsOfBlock[block.Key] = SmallestDetected(block);
            weakestMeanOfBlock[block.Key] = block.Select(ion => Means[ion]).Where(mean => mean > 0).DefaultIfEmpty().Min();
        }
    }

    public double[] Means { get; }

    /// <summary>The mean that a peak of a given ratio to an ion keeps after the detection limit, and whether it should surely be listed.</summary>
    [MethodImpl(Jit.Optimized)]
    public (double Mean, bool IsDetectable) Expected(int ion, double ratio)
    {
        var (values, limits) = (probes[ion], limitsOfBlock[BlockOf(ion)]);
        double all = 0, kept = 0, detected = 0;
        for (var i = 0; i < values.Length; i++)
        {
            all += values[i];
            if (values[i] * ratio > limits[i])
            {
                kept += values[i];
                detected++;
            }
        }

        var mean = ratio * Means[ion] * (ratio >= 1 ? 1 : all > 0 ? kept / all : 0);
        return (mean, ratio >= SureRatio || (detected >= SureFrequency * values.Length && mean > 2 * weakestMeanOfBlock[BlockOf(ion)]));
    }

    private int BlockOf(int ion) => Math.Min(ion / IonsPerBlock, limitsOfBlock.Length - 1);

    [MethodImpl(Jit.Optimized)]
    private float[] SmallestDetected(IEnumerable<int> ions)
    {
        var limits = new float[probes[0].Length];
        Array.Fill(limits, float.PositiveInfinity);
        foreach (var values in ions.Select(ion => probes[ion]))
        {
            for (var i = 0; i < limits.Length; i++)
            {
                limits[i] = values[i] > 0 && values[i] < limits[i] ? values[i] : limits[i];
            }
        }

        return limits;
    }
}
