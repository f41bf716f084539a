using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// A candidate or a decoy that matches a peak, and its evidence. Each part is the natural logarithm of a factor on the
/// odds.
/// </summary>
internal sealed class ClusterMatch
{
    /// <summary>The ¹³C peak of five carbon atoms. The loss of a fainter one says little.</summary>
    private const double TellingAbundance = 0.05;

    /// <summary>The index of the candidate, or of the one that the decoy was made from.</summary>
    public required int Candidate { get; init; }

    /// <summary>At the resolving power that fits best.</summary>
    public required IsotopePeak[] Pattern { get; init; }

    /// <summary>One for each peak of the pattern.</summary>
    public required IsotopeSighting[] Sightings { get; init; }

    /// <summary>The index of the pattern's peak that the others are judged against.</summary>
    public required int Reference { get; init; }

    /// <summary>The measured peak that is taken for that one.</summary>
    public int Peak => Sightings[Reference].Peak!.Value;

    /// <summary>A peak outside the cluster, whose isotope peak the reference seems to be.</summary>
    public int? ForeignParent { get; init; }

    /// <summary>Whether the reference is taken to be moved by its own height.</summary>
    public bool IsDisplaced { get; init; }

    public double Mass { get; init; }

    public double Isotopes { get; init; }

    public double Height { get; set; }

    public double Image { get; set; }

    /// <summary>
    /// Never negative. It stands in for the image where it says more, since the two say much the same.
    /// </summary>
    public double Slide { get; set; }

    public double Prior { get; set; }

    /// <summary>A better candidate that has taken the peak.</summary>
    public ClusterMatch? BeatenBy { get; set; }

    public double Evidence => Mass + Isotopes + Height + (Slide > 0 ? Math.Max(Image, Slide) : Image);

    public double LogOdds => Prior + Evidence;

    /// <summary>Given that the matrix is there.</summary>
    public double Probability => BeatenBy is null ? 1 / (1 + Math.Exp(-LogOdds)) : 0;

    /// <summary>Whether a strong isotope peak is missing, though most such peaks are detected.</summary>
    public bool LacksIsotope => Sightings
        .Where((_, i) => Pattern[i].Abundance >= TellingAbundance)
        .Any(sighting => sighting.Finding == IsotopeFinding.Missing);

    /// <summary>The peaks that leave no room for another cluster.</summary>
    public IEnumerable<int> OwnPeaks =>
        Sightings.Where(sighting => sighting.Finding == IsotopeFinding.Fits).Select(sighting => sighting.Peak!.Value);
}
