namespace MsiPS.Engine.Evidence;

/// <summary>
/// Takes heights as means over all pixels, and correlations from a sample of them. Both are prepared once for each ion,
/// which suits a search that compares the same ions many times. Threads may share it.
/// </summary>
internal sealed class SampledComparison(IonLevels levels, ImageSample images) : IIonComparison
{
    public double Height(int ion, int parent) => levels.Means[ion];

    public double Correlation(int ion, int parent) => images.IsUsable ? images.Correlation(ion, parent) : 0;
}
