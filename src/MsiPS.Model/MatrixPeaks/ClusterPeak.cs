namespace MsiPS;

/// <summary>One peak of a cluster's computed pattern, and what was measured there.</summary>
/// <param name="Mz">Computed.</param>
/// <param name="Abundance">Computed; the strongest peak has 1.</param>
/// <param name="Ion">The matched ion, or null.</param>
/// <param name="Mean">The ion's mean intensity. Without an ion, the mean profile's height or 0.</param>
/// <param name="Status">What the ion is if the cluster is present; NotMatrix without an ion.</param>
internal sealed record ClusterPeak(double Mz, double Abundance, int? Ion, double Mean, MatrixPeakStatus Status)
{
    /// <summary>The ion's twin columns and side lobes, which share its status.</summary>
    public IReadOnlyList<int> Companions { get; init; } = [];
}
