namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// How special a correlation is. All ions of a tissue correlate, and a noisy image correlates well with nothing, so a
/// peak's correlation is ranked among those that it has with unrelated strong peaks. Threads may share it.
/// </summary>
internal sealed class ImageRanks(JoinedPeaks peaks)
{
    /// <summary>Enough to tell the best 2%; each costs one correlation for each peak.</summary>
    private const int MostReferences = 48;

    /// <summary>A nearer reference may be of the peak's own family.</summary>
    private const double UnrelatedDa = 5;

    /// <summary>From the stronger half, as parents are.</summary>
    private readonly int[] references = Array.ConvertAll(
        ImageSample.Stratified((peaks.StrongestFirst.Length + 1) / 2, MostReferences),
        rank => peaks.StrongestFirst[rank]);

    private readonly double[]?[] correlationsOfPeak = new double[peaks.Count][];

    /// <summary>The chance that an unrelated peak correlates as well; 1 for too few spectra.</summary>
    public double ChanceOf(int peak, double correlation)
    {
        var unrelated = correlationsOfPeak[peak] ??= WithReferences(peak);
        var asGood = 0;
        foreach (var other in unrelated)
        {
            asGood += other >= correlation ? 1 : 0;
        }

        return (asGood + 1.0) / (unrelated.Length + 1);
    }

    private double[] WithReferences(int peak)
    {
        var unrelated = Array.FindAll(references, other => Math.Abs(peaks.Mz[other] - peaks.Mz[peak]) > UnrelatedDa);
        return Array.ConvertAll(unrelated, other => peaks.Correlation(peak, other));
    }
}
