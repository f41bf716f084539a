namespace MsiPS.Engine.KeyIons;

/// <summary>Says where a key ion analysis may mislead, and what to do.</summary>
internal static class KeyIonWarnings
{
    public const double UsualQValue = 0.05;

    /// <summary>Labels that by their name are the biological unit of a study.</summary>
    private static readonly string[] Individuals = ["Animal", "Mouse", "Rat", "Patient", "Subject", "Donor", "Individual", "Plant"];

    public static void CheckReplicates(PeakMatrix matrix, Label label, Label? unit, ReplicateTests? tests, KeyIonOptions options, Work work)
    {
        if (tests is not { HasAny: true })
        {
            var message = $"No two values of '{label.Name}' in '{matrix.Name}' have two replicates each ({unit?.Name ?? Label.Sample}), "
                + "so there is no test between replicates. Merge more samples with Merge-MsiPeakMatrix, or name another label with -Replicate.";
            if (options.MaximumQValue is not null)
            {
                throw new MsiException("TooFewReplicates", ErrorKind.InvalidArgument, message + " -MaximumQValue needs that test.");
            }

            if (unit is not null && unit != label && (options.Replicate is not null || unit.Values.Count > 1))
            {
                work.Warn("TooFewReplicates", message);
            }
        }
        else if (options.Replicate is null && Individuals.Where(matrix.Labels.ContainsKey).Select(matrix.LabelNamed)
            .FirstOrDefault(each => each != label && each.Values.Count > 0 && each.Values.Count < unit!.Values.Count) is { } individual)
        {
            work.Warn(
                "ReplicatesNotIndependent",
                $"Several samples of '{matrix.Name}' share a value of '{individual.Name}', yet each counts as a replicate, which makes "
                + $"SamplePValue too small. Use -Replicate {individual.Name}.");
        }
    }

    public static void CheckRows(PeakMatrix matrix, KeyIon[] rows, KeyIonOptions options, Work work)
    {
        if (rows.Length == 0)
        {
            work.Warn("NoKeyIon", $"No ion of '{matrix.Name}' is called in the comparisons asked for. " + (options.MaximumQValue is null
                ? "Raise -Percentile, lower -MinimumFoldChange or -MinimumDetectionDifference, or rank all ions with -Scope Rest or -All."
                : "Raise -MaximumQValue, lower -MinimumFoldChange, or see every comparison with -All."));
        }

        int[] doubtful = [.. rows.Where(row => row.Direction != KeyIonDirection.None || row.SampleQValue <= UsualQValue)
            .Select(row => row.Ion).Distinct().Where(ion => matrix.SamplesMissing(ion).Count > 0)];
        if (doubtful.Length > 0)
        {
            var mz = Prose.List(doubtful.Select(ion => Invariant($"{matrix.Mz[ion]:F4}")), 6);
            work.Warn(
                "KeyIonMissingFromSample",
                $"The calls of {Prose.Count(doubtful.Length, "ion")} in '{matrix.Name}' rest on zeros that were not measured, since some samples "
                + $"had lost the ion to a filter before the merge (see MissingFrom): m/z {mz}. "
                + "Import every sample again with -Mz and the merged matrix's Mz, and merge those.");
        }
    }

    /// <summary>Percentiles pass a fixed share of the ions, however many truly differ.</summary>
    public static void CheckUncalled(PeakMatrix matrix, int uncalled, Work work)
    {
        if (uncalled > 0)
        {
            work.Warn(
                "SignificantIonsNotCalled",
                Invariant(
                    $"The percentiles leave out {Prose.Count(uncalled, "ion")} of '{matrix.Name}' with a SampleQValue up to {UsualQValue}. ")
                + Invariant($"Use -MaximumQValue {UsualQValue} to call ions by their replicates, or -All to see every ion."));
        }
    }
}
