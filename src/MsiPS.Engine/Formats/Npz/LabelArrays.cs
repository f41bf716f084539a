namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// The arrays of one kind of label: a list of names, and for each label its values and its codes. Those are numbered,
/// since a label's name is the user's text.
/// </summary>
internal sealed class LabelArrays(string prefix)
{
    public static LabelArrays OfPixels { get; } = new("label");

    public static LabelArrays OfIons { get; } = new("ion_label");

    private string NamesArray => prefix + "_names";

    public bool AreIn(NpzReader npz) => npz.Has(NamesArray);

    public void Write(NpzWriter npz, Label[] labels)
    {
        npz.Texts(NamesArray, [.. labels.Select(label => label.Name)]);
        for (var number = 0; number < labels.Length; number++)
        {
            npz.Texts(ValuesArray(number), labels[number].Values);
            npz.Array(CodesArray(number), labels[number].Codes);
            npz.Value<bool>(SegmentationArray(number), labels[number].IsSegmentation ? true : null);
        }
    }

    /// <param name="npz">The file.</param>
    /// <param name="count">The number of pixels, or of ions.</param>
    public Label[] Read(NpzReader npz, int count) =>
        [.. npz.Texts(NamesArray).Select((name, number) => ReadLabel(npz, name, number, count))];

    private Label ReadLabel(NpzReader npz, string name, int number, int count)
    {
        var values = npz.Texts(ValuesArray(number));
        var codes = npz.Array<int>(CodesArray(number), count);
        var areCodesValid = Array.TrueForAll(codes, code => code >= Label.None && code < values.Length);
        NpzReader.Require(areCodesValid, CodesArray(number));
        return new Label(name, Array.ConvertAll(codes, code => code == Label.None ? null : values[code]))
        {
            IsSegmentation = npz.OptionalValue<bool>(SegmentationArray(number)) ?? false,
        };
    }

    private string ValuesArray(int number) => Invariant($"{prefix}_{number}_values");

    private string CodesArray(int number) => Invariant($"{prefix}_{number}_codes");

    private string SegmentationArray(int number) => Invariant($"{prefix}_{number}_is_segmentation");
}
