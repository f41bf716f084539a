namespace MsiPS.Engine.Transforms.Merging;

/// <summary>Finds the differences between samples that would later pass for biology.</summary>
internal static class MergeChecks
{
    /// <summary>Mass scales differ if this many times the tolerance would join this share of the ions.</summary>
    public const double Widening = 4, JoinedShare = 0.1;

    private const double LeastSharedShare = 0.25;

    public static void CheckAlike(MergeInput[] inputs, Func<double, double> daltonsAt, Work work)
    {
        var byPolarity = inputs.ToLookup(input => input.Matrix.Polarity, input => input.Name);
        if (byPolarity.Contains(Polarity.Positive) && byPolarity.Contains(Polarity.Negative))
        {
            throw new MsiException(
                "PolaritiesDiffer",
                ErrorKind.InvalidArgument,
                $"Positive ions ({Prose.Quoted(byPolarity[Polarity.Positive], 3)}) and negative ions "
                + $"({Prose.Quoted(byPolarity[Polarity.Negative], 3)}) "
                + "cannot share an m/z axis. Merge each polarity by itself, as with Where-Object Polarity -eq Positive.");
        }

        new NormalizationCheck(daltonsAt).Check(inputs, work);
        if (inputs.Count(input => input.Matrix.Provenance.IsSegmented) > 1)
        {
            work.Warn(
                "SegmentedSeparately",
                "The samples were segmented one by one, so a region's number means something else in each. "
                + "Use Add-MsiSegmentation after the merge.");
        }

        if (!MergedFacts.HaveOnePixelSize(inputs.Select(input => input.Matrix.Data)))
        {
            var sizes = inputs.Select(input => input.Matrix.PixelSize is { } size ? Invariant($"{size:G4} µm") : "unknown").Distinct();
            work.Warn(
                "PixelSizesDiffer",
                $"The samples' pixel sizes differ ({Prose.List(sizes)}), "
                + "so the merge has none. Compare regions by their share of a sample's pixels, not by their number.");
        }

        if (inputs.ToLookup(input => input.Matrix.Data.Positions.AreKnown) is { Count: 2 } byPositions)
        {
            work.Warn(
                "PositionsDropped",
                $"'{byPositions[false].First().Name}' has no pixel positions, so the merge has none and cannot be drawn. "
                + "Import it with its positions, or leave it out.");
        }
    }

    public static void CheckMatches(MergeInput[] inputs, CommonIon[] ions, Func<double, double> daltonsAt, Work work)
    {
        double[][] axes = [.. inputs.Select(input => input.Matrix.Data.Mz)];
        var joined = ions.Length - new CommonAxis(axes, mz => Widening * daltonsAt(mz)).Match(work).Length;
        var middle = ions[ions.Length / 2].Mz;
        var shared = Array.FindAll(ions, ion => ion.Members.Count(member => member != CommonAxis.Absent) > 1);
        double SharedShare(int i) => (double)shared.Count(ion => ion.Members[i] != CommonAxis.Absent) / axes[i].Length;
        if (joined > JoinedShare * ions.Length)
        {
            work.Warn(
                "MassScalesDiffer",
                $"{Prose.Count(joined, "ion")} just miss an ion of another sample, so the samples seem to be calibrated differently. "
                + Invariant(
                    $"Import them with -Calibrant, or merge with -Tolerance {Math.Ceiling(Widening * 1e6 * daltonsAt(middle) / middle)}ppm."));
        }
        else if (inputs.Length > 1 && inputs.Where((_, i) => SharedShare(i) < LeastSharedShare).ToList() is [_, ..] strangers)
        {
            work.Warn(
                "FewSharedIons",
                $"Most ions of {Prose.Quoted(strangers.Select(input => input.Name), 3)} are in no other sample. "
                + "Check that the samples belong together, and that they were calibrated and imported alike; or widen -Tolerance.");
        }
    }

    public static void CheckMissing(CommonIon[] ions, string[][] missingFrom, Work work)
    {
        int[] missing = [.. Enumerable.Range(0, ions.Length).Where(ion => missingFrom[ion].Length > 0)];
        if (missing.Length > 0)
        {
            var examples = missing.Select(ion => Invariant($"m/z {ions[ion].Mz:F4} from '{missingFrom[ion][0]}'"));
            work.Warn(
                "IonsMissingFromSamples",
                Invariant($"Some samples lack {missing.Length:N0} of the {Prose.Count(ions.Length, "ion")} ({Prose.List(examples, 3)}). ")
                + "These are zero there, although a frequency filter or a selection may only have dropped them. "
                + "To measure them, import every sample again with -Mz and the merged matrix's Mz, and merge those.");
        }
    }
}
