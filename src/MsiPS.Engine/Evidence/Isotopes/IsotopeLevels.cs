using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Isotopes;

/// <summary>
/// Learns how isotope peaks appear from the first isotope peak of every main ion, whose height the mass alone gives to
/// about a quarter. The ions are taken in groups, from the strongest down, since weaker peaks scatter further and go
/// missing more often.
/// </summary>
internal static class IsotopeLevels
{
    /// <summary>The first group. Each later one is half as large again, since there are ever more weak ions.</summary>
    private const int FirstGroupSize = 30;
    private const double GroupGrowth = 1.5;

    /// <summary>With fewer peaks found, a group keeps the scatter and the ratios of the one before.</summary>
    private const int FewestFound = 8;

    /// <summary>And with a smaller share, since many of those are then chance neighbours.</summary>
    private const double LeastTellingShare = 0.25;

    /// <summary>No formula has this many times the usual carbon, so a taller peak is another ion.</summary>
    private const double MostExcess = 2.5;

    /// <summary>The usual ratios leave out this share at either end.</summary>
    private const double UnusualShare = 0.1;

    /// <summary>No peak is ever sure to be there, or sure to be lost.</summary>
    private const double LeastShare = 0.05;

    /// <summary>Until the data say more, the usual heights are those within a fifth of the computed one.</summary>
    private const double AssumedLogRatio = 0.2;

    /// <summary>By falling height; at least one.</summary>
    /// <param name="peaks">The sample's.</param>
    /// <param name="mainPeaks">Those that no other peak explains.</param>
    /// <param name="firstReachDa">How far from its place a strong isotope peak can be, at an m/z.</param>
    public static List<IsotopeLevel> Learn(JoinedPeaks peaks, int[] mainPeaks, Func<double, double> firstReachDa)
    {
        double Computed(int peak) => peaks.Levels.Means[peak] * IsotopeStep.UsualCarbonRatio(peaks.Mz[peak]);
        int[] teachers = [.. mainPeaks.OrderByDescending(Computed)];

        var middleMz = peaks.Mz[peaks.Count / 2];
        var assumedScatterPpm = 1e6 * firstReachDa(middleMz) / middleMz / MassScatter.Reach;
        var last = new IsotopeLevel(0, FoundShare: 0.5, assumedScatterPpm, -AssumedLogRatio, AssumedLogRatio);
        var levels = new List<IsotopeLevel>();
        var size = FirstGroupSize;
        for (var first = 0; first < teachers.Length; first += size)
        {
            size = Math.Max(FirstGroupSize, (int)(first * (GroupGrowth - 1)));
            var group = teachers.Skip(first).Take(size).ToList();
            var found = group.Select(peak => FindPartner(peaks, peak, Computed(peak), last.ScatterPpm));
            last = Summarise([.. found.OfType<Partner>()], group.Count, last);
            levels.Add(last with { LeastHeight = Computed(group[^1]) });
        }

        return levels.Count > 0 ? levels : [last];
    }

    private static IsotopeLevel Summarise(Partner[] found, int soughtCount, IsotopeLevel stronger)
    {
        var foundShare = Math.Clamp((found.Length + 0.5) / (soughtCount + 1), LeastShare, 1 - LeastShare);
        if (found.Length < FewestFound || foundShare < LeastTellingShare)
        {
            return stronger with { FoundShare = foundShare };
        }

        var scatterPpm = Quantiles.Median(found.Select(peak => Math.Abs(peak.ErrorPpm))) / MassScatter.MedianDistance;
        var logRatios = Array.ConvertAll(found, peak => peak.LogRatio);
        return stronger with
        {
            FoundShare = foundShare,
            ScatterPpm = Math.Max(MassScatter.LeastPpm, scatterPpm),
            LowLogRatio = Math.Min(0, Quantiles.At(logRatios, UnusualShare)),
            HighLogRatio = Math.Max(0, Quantiles.At(logRatios, 1 - UnusualShare)),
        };
    }

    /// <summary>The nearest peak one ¹³C up that is low enough and may share the image.</summary>
    private static Partner? FindPartner(JoinedPeaks peaks, int parent, double computedHeight, double scatterPpm)
    {
        var mz = peaks.Mz[parent] + Elements.Carbon13Step;
        var (first, count) = MzSearch.Within(peaks.Mz, mz, 1e-6 * MassScatter.Reach * scatterPpm * mz);
        var partners =
            from peak in Enumerable.Range(first, count)
            let excess = peaks.Levels.Means[peak] / computedHeight
            where excess is > 0 and <= MostExcess && peaks.MayShareImage(peak, parent, peaks.Correlation(peak, parent))
            select new Partner(1e6 * (peaks.Mz[peak] - mz) / mz, Math.Log(excess));
        return partners.MinBy(partner => Math.Abs(partner.ErrorPpm));
    }

    private sealed record Partner(double ErrorPpm, double LogRatio);
}
