namespace MsiPS;

/// <summary>
/// Every pixel that a search for the tissue judged, dropped ones included. Later selections do not change it.
/// </summary>
/// <param name="Positions">Where the pixels lie.</param>
/// <param name="Samples">Each pixel's sample; none where the matrix had no samples.</param>
/// <param name="IsTissue">False for the slide.</param>
internal sealed record TissueOutline(PixelPositions Positions, Label Samples, bool[] IsTissue)
{
    /// <summary>The pixels of each outline in turn; null for none.</summary>
    public static TissueOutline? Join(IReadOnlyList<TissueOutline> parts)
    {
        if (parts.Count == 0)
        {
            return null;
        }

        var all = parts.Select(part => part.Positions).ToList();
        var planes = all.SelectMany(positions => positions.Z ?? Enumerable.Repeat(1, positions.Count));
        var joined = new PixelPositions(
            [.. all.SelectMany(positions => positions.X)],
            [.. all.SelectMany(positions => positions.Y)],
            all.Exists(positions => positions.Z is not null) ? [.. planes] : null,
            all.TrueForAll(positions => positions.AreKnown));
        var samples = new Label(Label.Sample, [.. parts.SelectMany(part => part.Samples)]);
        return new TissueOutline(joined, samples, [.. parts.SelectMany(part => part.IsTissue)]);
    }

    /// <summary>Adds the pixels that only an earlier search saw, so that what it dropped stays on record.</summary>
    public TissueOutline After(TissueOutline? earlier)
    {
        if (earlier is null)
        {
            return this;
        }

        var places = new HashSet<Place>(Enumerable.Range(0, IsTissue.Length).Select(PlaceOf));
        int[] gone = [.. Enumerable.Range(0, earlier.IsTissue.Length).Where(i => !places.Contains(earlier.PlaceOf(i)))];
        var rest = new TissueOutline(
            earlier.Positions.Select(gone), earlier.Samples.Select(gone), earlier.IsTissue.At(gone));
        return Join([this, rest])!;
    }

    private Place PlaceOf(int pixel) =>
        new(Samples[pixel], Positions.X[pixel], Positions.Y[pixel], Positions.Z?[pixel] ?? 1);

    private readonly record struct Place(string? Sample, int X, int Y, int Z);
}
