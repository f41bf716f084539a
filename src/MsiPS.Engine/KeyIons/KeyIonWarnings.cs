namespace MsiPS.Engine.KeyIons;

/// <summary>Says where a key ion analysis may mislead, and what to do.</summary>
internal static class KeyIonWarnings
{
    /// <summary>The customary false discovery rate. It decides only which warnings are given.</summary>
    public const double UsualQValue = 0.05;

    /// <summary>Keeps a warning to a few lines.</summary>
    private const int MostIonsListed = 6;

    private const string MeasuringRemedy =
        "If a filter dropped them, use Import-MsiStudy, or import every sample again with -Mz and the merge's Mz.";

    /// <summary>Labels that by their name are the biological unit of a study.</summary>
    private static readonly string[] IndividualLabels =
        ["Animal", "Mouse", "Rat", "Patient", "Subject", "Donor", "Individual", "Plant"];

    public static void CheckReplicates(
        PeakMatrix matrix, Label label, Label? replicates, ReplicateTests? tests, KeyIonOptions options, Work work)
    {
        if (tests is not { HasAny: true })
        {
            ReportTooFewReplicates(matrix, label, replicates, options, work);
            return;
        }

        CheckUntested(matrix, tests, work);
        if (options.Replicate is null)
        {
            CheckSamplesAreIndependent(matrix, label, replicates!, work);
        }
    }

    public static void CheckRows(PeakMatrix matrix, KeyIon[] rows, int withdrawnCount, KeyIonOptions options, Work work)
    {
        if (rows.Length == 0)
        {
            var remedy = options.MaximumQValue is null
                ? "Raise -Percentile, lower -MinimumFoldChange or -MinimumDetectionDifference, "
                    + "or rank all ions with -Scope Rest or -All."
                : "Raise -MaximumQValue, lower -MinimumFoldChange, or see every comparison with -All.";
            if (withdrawnCount > 0 && options.MaximumQValue is null)
            {
                remedy += $" {Prose.Count(withdrawnCount, "difference")} passed the cut-offs but could be chance, "
                    + "with so few pixels; -Rule Published does not test that.";
            }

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
            var effect = options.MaximumQValue is null
                ? "The calls rest on those zeros"
                : "The tests leave those samples out, but Contrast and the other figures of pixels count their zeros";
            work.Warn(
                "KeyIonMissingFromSample",
                $"Some samples of '{matrix.Name}' did not measure {Prose.Count(partlyMeasured.Count, "key ion")} "
                + $"(see MissingFrom): m/z {MzList(matrix, partlyMeasured)}. {effect}. {MeasuringRemedy}");
        }
    }

    /// <summary>Percentiles pass a fixed share of the ions, however many truly differ.</summary>
    public static void CheckUncalled(PeakMatrix matrix, int uncalled, Work work)
    {
        if (uncalled > 0)
        {
            work.Warn(
                "SignificantIonsNotCalled",
                $"The calls by pixels leave out {Prose.Count(uncalled, "ion")} of '{matrix.Name}' "
                + Invariant($"with a SampleQValue up to {UsualQValue}. Use -MaximumQValue {UsualQValue} ")
                + "to call ions by their replicates, or -All to see every ion.");
        }
    }

    private static string MzList(PeakMatrix matrix, IEnumerable<int> ions) =>
        Prose.List(ions.Select(ion => Invariant($"{matrix.Mz[ion]:F4}")), MostIonsListed);

    /// <summary>An ion that only one condition has is just what a filter drops from the other.</summary>
    private static void CheckUntested(PeakMatrix matrix, ReplicateTests tests, Work work)
    {
        bool IsUntested(int ion) => matrix.SamplesMissing(ion).Count > 0 && tests.IsTooSeldomMeasured(ion);
        var untested = Array.FindAll(matrix.AllIons(), IsUntested);
        if (untested.Length > 0)
        {
            work.Warn(
                "IonsNotTested",
                $"Too few replicates of '{matrix.Name}' measured {Prose.Count(untested.Length, "ion")}, so a change in "
                + $"them would be missed: m/z {MzList(matrix, untested)}. {MeasuringRemedy}");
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
