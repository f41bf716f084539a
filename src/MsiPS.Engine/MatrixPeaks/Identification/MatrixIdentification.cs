using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Identification;

/// <summary>Names the matrix of a sample for -Matrix Auto, and where the user has named a wrong one.</summary>
internal static class MatrixIdentification
{
    /// <summary>Enough for a user to know a familiar matrix by.</summary>
    private const int ClustersNamed = 3;

    /// <summary>The preset that the data support, or null with a warning.</summary>
    public static MatrixFamily? Identify(PeakMatrix matrix, Polarity polarity, Work work) =>
        Announce(PresetSurvey.Run(matrix, polarity, new MatrixSearchOptions(), work), matrix, work)?.Preset;

    /// <summary>A preset or a formula as it was typed; for Auto, as <see cref="Identify"/>.</summary>
    public static MatrixFamily? Resolve(string name, PeakMatrix matrix, Work work) =>
        MatrixNames.IsAuto(name) ? Identify(matrix, Polarity.Unknown, work) : MatrixPresets.Resolve(name);

    /// <summary>Searches for the preset that the data support. Where there is none, the search is empty.</summary>
    public static MatrixSearch SearchAny(PeakMatrix matrix, Polarity polarity, MatrixSearchOptions options, Work work)
    {
        var survey = PresetSurvey.Run(matrix, polarity, options, work);
        if (Announce(survey, matrix, work) is not { } best)
        {
            return new MatrixSearch
            {
                Source = matrix,
                MatrixName = "",
                Rule = options.Rule,
                Tolerance = options.Tolerance ?? matrix.ToleranceOrAssumed,
                MinimumScore = options.MinimumScore ?? 0,
            };
        }

        var choice = new MatrixChoice(best.Preset.Name) { Polarity = best.Polarity };
        var search = MatrixAnnotation.Search(matrix, choice, options, work);
        search.MatrixReason = EvidenceFor(best, survey);
        return search;
    }

    /// <summary>Searches for a named matrix. Where it is not plainly there and another is, a warning says so.</summary>
    public static MatrixSearch SearchNamed(
        PeakMatrix matrix, MatrixChoice choice, MatrixSearchOptions options, Work work)
    {
        var search = MatrixAnnotation.Search(matrix, choice, options, work, OtherMatrix);
        var presentCount = search.Clusters.Count(cluster => cluster.IsPresent);
        var isWeak = search.Rule == MatrixRule.Evidence
            ? search.FamilyEvidence < PresetSurvey.PlainEvidence
            : presentCount < PresetTrial.FewestClusters;
        if (presentCount > 0 && isWeak && OtherMatrix(search) is { } advice)
        {
            work.Warn(
                "OtherMatrixLikely",
                $"'{matrix.Name}' shows only {Prose.Count(presentCount, "cluster")} of {choice.Name}, which may be "
                + $"chance. {advice}");
        }

        return search;

        string? OtherMatrix(MatrixSearch failed) => AdviceAfter(failed, choice, options, work);
    }

    /// <summary>Null where the data support no matrix, or the very one that was searched for.</summary>
    private static string? AdviceAfter(MatrixSearch failed, MatrixChoice choice, MatrixSearchOptions options, Work work)
    {
        var matrix = failed.Source;
        var survey = PresetSurvey.Run(matrix, Polarity.Unknown, options, work);
        bool WasSearched(PresetTrial trial) =>
            trial.Preset.Unit.Equals(choice.Unit)
            && failed.Clusters.All(cluster => (cluster.Charge < 0) == (trial.Polarity == Polarity.Negative));
        if (survey.Supported is not [var best, ..] || survey.Supported.Any(WasSearched))
        {
            return null;
        }

        var needsPolarity = matrix.Polarity == Polarity.Unknown || choice.Polarity != Polarity.Unknown;
        var polarity = needsPolarity ? $" -Polarity {best.Polarity}" : "";
        return $"{EvidenceFor(best, survey)} Give -Matrix {best.Preset.Name}{polarity}, or -Matrix Auto.";
    }

    private static PresetTrial? Announce(PresetSurvey survey, PeakMatrix matrix, Work work)
    {
        if (survey.Supported is not [var best, ..])
        {
            work.Record("Matrix", "None");
            WarnOfNone(survey, matrix, work);
            return null;
        }

        work.Record("Matrix", best.Preset.Name);
        work.Record("MatrixReason", EvidenceFor(best, survey));
        if (best.IsFarOff)
        {
            work.Warn(
                "MatrixUncertain",
                $"{best.Preset.Name} was chosen for '{matrix.Name}'.{CaveatFor(best)} Check an ion of known mass, "
                + "and give the matrix's name or formula.");
        }

        if (survey.Supported is [_, var second, ..])
        {
            work.Warn(
                "SecondMatrix",
                $"'{matrix.Name}' seems to hold a mixture. {best.Preset.Name} was chosen, but other ions show "
                + $"{second.Preset.Name}: {ClustersOf(second)}. To treat those too, run the command again with "
                + $"{second.Preset.Name}.");
        }

        return best;
    }

    private static void WarnOfNone(PresetSurvey survey, PeakMatrix matrix, Work work)
    {
        var closest = survey.Trials.Where(trial => trial.Present.Length > 0).MaxBy(trial => trial.Evidence);
        var cause = closest is { IsImpostor: true }
            ? Invariant($"but they are {closest.ErrorPpm:F0} ppm off and look like a matrix without a preset")
            : "which chance or the tissue can give";
        var nearMiss = closest is null
            ? ""
            : $" The closest is {closest.Preset.Name} with {ClustersOf(closest)}, {cause}.";
        work.Warn(
            "NoMatrixIdentified",
            $"The ions of '{matrix.Name}' support none of the {MatrixPresets.All.Count} matrix presets.{nearMiss} "
            + "If you know the matrix, give its name or formula.");
    }

    private static string EvidenceFor(PresetTrial best, PresetSurvey survey)
    {
        var mode = best.Polarity == Polarity.Negative ? "negative" : "positive";
        var others = survey.Trials.Where(trial => !trial.Preset.Unit.Equals(best.Preset.Unit));
        var rival = others.Max(trial => trial.Evidence);
        return $"The data support {best.Preset.Name} in {mode} mode: {ClustersOf(best)}. "
            + Invariant($"Its log odds are {best.Evidence:F0}, and the best other molecule's {Math.Max(0, rival):F0}.")
            + CaveatFor(best);
    }

    private static string CaveatFor(PresetTrial trial) => trial.IsFarOff
        ? Invariant($" Its clusters are {trial.ErrorPpm:F0} ppm off: either the m/z axis is, or they belong to a ")
            + "matrix without a preset."
        : "";

    private static string ClustersOf(PresetTrial trial)
    {
        var strongest = trial.Present.Take(ClustersNamed).Select(cluster => Invariant($"{cluster.Mz:F3}"));
        var where = trial.Present.Length > ClustersNamed ? ", the strongest at" : " at";
        return $"{Prose.Count(trial.Present.Length, "cluster")}{where} m/z {Prose.List(strongest)}";
    }
}
