using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Identification;

/// <summary>Searches a sample for every preset, and says which of them the data support.</summary>
internal sealed class PresetSurvey
{
    /// <summary>The odds that a matrix must reach once they are divided by the number of trials.</summary>
    private const double LeastOdds = 100;

    /// <summary>
    /// A tissue compound's H, Na and K adducts match a wrong matrix together. On simulated tissue that makes chance
    /// reach about twice the log odds that independent ions would.
    /// </summary>
    private const double AdductInflation = 2;

    /// <summary>Most images are taken with one of these, so they are likely before any ion is seen.</summary>
    private static readonly string[] MostUsed = ["DHB", "CHCA"];

    /// <summary>A peak matrix never changes, so the several cmdlets of one analysis share its survey.</summary>
    private static readonly ConditionalWeakTable<PeakMatrix, ConcurrentDictionary<Settings, PresetSurvey>> Done = new();

    private PresetSurvey(PeakMatrix matrix, Settings settings, Work work)
    {
        // The single searches' figures and warnings are not for the user.
        var unheard = new Work(cancellation: work.Cancellation)
        {
            ThreadLimit = work.ThreadLimit,
            MemoryLimit = work.MemoryLimit,
        };
        var sample = new SearchedSample(matrix, settings.Options, unheard);

        var trials = new List<PresetTrial>();
        for (var i = 0; i < MatrixPresets.All.Count; i++)
        {
            work.Progress("Trying the matrix presets", i, MatrixPresets.All.Count);
            var preset = MatrixPresets.All[i];
            foreach (var each in PolaritiesFor(preset, settings.Polarity))
            {
                // A mixture has the longest list, and cannot be there without its main part.
                bool ShowsMainPart(PresetTrial trial) =>
                    trial.Preset.Unit.Equals(preset.Unit) && trial.Polarity == each && trial.Present.Length > 0;
                if (preset.AdditiveExcess is null || trials.Exists(ShowsMainPart))
                {
                    trials.Add(new PresetTrial(sample, preset, each, unheard));
                }
            }
        }

        Trials = trials;
        Supported = Choose(trials.FindAll(IsSupported));
    }

    /// <summary>The log odds that suffice for any matrix. They allow for every preset in both polarities.</summary>
    public static double PlainEvidence => AdductInflation * Math.Log(LeastOdds * 2 * MatrixPresets.All.Count);

    /// <summary>In the order of the presets, each with its usual polarity first.</summary>
    public IReadOnlyList<PresetTrial> Trials { get; }

    /// <summary>The best first; then, for a mixture, those that stand on other ions. Mostly one or none.</summary>
    public IReadOnlyList<PresetTrial> Supported { get; }

    /// <param name="matrix">The sample.</param>
    /// <param name="polarity">The user's. Where the sample does not say either, both are tried.</param>
    /// <param name="options">Only what describes the instrument is used: the tolerance and the resolving power.</param>
    /// <param name="work">Shows progress.</param>
    public static PresetSurvey Run(PeakMatrix matrix, Polarity polarity, MatrixSearchOptions options, Work work)
    {
        var settings = new Settings(
            polarity == Polarity.Unknown ? matrix.Polarity : polarity,
            new MatrixSearchOptions { Tolerance = options.Tolerance, ResolvingPower = options.ResolvingPower });
        return Done.GetOrCreateValue(matrix).GetOrAdd(settings, _ => new PresetSurvey(matrix, settings, work));
    }

    private static Polarity[] PolaritiesFor(MatrixFamily preset, Polarity known)
    {
        var unusual = preset.UsualPolarity == Polarity.Positive ? Polarity.Negative : Polarity.Positive;
        return known == Polarity.Unknown ? [preset.UsualPolarity, unusual] : [known];
    }

    private static bool IsSupported(PresetTrial trial)
    {
        if (trial.Present.Length < PresetTrial.FewestClusters || !trial.HasOligomer || trial.IsImpostor)
        {
            return false;
        }

        if (trial.Evidence >= PlainEvidence)
        {
            return true;
        }

        var leastIfLikely = Math.Log(LeastOdds * 2 * MostUsed.Length);
        return MostUsed.Contains(trial.Preset.Name) && trial.Evidence >= leastIfLikely && trial.IsMostlyIntact();
    }

    private static List<PresetTrial> Choose(List<PresetTrial> passed)
    {
        var oneOfEachMolecule = passed.GroupBy(trial => trial.Preset.Unit).Select(PlainestReading);
        var chosen = new List<PresetTrial>();
        foreach (var trial in oneOfEachMolecule.OrderByDescending(trial => trial.Evidence))
        {
            if (chosen.TrueForAll(better => trial.Polarity == better.Polarity && trial.StandsApartFrom(better)))
            {
                chosen.Add(trial);
            }
        }

        return chosen;
    }

    /// <summary>
    /// Trials of one molecule share most of their ions: DHB and super-DHB, or DAN and its isomer in NHHC. The less
    /// common must show clusters of its own.
    /// </summary>
    private static PresetTrial PlainestReading(IEnumerable<PresetTrial> trials) => trials
        .GroupBy(trial => trial.Polarity)
        .Select(rivals => rivals.Aggregate((common, rare) => rare.AddsTo(common) ? rare : common))
        .Aggregate(LikelierPolarity);

    /// <summary>
    /// One polarity can mimic the other, as [M-H2+H]+ does [M-H]-, so the unusual one must be clearly better. A metal's
    /// bare clusters differ only by two electrons, so there it takes clusters with other atoms.
    /// </summary>
    private static PresetTrial LikelierPolarity(PresetTrial usual, PresetTrial other)
    {
        var isClearlyBetter = other.Evidence > usual.Evidence + Math.Log(LeastOdds);
        return isClearlyBetter && (!other.Preset.IsElement || other.AddsTo(usual)) ? other : usual;
    }

    private sealed record Settings(Polarity Polarity, MatrixSearchOptions Options);
}
