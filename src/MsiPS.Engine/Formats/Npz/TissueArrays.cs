namespace MsiPS.Engine.Formats.Npz;

/// <summary>The optional arrays that the tissue search needs, and those of its result.</summary>
internal static class TissueArrays
{
    public static void Write(NpzWriter npz, MatrixData data, Work work)
    {
        npz.Array("divisors", data.Divisors);
        if (data.RemovedColumns.Length > 0)
        {
            npz.Value<int>("removed_count", data.RemovedColumns.Length);
            npz.Intensities("removed_intensities", data.RemovedColumns, data.Positions.Count, work);
        }

        if (data.TissueOutline is not { } outline)
        {
            return;
        }

        npz.Array("outline_is_tissue", outline.IsTissue);
        npz.Array("outline_x", outline.Positions.X);
        npz.Array("outline_y", outline.Positions.Y);
        npz.Array("outline_z", outline.Positions.Z);
        npz.Value<bool>("outline_positions_known", outline.Positions.AreKnown);
        npz.Array("outline_sample", outline.Samples.Codes);
        npz.Texts("outline_sample_names", outline.Samples.Values);
    }

    public static MatrixData AddTo(MatrixData data, NpzReader npz, Work work)
    {
        var pixelCount = data.Positions.Count;
        var divisors = npz.OptionalArray<double>("divisors", pixelCount);
        NpzReader.Require(divisors?.All(divisor => double.IsFinite(divisor) && divisor >= 0) ?? true, "divisors");
        return data with
        {
            Divisors = divisors,
            RemovedColumns = npz.OptionalValue<int>("removed_count") is { } count
                ? npz.Intensities("removed_intensities", pixelCount, count, work)
                : [],
            TissueOutline = npz.Has("outline_is_tissue") ? ReadOutline(npz) : null,
        };
    }

    private static TissueOutline ReadOutline(NpzReader npz)
    {
        var isTissue = npz.Array<bool>("outline_is_tissue");
        NpzReader.Require(isTissue.Length > 0, "outline_is_tissue");
        var positions = new PixelPositions(
            npz.Array<int>("outline_x", isTissue.Length),
            npz.Array<int>("outline_y", isTissue.Length),
            npz.OptionalArray<int>("outline_z", isTissue.Length),
            npz.Value<bool>("outline_positions_known"));

        var names = npz.Texts("outline_sample_names");
        var codes = npz.Array<int>("outline_sample", isTissue.Length);
        NpzReader.Require(Array.TrueForAll(codes, code => code >= Label.None && code < names.Length), "outline_sample");
        var samples = new Label(Label.Sample, Array.ConvertAll(codes, code => code == Label.None ? null : names[code]));
        return new TissueOutline(positions, samples, isTissue);
    }
}
