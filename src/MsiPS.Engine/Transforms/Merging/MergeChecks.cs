namespace MsiPS.Engine.Transforms.Merging;

/// <summary>Finds the differences between samples that would later pass for biology.</summary>
internal static class MergeChecks
{
    /// <summary>Ions that match within this many times the tolerance just miss each other.</summary>
    public const double NearMissFactor = 4;

    /// <summary>Chance makes few near misses. Above this share of the ions, the mass scales differ.</summary>
    private const double MostNearMissShare = 0.1;

    /// <summary>Sections of one study share most of their ions; one that shares less than this is a stranger.</summary>
    private const double LeastSharedShare = 0.25;

    private const int ExamplesInMessage = 3;

    public static void CheckAlike(MergeInput[] inputs, Func<double, double> daltonsAt, Work work)
    {
        new NormalizationCheck(daltonsAt).Check(inputs, work);
        WarnOfIntensityKinds(inputs, work);
        WarnOfSeparateSegmentations(inputs, work);
        WarnOfPixelSizes(inputs, work);
        WarnOfLostPositions(inputs, work);
    }

    public static void CheckMatches(
        MergeInput[] inputs, StudyScale scale, CommonIon[] ions, Func<double, double> daltonsAt, Work work)
    {
        if (scale.IsOneList)
        {
            return;
        }

        // Only the strongest ions are counted. Among all of a crowded spectrum, chance makes many near misses.
        double[][] axes = [.. inputs.Select((_, sample) => scale.StrongestMz(sample))];
        var matched = new CommonAxis(axes, daltonsAt).Match(work);
        var looselyMatched = new CommonAxis(axes, mz => NearMissFactor * daltonsAt(mz)).Match(work);
        var nearMisses = matched.Length - looselyMatched.Length;
        if (nearMisses <= MostNearMissShare * matched.Length)
        {
            WarnOfStrangers(inputs, ions, work);
            return;
        }

        var middleMz = ions[ions.Length / 2].Mz;
        var widePpm = Math.Ceiling(NearMissFactor * 1e6 * daltonsAt(middleMz) / middleMz);
        work.Warn(
            "MassScalesDiffer",
            $"{Prose.Count(nearMisses, "strong ion")} just miss an ion of another sample, so the samples seem to be "
            + "calibrated differently, in a way that could not be measured. "
            + Invariant($"Import them with -Calibrant, or give -Tolerance {widePpm}ppm."));
    }

    public static void CheckMissing(CommonIon[] ions, string[][] missingFrom, Work work)
    {
        int[] missing = [.. Enumerable.Range(0, ions.Length).Where(ion => missingFrom[ion].Length > 0)];
        if (missing.Length == 0)
        {
            return;
        }

        var share = Invariant($"{missing.Length:N0} of the {Prose.Count(ions.Length, "ion")}");
        var examples = missing.Select(ion => Invariant($"m/z {ions[ion].Mz:F4} from '{missingFrom[ion][0]}'"));
        work.Warn(
            "IonsMissingFromSamples",
            $"Some samples lack {share} ({Prose.List(examples, ExamplesInMessage)}). "
            + "A filter dropped them there, or the spectra do not cover them, so they are marked as not measured. "
            + "To measure what a filter dropped, use Import-MsiStudy, or import every sample again with -Mz and the "
            + "merged matrix's Mz. To leave out what some spectra do not reach, use Select-MsiIon -MzRange.");
    }

    public static void RefuseMixedPolarities(MergeInput[] inputs)
    {
        var byPolarity = inputs.ToLookup(input => input.Matrix.Polarity, input => input.Name);
        if (byPolarity.Contains(Polarity.Positive) && byPolarity.Contains(Polarity.Negative))
        {
            var positive = Prose.Quoted(byPolarity[Polarity.Positive], ExamplesInMessage);
            var negative = Prose.Quoted(byPolarity[Polarity.Negative], ExamplesInMessage);
            throw new MsiException(
                "PolaritiesDiffer",
                ErrorKind.InvalidArgument,
                $"Positive ions ({positive}) and negative ions ({negative}) cannot share an m/z axis. "
                + "Merge each polarity by itself, as with Where-Object Polarity -eq Positive.");
        }
    }

