using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence;

/// <summary>
/// Each ion's mean intensity, and a detection limit for each pixel. That limit is the smallest value that the pixel
/// holds among ions of nearby m/z, which needs no noise level and holds after any normalisation.
/// Threads may share it.
/// </summary>
internal sealed class IonLevels : IDetectionLimit
{
    /// <summary>
    /// Limits are kept for this many pixels. The share in which a peak shows is then good to about 0.04.
    /// </summary>
    private const int SampledPixelCount = 192;

    /// <summary>
    /// This many neighbouring ions share their limits. Fewer may hold no value near the limit, and more would miss its
    /// change along m/z.
    /// </summary>
    private const int IonsPerBlock = 64;

    /// <summary>Importers drop rare peaks, so a detectable one must show in this share of the pixels.</summary>
    private const double SureFrequency = 0.25;

    /// <summary>
    /// Importers drop weak peaks too, so its mean must be this many times that of the weakest nearby ion.
    /// </summary>
    private const double SureFactorOverWeakest = 2;

    /// <summary>A peak of at least this ratio to a listed ion is nearly always listed too.</summary>
    private const double SureRatio = 0.8;

    private readonly float[][] samplesOfIon;
    private readonly float[][] limitsOfBlock;
    private readonly double[] weakestMeanOfBlock;

    public IonLevels(PeakMatrix matrix, Work work)
    {
        var pixels = ImageSample.Stratified(matrix.PixelCount, SampledPixelCount);
        Means = new double[matrix.IonCount];
        samplesOfIon = new float[matrix.IonCount][];
        work.For("Averaging ions", matrix.IonCount, () => new ColumnReader(matrix), (ion, reader) =>
        {
            var column = reader.Read(ion);
            Means[ion] = Sums.Total(column) / column.Length;
            samplesOfIon[ion] = new float[pixels.Length];
            column.Gather(pixels, samplesOfIon[ion]);
        });

        var blockCount = Math.Max(1, matrix.IonCount / IonsPerBlock);
        limitsOfBlock = new float[blockCount][];
        weakestMeanOfBlock = new double[blockCount];
        foreach (var block in Enumerable.Range(0, matrix.IonCount).GroupBy(BlockOf))
        {
            var positiveMeans = block.Select(ion => Means[ion]).Where(mean => mean > 0);
            limitsOfBlock[block.Key] = SmallestDetected(block);
            weakestMeanOfBlock[block.Key] = positiveMeans.DefaultIfEmpty().Min();
        }
    }

    public double[] Means { get; }

    /// <summary>The peak's mean once the pixels in which it falls below the limit count as 0.</summary>
    [MethodImpl(Jit.Optimized)]
    public Detection Predict(int parent, double ratio)
    {
        var block = BlockOf(parent);
        var samples = samplesOfIon[parent];
        var limits = limitsOfBlock[block];

        var total = 0.0;
        var detectedTotal = 0.0;
        var detectedCount = 0;
        for (var i = 0; i < samples.Length; i++)
        {
            total += samples[i];
            if (samples[i] * ratio > limits[i])
            {
                detectedTotal += samples[i];
                detectedCount++;
            }
        }

        // A peak that is at least as high as its parent loses no more than the parent has lost already.
        var detectedShare = total > 0 ? detectedTotal / total : 0;
        var mean = ratio * Means[parent] * (ratio >= 1 ? 1 : detectedShare);

        var isFrequent = detectedCount >= SureFrequency * samples.Length;
        var isStrong = mean > SureFactorOverWeakest * weakestMeanOfBlock[block];
        return new Detection(mean, IsDetectable: ratio >= SureRatio || (isFrequent && isStrong));
    }

    /// <summary>The last block takes the ions that are left over.</summary>
    private int BlockOf(int ion) => Math.Min(ion / IonsPerBlock, limitsOfBlock.Length - 1);

    /// <summary>Each sampled pixel's smallest positive value of these ions; infinite where it has none.</summary>
    [MethodImpl(Jit.Optimized)]
    private float[] SmallestDetected(IEnumerable<int> ions)
    {
        var limits = new float[samplesOfIon[0].Length];
        Array.Fill(limits, float.PositiveInfinity);
        foreach (var ion in ions)
        {
            var samples = samplesOfIon[ion];
            for (var i = 0; i < limits.Length; i++)
            {
                if (samples[i] > 0 && samples[i] < limits[i])
                {
                    limits[i] = samples[i];
                }
            }
        }

        return limits;
    }
}
