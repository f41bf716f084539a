using MsiPS.Engine.Storage;
using MsiPS.Engine.Tables.Samples;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>Joins sections into one matrix with one mass scale, one m/z axis and the label Sample.</summary>
/// <param name="Name">Of the result.</param>
/// <param name="Tolerance">For matching ions; null for the widest of the matrices' own.</param>
/// <param name="SampleNames">One for each matrix; null for their own names.</param>
/// <param name="Sheet">Gives the samples further labels.</param>
internal sealed record MatrixMerge(
    string Name = MatrixMerge.DefaultName,
    MassTolerance? Tolerance = null,
    string[]? SampleNames = null,
    SampleSheet? Sheet = null)
{
    public const string DefaultName = "study";

    /// <summary>Gaps that were found among more ions than the matrices have.</summary>
    public ScanGap[] KnownGaps { get; init; } = [];

    public PeakMatrix Apply(IReadOnlyList<PeakMatrix> matrices, Work work)
    {
        var (inputs, _, ions) = MatchedIons.Find(MergeInput.NameSamples(matrices, SampleNames), Tolerance, work);
        MergeChecks.CheckAlike(inputs, MergeInput.WidestDaltons(inputs, Tolerance), work);

        var facts = new MergedFacts(inputs);
        var labels = facts.Labels();
        labels = Sheet?.AddTo(labels, work) ?? labels;

        var missingFrom = MissingFrom(inputs, ions, work);
        MergeChecks.CheckMissing(ions, missingFrom, work);
        work.Record("Samples", string.Join(", ", labels[0].Values));
        work.Record("IonsInEverySample", ions.Count(ion => ion.MemberCount == inputs.Length));

        var data = facts.Describe(Name, ions, Columns(inputs, ions, work));
        var sorted = Array.ConvertAll(inputs, input => input.Matrix);
        return new PeakMatrix(data with
        {
            IonLabels = MergedIonLabels.Join(sorted, ions, work),
            RemovedColumns = AsAcquired.JoinRemoved(sorted, work),
            Divisors = AsAcquired.JoinDivisors(sorted),
            TissueOutline = TissueOutline.Join([.. inputs.Select(input => input.Outline()).OfType<TissueOutline>()]),
            Labels = labels,
            Tolerance = Tolerance ?? data.Tolerance,
            MissingFrom = Array.Exists(missingFrom, samples => samples.Length > 0) ? missingFrom : null,
        });
    }

    /// <summary>For each ion, the samples whose zeros are no measurements.</summary>
    private string[][] MissingFrom(MergeInput[] inputs, CommonIon[] ions, Work work)
    {
        var scanGaps = new ScanGaps(inputs, ions, work);
        ScanGap[] gaps = [.. KnownGaps, .. scanGaps.Find()];
        return Array.ConvertAll(
            ions, ion => SamplesMissing(inputs, ion).Union(scanGaps.SamplesMissing(ion, gaps)).ToArray());
    }

    /// <summary>The samples that filtered an ion out, or whose spectra end before it.</summary>
    private static string[] SamplesMissing(MergeInput[] inputs, CommonIon ion)
    {
        IReadOnlyList<string> MissingIn(MergeInput input, int member)
        {
            if (member != CommonAxis.Absent)
            {
                return input.SamplesMissing(member);
            }

            return input.WouldHaveShown(ion.Mz) ? [] : input.Samples.Values;
        }

        return [.. inputs.SelectMany((input, i) => MissingIn(input, ion.Members[i]))];
    }

    private static Column[] Columns(MergeInput[] inputs, CommonIon[] ions, Work work)
    {
        var matrices = Array.ConvertAll(inputs, input => input.Matrix);
        using var store = ColumnStore.From(matrices, matrices.Sum(matrix => matrix.PixelCount), ions.Length, work);
        var firstPixel = 0;
        for (var i = 0; i < matrices.Length; i++)
        {
            work.For($"Merging {inputs[i].Name}", ions.Length, () => new ColumnReader(matrices[i]), (ion, reader) =>
            {
                if (ions[ion].IsOn(i))
                {
                    store.Write(ion, firstPixel, reader.Read(ions[ion].Members[i]));
                }
            });
            firstPixel += matrices[i].PixelCount;
        }

        return store.Finish();
    }
}