    private static void WarnOfIntensityKinds(MergeInput[] inputs, Work work)
    {
        var kinds = inputs.SelectMany(input => input.Origins())
            .Where(origin => origin.IntensityKind is not null)
            .GroupBy(origin => origin.IntensityKind!.Value, origin => origin.Samples[0])
            .Select(samples => $"{Described(samples.Key)} in {Prose.Quoted(samples.Distinct(), ExamplesInMessage)}")
            .ToList();
        if (kinds.Count > 1)
        {
            work.Warn(
                "IntensityKindsDiffer",
                $"The samples' intensities are of different kinds: {string.Join("; ", kinds)}. They cannot be "
                + "compared, even after normalisation. Export all files as profiles or all as centroids, and use "
                + "Import-MsiStudy, which picks all profiles alike.");
        }
    }

    private static string Described(IntensityKind kind) => kind switch
    {
        IntensityKind.Height => "peak heights",
        IntensityKind.Area => "peak areas",
        IntensityKind.Centroid => "stored centroids",
        IntensityKind.BinnedProfile => "fixed bins of profiles",
        _ => "fixed bins of centroids",
    };

    private static void WarnOfSeparateSegmentations(MergeInput[] inputs, Work work)
    {
        var segmentations = inputs.SelectMany(input => input.Matrix.Data.Labels).Where(label => label.IsSegmentation);
        if (segmentations.GroupBy(label => label.Name, StringComparer.OrdinalIgnoreCase).Any(same => same.Count() > 1))
        {
            work.Warn(
                "SegmentedSeparately",
                "The samples were segmented one by one, so a region's number means something else in each. "
                + "Use Add-MsiSegmentation after the merge.");
        }
    }

    private static void WarnOfPixelSizes(MergeInput[] inputs, Work work)
    {
        if (MergedFacts.HaveOnePixelSize(inputs.Select(input => input.Matrix.Data)))
        {
            return;
        }

        var sizes = inputs.Select(input => input.Matrix.PixelSize is { } size ? Invariant($"{size:G4} µm") : "unknown");
        work.Warn(
            "PixelSizesDiffer",
            $"The samples' pixel sizes differ ({Prose.List(sizes.Distinct())}), "
            + "so the merge has none. Compare regions by their share of a sample's pixels, not by their number.");
    }

    private static void WarnOfLostPositions(MergeInput[] inputs, Work work)
    {
        var unplaced = Array.FindAll(inputs, input => !input.Matrix.Data.Positions.AreKnown);
        if (unplaced.Length > 0 && unplaced.Length < inputs.Length)
        {
            work.Warn(
                "PositionsDropped",
                $"'{unplaced[0].Name}' has no pixel positions, so the merge has none and cannot be drawn. "
                + "Import it with its positions, or leave it out.");
        }
    }

    private static void WarnOfStrangers(MergeInput[] inputs, CommonIon[] ions, Work work)
    {
        var shared = Array.FindAll(ions, ion => ion.MemberCount > 1);
        bool IsStranger(MergeInput input, int axis) =>
            (double)shared.Count(ion => ion.IsOn(axis)) / input.Matrix.IonCount < LeastSharedShare;

        var strangers = inputs.Where(IsStranger).Select(input => input.Name).ToList();
        if (strangers.Count > 0)
        {
            work.Warn(
                "FewSharedIons",
                $"Most ions of {Prose.Quoted(strangers, ExamplesInMessage)} are in no other sample. Check that the "
                + "samples belong together, and that they were calibrated and imported alike; or widen -Tolerance.");
        }
    }
}
