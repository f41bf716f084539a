using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>A weak peak beside a strong one, whose image it may share.</summary>
/// <param name="Peak">The weak one.</param>
/// <param name="Parent">The strong one.</param>
/// <param name="ParentMz">Its m/z.</param>
/// <param name="DistanceDa">Negative below the parent.</param>
/// <param name="LogRatio">The natural logarithm of its height over the parent's.</param>
internal readonly record struct Satellite(int Peak, int Parent, double ParentMz, double DistanceDa, double LogRatio);

/// <summary>Flags the satellites that stand where, and as high as, this data set's side lobes do.</summary>
internal static class SideLobes
{
    /// <summary>Ten peak widths at a resolving power of 20,000, which is low for a Fourier transform.</summary>
    private const double ReachPpm = 500;

    /// <summary>Stays short of a doubly charged ion's isotope peak.</summary>
    private const double MostReachDa = 0.4;

    /// <summary>With no apodisation at all, the first lobe has 0.22 of the peak's height.</summary>
    private const double HighestRatio = 0.3;

    /// <summary>Lobes are learnt from so many of the strongest peaks. Weaker ones add mostly chance.</summary>
    private const int MostTeachers = 60;

    /// <summary>For each peak, its link to the peak whose lobe it is, or null.</summary>
    public static FamilyLink?[] Find(JoinedPeaks peaks, Work work)
    {
        var links = new FamilyLink?[peaks.Count];
        var pattern = LobePattern.Learn(SatellitesOfTeachers(peaks));
        work.Record("SideLobeOrders", pattern.Orders.Count);
        if (pattern.Orders.Count == 0)
        {
            return links;
        }

        foreach (var parent in peaks.StrongestFirst.Where(peak => links[peak] is null))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (var satellite in SatellitesOf(parent, peaks, pattern.ReachDa(peaks.Mz[parent])))
            {
                if (links[satellite.Peak] is null && pattern.Match(satellite) is { } match)
                {
                    var evidence = Invariant($"Lobe {match.Order} {(satellite.DistanceDa < 0 ? "below" : "above")}");
                    var ratio = peaks.Ratio(satellite.Peak, parent);
                    var correlation = peaks.Correlation(satellite.Peak, parent);
                    links[satellite.Peak] = new(IonRole.SideLobe, parent, evidence, ratio, correlation, match.ErrorDa);
                }
            }
        }

        return links;
    }

    /// <summary>Those of each strong peak, the strongest first. A peak that may be a lobe itself is left out.</summary>
    private static List<List<Satellite>> SatellitesOfTeachers(JoinedPeaks peaks)
    {
        var teachers = new List<List<Satellite>>();
        var seen = new HashSet<int>();
        foreach (var parent in peaks.StrongestFirst.Where(peak => !seen.Contains(peak)).Take(MostTeachers))
        {
            var satellites = SatellitesOf(parent, peaks, Math.Min(MostReachDa, 1e-6 * ReachPpm * peaks.Mz[parent]));
            seen.UnionWith(satellites.Select(satellite => satellite.Peak));
            teachers.Add(satellites);
        }

        return teachers;
    }

    private static List<Satellite> SatellitesOf(int parent, JoinedPeaks peaks, double reachDa)
    {
        var satellites = new List<Satellite>();
        var mz = peaks.Mz[parent];
        var (first, count) = MzSearch.Within(peaks.Mz, mz, reachDa);
        for (var peak = first; peak < first + count; peak++)
        {
            var isWeak = peaks.Ratio(peak, parent) is > 0 and <= HighestRatio;
            if (!isWeak || !peaks.MayShareImage(peak, parent, peaks.Correlation(peak, parent)))
            {
                continue;
            }

            var ratio = peaks.RatioWhereDetected(peak, parent);
            if (ratio is > 0 and <= HighestRatio)
            {
                satellites.Add(new Satellite(peak, parent, mz, peaks.Mz[peak] - mz, Math.Log(ratio)));
            }
        }

        return satellites;
    }
}
