using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>The pictures that stand for a matrix or for a row of an answer.</summary>
internal static class RowPictures
{
    public static IEnumerable<Picture> ForRow(MatrixRow row) => row switch
    {
        MatrixCluster cluster => cluster.Ions.Select(ion => ValuePicture.OfIon(row.Source, ion, cluster.Name)),
        MatrixPeak { Cluster: { } name } => row.Ions.Select(ion => ValuePicture.OfIon(row.Source, ion, name)),
        PrincipalComponent component => [Scores(component)],
        KeyIon { Direction: not KeyIonDirection.None } key => [ValuePicture.OfIon(key.Source, key.Ion, Call(key))],
        IonImageGroup group => [MeanImage(group)],
        ExtendedSimilarity similarity => [GroupPicture.Create(row.Source, similarity.Grouping)],
        MedoidSpectrum medoid => [GroupPicture.Create(row.Source, medoid.Grouping)],
        _ => row.Ions.Select(ion => ValuePicture.OfIon(row.Source, ion)),
    };

    /// <summary>The sum of each pixel's intensities: as the file stored them where that is known and wanted, else as they are now.</summary>
    public static ValuePicture Tic(PeakMatrix matrix, Work work, bool preferRaw = false)
    {
        var raw = preferRaw ? matrix.Data.RawTic : null;
        float[] Totals() => Array.ConvertAll(
            raw ?? Normalization.Divisors(matrix, NormalizationMethod.Tic, work), total => (float)Math.Min(total, float.MaxValue));
        return new(matrix, "TIC", "Total ion count", Totals) { Subject = matrix, Note = raw is null ? "" : "as acquired" };
    }

    public static ValuePicture Scores(PrincipalComponent component) =>
        new(component.Source, Invariant($"PC{component.Component}"), Invariant($"PC{component.Component}"), () => component.ScoreImage)
        {
            Subject = component,
            Note = Invariant($"{100 * component.ExplainedVariance:F1}% of the variance"),
            Unit = "Score",
            IsSigned = true,
        };

    /// <summary>For each analysis whose first three components are among the pictures, those three as red, green and blue.</summary>
    public static IEnumerable<Picture> Summaries(IEnumerable<Picture> pictures) => pictures
        .Select(picture => picture.Subject)
        .OfType<PrincipalComponent>()
        .Where(component => component.Component <= 3)
        .GroupBy(component => component.Analysis)
        .Where(leading => leading.Count() == 3)
        .Select(leading => CompositePicture.FromChannels([.. leading.OrderBy(component => component.Component).Select(Scores)]));

    private static string Call(KeyIon key) =>
        $"{(key.Direction == KeyIonDirection.Up ? "up" : "down")} in {key.Region} against {key.Rival()}";

    private static ValuePicture MeanImage(IonImageGroup group)
    {
        var (key, title) = group.IsNoise ? ("noise", "Noise group") : (group.Name, $"Group {group.Name}");
        return new(group.Source, $"group-{key}", title, () => RegularImages.Mean(group.Source, group.Ions))
        {
            Subject = group,
            Unit = "Mean",
            Note = Prose.Count(group.Count, "ion") + (group.TypicalMz is { } mz ? Invariant($" like m/z {mz:F4}") : ""),
        };
    }
}
