using System.Collections.ObjectModel;

namespace MsiPS;

/// <summary>
/// The intensity of each ion at each pixel, with labels and history. It never changes, and threads may share it.
/// </summary>
public sealed class PeakMatrix
{
    /// <summary>Stands in for the tolerance of a matrix that was read from a table.</summary>
    private static readonly MassTolerance AssumedTolerance = MassTolerance.Ppm(10);

    internal PeakMatrix(MatrixData data)
    {
        data.Validate();
        Data = data;
        Mz = Array.AsReadOnly(data.Mz);
        History = Array.AsReadOnly(data.History);
        Labels = ByName(data.Labels);
        IonLabels = ByName(data.IonLabels);
    }

    /// <summary>The data set's name, which result rows give as Dataset.</summary>
    public string Name => Data.Name;

    /// <summary>The number of measured pixels.</summary>
    public int PixelCount => Data.Positions.Count;

    /// <summary>The number of ions.</summary>
    public int IonCount => Data.Mz.Length;

    /// <summary>Each ion's m/z, ascending.</summary>
    public IReadOnlyList<double> Mz { get; }

    /// <summary>The width of the box around the pixels.</summary>
    public long Width => Data.Positions.Width;

    /// <summary>The height of the box around the pixels.</summary>
    public long Height => Data.Positions.Height;

    /// <summary>The sign of the ions.</summary>
    public Polarity Polarity => Data.Polarity;

    /// <summary>A pixel's width in µm, or null where it is unknown.</summary>
    public double? PixelSize => Data.PixelSize;

    /// <summary>The tolerance that the peaks were binned with, or null where it is unknown.</summary>
    public MassTolerance? Tolerance => Data.Tolerance;

    /// <summary>The pixels' labels by name, in any letter case.</summary>
    public IReadOnlyDictionary<string, Label> Labels { get; }

    /// <summary>The ions' labels by name, in any letter case.</summary>
    public IReadOnlyDictionary<string, Label> IonLabels { get; }

    /// <summary>The steps that made this matrix, first to last.</summary>
    public IReadOnlyList<HistoryStep> History { get; }

    internal MatrixData Data { get; }

    internal Provenance Provenance => Data.Provenance;

    /// <summary>How far the matrix has been processed, for putting the forms of one data set in order.</summary>
    internal int StepCount => History.Count;

    internal MassTolerance ToleranceOrAssumed => Tolerance ?? AssumedTolerance;

    /// <summary>The label that tells merged sections apart, or null.</summary>
    internal Label? Samples => Labels.TryGetValue(Label.Sample, out var label) ? label : null;

    /// <summary>
    /// A copy of one ion's intensity at every pixel. Ions count from 0, in the order of <see cref="Mz"/>.
    /// </summary>
    public float[] GetIonIntensities(int ion)
    {
        CheckIndex(ion, IonCount, nameof(ion));
        var values = new float[PixelCount];
        Data.Columns[ion].CopyTo(0, values, values.Length);
        return values;
    }

    /// <summary>
    /// A copy of every ion's intensity at one pixel. Pixels count from 0, in the order of Get-MsiPixel.
    /// </summary>
    public float[] GetPixelIntensities(int pixel)
    {
        CheckIndex(pixel, PixelCount, nameof(pixel));
        var value = new float[1];
        return Array.ConvertAll(Data.Columns, column =>
        {
            column.CopyTo(pixel, value, 1);
            return value[0];
        });
    }

    /// <summary>The name and the size.</summary>
    public override string ToString() => $"{Name} ({Prose.Count(PixelCount, "pixel")}, {Prose.Count(IonCount, "ion")})";

    /// <summary>A tolerance's half-width in daltons at an m/z; without one, the matrix's own.</summary>
    internal double DaltonsAt(double mz, MassTolerance? tolerance = null) =>
        (tolerance ?? ToleranceOrAssumed).DaltonsAt(mz, Data.ScanSpacing);

    /// <summary>Every ion's index, ascending.</summary>
    internal int[] AllIons() => [.. Enumerable.Range(0, IonCount)];

    /// <summary>The label that the user named, or an error that lists the ones there are.</summary>
    internal Label LabelNamed(string name)
    {
        if (Labels.TryGetValue(name, out var label))
        {
            return label;
        }

        var remedy = Labels.Count > 0 ? $"Use one of {Prose.Quoted(Labels.Keys)}, or add it" : "Add it";
        throw new MsiException(
            "LabelNotFound",
            ErrorKind.ObjectNotFound,
            $"'{Name}' has no label '{name}'. {remedy} with Add-MsiRegion or Add-MsiSegmentation.");
    }

    /// <summary>Adds a label of the pixels, or replaces the one of the same name.</summary>
    internal PeakMatrix WithLabel(Label label) => new(Data with { Labels = Including(Data.Labels, label) });

    /// <summary>Adds a label of the ions, or replaces the one of the same name.</summary>
    internal PeakMatrix WithIonLabel(Label label) => new(Data with { IonLabels = Including(Data.IonLabels, label) });

    internal PeakMatrix WithStep(HistoryStep step) => new(Data with { History = [.. Data.History, step] });

    internal PeakMatrix WithProvenance(Provenance provenance) => new(Data with { Provenance = provenance });

    /// <summary>Keeps the ions at the given ascending indices, and copies no intensities.</summary>
    internal PeakMatrix WithIons(int[] ions) => new(Data with
    {
        Mz = Data.Mz.At(ions),
        Columns = Data.Columns.At(ions),
        IonLabels = Array.ConvertAll(Data.IonLabels, label => label.Select(ions)),
        NoiseLevels = Data.NoiseLevels?.At(ions),
        MissingFrom = Data.MissingFrom?.At(ions),
        Provenance = Provenance with { HasEveryIon = false },
    });

    /// <summary>Those of <see cref="MatrixData.MissingFrom"/> that still have pixels here.</summary>
    internal IReadOnlyList<string> SamplesMissing(int ion)
    {
        var missing = Data.MissingFrom?[ion] ?? [];
        return Samples is { } samples ? Array.FindAll(missing, samples.Values.Contains) : missing;
    }

    private static ReadOnlyDictionary<string, Label> ByName(Label[] labels) =>
        new(labels.ToDictionary(label => label.Name, StringComparer.OrdinalIgnoreCase));

    private static Label[] Including(Label[] labels, Label label)
    {
        var namesake = Array.Find(labels, each => each.Name.Equals(label.Name, StringComparison.OrdinalIgnoreCase));
        if (namesake is null)
        {
            return [.. labels, label];
        }

        return Array.ConvertAll(labels, each => each == namesake ? label : each);
    }

    private static void CheckIndex(int index, int count, string name)
    {
        if (index < 0 || index >= count)
        {
            throw new ArgumentOutOfRangeException(name, $"Give an index from 0 to {count - 1}.");
        }
    }
}
