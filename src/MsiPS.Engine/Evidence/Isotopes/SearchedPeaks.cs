using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Families;

namespace MsiPS.Engine.Evidence.Isotopes;

/// <summary>
/// What is known of a sample before any cluster or compound is tried. Twin columns are one peak here, and side lobes
/// match nothing. Threads may share it.
/// </summary>
internal sealed class SearchedPeaks
{
    /// <summary>Saturation and space charge move only peaks of at least this share of the base peak.</summary>
    private const double TallShare = 0.1;

    /// <summary>Keeps the first and the last ion's computed peaks in range, whatever their mass error.</summary>
    private const double LeastMarginDa = 0.5;

    /// <summary>
    /// A sparse list has wide gaps, and a margin as wide would count peaks as missing where nothing was measured.
    /// </summary>
    private const double MostMarginDa = 5;

    private readonly PeakFamilies families;
    private readonly ILookup<int, int> twinsOfIon;
    private readonly ILookup<int, int> lobesOfPeak;
    private readonly ILookup<int, int> isotopesOfPeak;

    public SearchedPeaks(PeakMatrix matrix, Work work)
    {
        families = new PeakFamilies(matrix, work);
        var heights = Joined.Levels.Means.Select((mean, peak) => families.LobeLinks[peak] is null ? mean : 0);
        var isIsotope = Array.ConvertAll(families.IsotopeLinks, link => link is not null);
        Background = new BackgroundPeaks(Joined.Mz, [.. heights], isIsotope, MeasuredRange(matrix));
        Isotopes = new ObservedIsotopes(families, Background);
        var leastTall = TallShare * Heights.DefaultIfEmpty().Max();
        TallPeaks = [.. Background.MainPeaks.Where(peak => Heights[peak] >= leastTall)];
        twinsOfIon = ByCompared(families.TwinLinks);
        lobesOfPeak = ByCompared(families.LobeLinks);
        isotopesOfPeak = ByCompared(families.IsotopeLinks);
    }

    public PeakMatrix Matrix => Joined.Source;

    public JoinedPeaks Joined => families.Peaks;

    public double[] Mz => Background.Mz;

    public double[] Heights => Background.Heights;

    public BackgroundPeaks Background { get; }

    public ObservedIsotopes Isotopes { get; }

    /// <summary>The main peaks that their own height may have moved, by rising m/z.</summary>
    public int[] TallPeaks { get; }

    /// <summary>
    /// The m/z that the instrument covered. Where that is unknown, it reaches about one mean gap between ions beyond
    /// the first and the last.
    /// </summary>
    public static MzRange MeasuredRange(PeakMatrix matrix)
    {
        var first = matrix.Mz[0];
        var last = matrix.Mz[^1];
        if (matrix.Data.MeasuredRange is { } known)
        {
            return new MzRange(Math.Min(known.Low, first - LeastMarginDa), Math.Max(known.High, last + LeastMarginDa));
        }

        var margin = Math.Clamp((last - first) / matrix.IonCount, LeastMarginDa, MostMarginDa);
        return new MzRange(first - margin, last + margin);
    }

    /// <summary>The lighter peak whose isotope peak this one seems to be.</summary>
    public int? IsotopeParentOf(int peak) => families.IsotopeLinks[peak]?.Compared;

    /// <summary>The charge that a main peak's isotope peaks show; null where it has none.</summary>
    public int? ChargeOf(int peak) => isotopesOfPeak[peak].Max(isotope => families.IsotopeLinks[isotope]!.Charge);

    /// <summary>The ions that are a peak's twin columns or side lobes, and so share its fate.</summary>
    public int[] CompanionsOf(int peak)
    {
        var lobeIons = lobesOfPeak[peak].Select(Joined.IonOf).ToList();
        return [.. lobeIons, .. lobeIons.Append(Joined.IonOf(peak)).SelectMany(ion => twinsOfIon[ion])];
    }

    private static ILookup<int, int> ByCompared(FamilyLink?[] links) =>
        Enumerable.Range(0, links.Length).Where(i => links[i] is not null).ToLookup(i => links[i]!.Compared);
}
