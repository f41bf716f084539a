using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// What the evidence rule knows of a sample before any candidate is tried. Twin columns are one peak here, and side
/// lobes match nothing. Threads may share it.
/// </summary>
internal sealed class SearchedPeaks
{
    /// <summary>Saturation and space charge move only peaks of at least this share of the base peak.</summary>
    private const double TallShare = 0.1;

    private readonly PeakFamilies families;
    private readonly ILookup<int, int> twinsOfIon;
    private readonly ILookup<int, int> lobesOfPeak;

    public SearchedPeaks(PeakMatrix matrix, Work work)
    {
        families = new PeakFamilies(matrix, work);
        var heights = Joined.Levels.Means.Select((mean, peak) => families.LobeLinks[peak] is null ? mean : 0);
        var isIsotope = Array.ConvertAll(families.IsotopeLinks, link => link is not null);
        Background = new BackgroundPeaks(Joined.Mz, [.. heights], isIsotope, ClusterPatterns.MeasuredRange(matrix));
        Isotopes = new ObservedIsotopes(families, Background);
        var leastTall = TallShare * Heights.DefaultIfEmpty().Max();
        TallPeaks = [.. Background.MainPeaks.Where(peak => Heights[peak] >= leastTall)];
        twinsOfIon = ByCompared(families.TwinLinks);
        lobesOfPeak = ByCompared(families.LobeLinks);
    }

    public PeakMatrix Matrix => Joined.Source;

    public JoinedPeaks Joined => families.Peaks;

    public double[] Mz => Background.Mz;

    public double[] Heights => Background.Heights;

    public BackgroundPeaks Background { get; }

    public ObservedIsotopes Isotopes { get; }

    /// <summary>The main peaks that their own height may have moved, by rising m/z.</summary>
    public int[] TallPeaks { get; }

    /// <summary>The lighter peak whose isotope peak this one seems to be.</summary>
    public int? IsotopeParentOf(int peak) => families.IsotopeLinks[peak]?.Compared;

    /// <summary>The ions that are a peak's twin columns or side lobes, and so share its fate.</summary>
    public int[] CompanionsOf(int peak)
    {
        var lobeIons = lobesOfPeak[peak].Select(Joined.IonOf).ToList();
        return [.. lobeIons, .. lobeIons.Append(Joined.IonOf(peak)).SelectMany(ion => twinsOfIon[ion])];
    }

    private static ILookup<int, int> ByCompared(FamilyLink?[] links) =>
        Enumerable.Range(0, links.Length).Where(i => links[i] is not null).ToLookup(i => links[i]!.Compared);
}
