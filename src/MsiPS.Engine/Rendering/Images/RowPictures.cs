using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>The pictures that stand for a matrix or for a row of an answer.</summary>
internal static class RowPictures
{
    public static IEnumerable<Picture> ForRow(MatrixRow row) => row switch
    {
        MatrixCluster cluster => ImagesOfIons(row, cluster.Name),
        MatrixPeak { Cluster: { } clusterName } => ImagesOfIons(row, clusterName),
        PrincipalComponent component => [Scores(component)],
        KeyIon { Direction: not KeyIonDirection.None } keyIon => [KeyIonImage(keyIon)],
        IonAnnotation candidate => [CandidateImage(candidate)],
        IonImageGroup group => [MeanImage(group)],
        ExtendedSimilarity similarity => [GroupPicture.Create(row.Source, similarity.Grouping)],
        MedoidSpectrum medoid => [GroupPicture.Create(row.Source, medoid.Grouping)],
        _ => ImagesOfIons(row, note: ""),
    };

    /// <summary>
    /// The sum of each pixel's intensities: as the file stored them where that is known and wanted, or else as they are
    /// now.
    /// </summary>
    public static ValuePicture Tic(PeakMatrix matrix, Work work, bool preferRaw = false)
    {
        var rawTotals = preferRaw ? matrix.Data.RawTic : null;
        float[] Totals()
        {
            var totals = rawTotals ?? Normalization.Divisors(matrix, NormalizationMethod.Tic, work);
            return Array.ConvertAll(totals, total => (float)Math.Min(total, float.MaxValue));
        }

        return new ValuePicture(matrix, "TIC", "Total ion count", Totals)
        {
            Subject = matrix,
            Note = rawTotals is null ? "" : "as acquired",
        };
    }

    public static ValuePicture Scores(PrincipalComponent component)
    {
        var name = Invariant($"PC{component.Component}");
        return new ValuePicture(component.Source, name, name, () => component.ScoreImage)
        {
            Subject = component,
            Note = Invariant($"{100 * component.ExplainedVariance:F1}% of the variance"),
            Unit = "Score",
            IsSigned = true,
        };
    }

    /// <summary>
    /// For each analysis whose first three components are among the pictures, those three as red, green and blue.
    /// </summary>
    public static IEnumerable<Picture> ComponentComposites(IEnumerable<Picture> pictures)
    {
        var leadingByAnalysis = pictures.Select(picture => picture.Subject)
            .OfType<PrincipalComponent>()
            .Where(component => component.Component <= CompositePicture.MostChannels)
            .GroupBy(component => component.Analysis);

        foreach (var leading in leadingByAnalysis.Where(leading => leading.Count() == CompositePicture.MostChannels))
        {
            var channels = leading.OrderBy(component => component.Component).Select(Scores);
            yield return CompositePicture.FromChannels([.. channels]);
        }
    }

    private static IEnumerable<Picture> ImagesOfIons(MatrixRow row, string note) =>
        row.Ions.Select(ion => ValuePicture.ForIon(row.Source, ion, note));

    private static ValuePicture KeyIonImage(KeyIon keyIon)
    {
        var direction = keyIon.Direction == KeyIonDirection.Up ? "up" : "down";
        var note = $"{direction} in {keyIon.Region} against {keyIon.Rival()}";
        return ValuePicture.ForIon(keyIon.Source, keyIon.Ion, note);
    }

    private static ValuePicture CandidateImage(IonAnnotation candidate)
    {
        var note = Invariant($"candidate {candidate.Rank} of {candidate.CandidateCount}, q = {candidate.QValue:F3}");
        var picture = ValuePicture.ForIon(candidate.Source, candidate.Ion, note);
        return picture with { Title = IonProse.IonTitle(candidate.Mz, candidate.ToString()) };
    }

    private static ValuePicture MeanImage(IonImageGroup group)
    {
        var key = group.IsNoise ? "group-noise" : $"group-{group.Name}";
        var title = group.IsNoise ? "Noise group" : $"Group {group.Name}";
        var typicalIon = group.TypicalMz is { } mz ? $" like {IonProse.IonTitle(mz, group.Source.CompoundAt(mz))}" : "";
        return new ValuePicture(group.Source, key, title, () => RegularImages.Mean(group.Source, group.Ions))
        {
            Subject = group,
            Unit = "Mean",
            Note = Prose.Count(group.Count, "ion") + typicalIon,
        };
    }
}
