namespace MsiPS.Engine.Transforms.Merging;

/// <summary>A merged ion keeps the value that its samples give it, unless they give it different ones.</summary>
internal static class MergedIonLabels
{
    public static Label[] Join(PeakMatrix[] samples, CommonIon[] ions, Work work)
    {
        List<string> Given(CommonIon ion, Func<PeakMatrix, int, string?> textOf) =>
        [
            .. Enumerable.Range(0, samples.Length)
                .Where(ion.IsOn)
                .Select(sample => textOf(samples[sample], ion.Members[sample]))
                .OfType<string>()
                .Distinct(),
        ];

        // Half of a disputed name, such as its adduct, must not stay.
        var names = Array.ConvertAll(ions, ion => Given(ion, IonNames.NameWithAdduct));
        string? Agreed(string label, int ion)
        {
            var isDisputed = names[ion].Count > 1 && IonNames.LabelNames.Contains(label);
            var values = Given(ions[ion], (sample, member) => sample.IonLabel(label, member));
            return values is [var only] && !isDisputed ? only : null;
        }

        WarnOfDisputes(ions, names, work);
        return
        [
            .. samples.SelectMany(sample => sample.Data.IonLabels)
                .Select(label => label.Name)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(label => new Label(label, [.. ions.Select((_, ion) => Agreed(label, ion))])),
        ];
    }

    private static void WarnOfDisputes(CommonIon[] ions, List<string>[] names, Work work)
    {
        var first = Array.FindIndex(names, given => given.Count > 1);
        if (first < 0)
        {
            return;
        }

        var disputed = Prose.Count(names.Count(given => given.Count > 1), "ion has", "ions have");
        work.Warn(
            "NamesDisagree",
            $"{disputed} no name after the merge, since the samples name them differently: "
            + Invariant($"m/z {ions[first].Mz:F4} is {Prose.Quoted(names[first])}. ")
            + "Pipe the merged matrix through Add-MsiAnnotation.");
    }
}
