using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// Finds which ions the user's reference masses are. They are too few to show a crowd of agreeing pairs, so every
/// likely reading of them is weighed, and the best must clearly beat each that would give another axis.
/// </summary>
internal sealed class ReferenceSearch
{
    /// <summary>A reading must be e³ = 20 times as likely as that some of its ions are there by chance.</summary>
    private const double MarginOverChance = 3;

    /// <summary>And e times as likely as a reading with other ions, whose evidence is itself mostly luck.</summary>
    private const double MarginOverOtherIons = 1;

    /// <summary>Readings start from each of so many candidates, and from each two of them.</summary>
    private const int MostStarts = 40;

    private readonly ReferenceOdds odds;

    /// <summary>For each reference that has any, by ascending reference.</summary>
    private readonly ReferenceCandidate[][] candidates;
    private readonly List<ReferenceReading> readings = [];

    /// <param name="references">Exact, and all different.</param>
    /// <param name="ions">Ascending, with their mean heights.</param>
    /// <param name="tolerancePpmAt">The ions' tolerance at an m/z.</param>
    public ReferenceSearch(double[] references, Peak[] ions, Func<double, double> tolerancePpmAt)
    {
        odds = new ReferenceOdds(references.Length, tolerancePpmAt);
        var mz = Array.ConvertAll(ions, ion => ion.Mz);
        candidates =
        [
            .. references.OrderBy(reference => reference)
                .Select(reference => ReferenceCandidate.Near(reference, ions, mz).ToArray())
                .Where(near => near.Length > 0),
        ];
    }

    /// <summary>The references that have an ion in reach, whether or not it fits.</summary>
    public double[] InReach => Array.ConvertAll(candidates, near => near[0].Pair.ReferenceMz);

    /// <summary>The likeliest reading with at least one ion. <see cref="InReach"/> must not be empty.</summary>
    public ReferenceReading FindBest(Work work)
    {
        // The rarest ions, since the nearest are wrong wherever the error is large.
        var starts = candidates.SelectMany(near => near).OrderBy(ion => ion.ChancePerPpm).Take(MostStarts).ToList();
        Weigh(Agreeing(MassError.None));
        for (var i = 0; i < starts.Count; i++)
        {
            work.Progress("Recalibrating", i, starts.Count);
            foreach (var other in starts.Skip(i))
            {
                var start = Weigh([starts[i], other]);
                Weigh(Agreeing(start.Error));
            }
        }

        foreach (var ion in candidates.SelectMany(near => near))
        {
            Weigh([ion]);
        }

        return odds.Refitted(Improved(readings.MaxBy(reading => reading.Evidence)!, work));
    }

    /// <summary>
    /// The likeliest reading that gives another axis and is not clearly worse; null for none. It may be that no
    /// reference is there.
    /// </summary>
    public ReferenceReading? RivalOf(ReferenceReading best)
    {
        var rival = readings.Append(ReferenceReading.Absent)
            .Where(reading => reading.Evidence > best.Evidence - Margin(best, reading))
            .Select(odds.Refitted)
            .Where(reading => Agrees(reading) && GiveOtherAxes(best, reading))
            .MaxBy(reading => reading.Evidence);
        return rival ?? (odds.IsLoneAndFar(best) ? ReferenceReading.Absent : null);
    }

    /// <inheritdoc cref="ReferenceOdds.Agrees"/>
    public bool Agrees(ReferenceReading reading) => odds.Agrees(reading);

    private static double Margin(ReferenceReading best, ReferenceReading rival) =>
        rival.Ions.All(best.Ions.Contains) ? MarginOverChance : MarginOverOtherIons;

    /// <summary>Drops, adds or exchanges one ion at a time, for as long as that gains.</summary>
    private ReferenceReading Improved(ReferenceReading reading, Work work)
    {
        while (true)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var ions = reading.Ions;
            var fewer = ions.Select(dropped => ions.Where(ion => ion != dropped)).Where(rest => rest.Any());
            var changed = candidates.SelectMany(near => near).Select(added => ions.Prepend(added));
            var best = fewer.Concat(changed).Select(Weigh).MaxBy(neighbour => neighbour.Evidence)!;
            if (best.Evidence <= reading.Evidence)
            {
                return reading;
            }

            reading = best;
        }
    }

    /// <summary>Each reference's likeliest ion on a scale, where that is likelier than none.</summary>
    private IEnumerable<ReferenceCandidate> Agreeing(MassError error) =>
        candidates.Select(near => near.MaxBy(ion => odds.EvidenceOf(ion, error))!)
            .Where(ion => odds.EvidenceOf(ion, error) > 0);

    /// <summary>Notes the reading. Where two candidates share a reference or an ion, the first stands.</summary>
    private ReferenceReading Weigh(IEnumerable<ReferenceCandidate> ions)
    {
        var distinct = ions.DistinctBy(ion => ion.Pair.ReferenceMz).DistinctBy(ion => ion.Pair.Mz);
        ReferenceCandidate[] ascending = [.. distinct.OrderBy(ion => ion.Pair.ReferenceMz)];
        if (ascending.Length == 0)
        {
            return ReferenceReading.Absent;
        }

        var reading = odds.Weigh(ascending);
        readings.Add(reading);
        return reading;
    }

    private bool GiveOtherAxes(ReferenceReading one, ReferenceReading other) =>
        one.Ions.Concat(other.Ions)
            .Select(ion => ion.Pair.Mz)
            .Any(mz => !odds.IsHarmless(one.Error.PpmAt(mz) - other.Error.PpmAt(mz), mz));
}
