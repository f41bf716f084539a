namespace MsiPS.Engine.KeyIons;

/// <summary>Says where a key ion analysis may mislead, and what to do.</summary>
internal static class KeyIonWarnings
{
    /// <summary>The customary false discovery rate. It decides only which warnings are given.</summary>
    public const double UsualQValue = 0.05;

    /// <summary>Keeps a warning to a few lines.</summary>
    private const int MostIonsListed = 6;

    /// <summary>Labels that by their name are the biological unit of a study.</summary>
    private static readonly string[] IndividualLabels =
        ["Animal", "Mouse", "Rat", "Patient", "Subject", "Donor", "Individual", "Plant"];

    public static void CheckReplicates(
        PeakMatrix matrix, Label label, Label? replicates, ReplicateTests? tests, KeyIonOptions options, Work work)
    {
        if (tests is not { HasAny: true })
        {
            ReportTooFewReplicates(matrix, label, replicates, options, work);
        }
        else if (options.Replicate is null)
        {
            CheckSamplesAreIndependent(matrix, label, replicates!, work);
        }
    }

    public static void CheckRows(PeakMatrix matrix, KeyIon[] rows, KeyIonOptions options, Work work)
    {
        if (rows.Length == 0)
        {
            var remedy = options.MaximumQValue is null
                ? "Raise -Percentile, lower -MinimumFoldChange or -MinimumDetectionDifference, "
                    + "or rank all ions with -Scope Rest or -All."
                : "Raise -MaximumQValue, lower -MinimumFoldChange, or see every comparison with -All.";
            work.Warn("NoKeyIon", $"No ion of '{matrix.Name}' is called in the comparisons asked for. {remedy}");
        }

        var partlyMeasured = rows
            .Where(row => row.Direction != KeyIonDirection.None || row.SampleQValue <= UsualQValue)
            .Select(row => row.Ion)
            .Distinct()
            .Where(ion => matrix.SamplesMissing(ion).Count > 0)
            .ToList();
        if (partlyMeasured.Count > 0)
        {
            var mzList = Prose.List(partlyMeasured.Select(ion => Invariant($"{matrix.Mz[ion]:F4}")), MostIonsListed);
            work.Warn(
                "KeyIonMissingFromSample",
                $"The calls of {Prose.Count(partlyMeasured.Count, "ion")} in '{matrix.Name}' rest on zeros that were "
                + "not measured, since some samples had lost the ion to a filter before the merge (see MissingFrom): "
                + $"m/z {mzList}. Import every sample again with -Mz and the merged matrix's Mz, and merge those.");
        }
    }

    /// <summary>Percentiles pass a fixed share of the ions, however many truly differ.</summary>
    public static void CheckUncalled(PeakMatrix matrix, int uncalled, Work work)
    {
        if (uncalled > 0)
        {
            work.Warn(
                "SignificantIonsNotCalled",
                $"The percentiles leave out {Prose.Count(uncalled, "ion")} of '{matrix.Name}' "
                + Invariant($"with a SampleQValue up to {UsualQValue}. Use -MaximumQValue {UsualQValue} ")
                + "to call ions by their replicates, or -All to see every ion.");
        }
    }

    private static void ReportTooFewReplicates(
        PeakMatrix matrix, Label label, Label? replicates, KeyIonOptions options, Work work)
    {
        var message = $"No two values of '{label.Name}' in '{matrix.Name}' have two replicates each "
            + $"({replicates?.Name ?? Label.Sample}), so there is no test between replicates. "
            + "Merge more samples with Merge-MsiPeakMatrix, or name another label with -Replicate.";
        if (options.MaximumQValue is not null)
        {
            throw new MsiException(
                "TooFewReplicates", ErrorKind.InvalidArgument, message + " -MaximumQValue needs that test.");
        }

        if (replicates is null || replicates == label)
        {
            return;
        }

        var mayExpectTest = options.Replicate is not null || replicates.Values.Count > 1;
        if (mayExpectTest)
        {
            work.Warn("TooFewReplicates", message);
        }
    }

    /// <summary>Fewer animals than samples mean pseudoreplication.</summary>
    private static void CheckSamplesAreIndependent(PeakMatrix matrix, Label label, Label samples, Work work)
    {
        var individuals = IndividualLabels
            .Where(matrix.Labels.ContainsKey)
            .Select(matrix.LabelNamed)
            .Where(each => each != label && each.Values.Count > 0)
            .FirstOrDefault(each => each.Values.Count < samples.Values.Count);
        if (individuals is not null)
        {
            work.Warn(
                "ReplicatesNotIndependent",
                $"Several samples of '{matrix.Name}' share a value of '{individuals.Name}', yet each counts as a "
                + $"replicate, which makes SamplePValue too small. Use -Replicate {individuals.Name}.");
        }
    }
}
