namespace MsiPS.Engine.Quality;

/// <summary>Counts the rows and columns that were dropped, or are dim in every ion.</summary>
internal static class StripeCheck
{
    public const string Name = "Stripes";

    /// <summary>With more of its rows or its columns in stripes, every region of an image is cut by several.</summary>
    private const double FailingShare = 0.1;

    /// <summary>Enough to include the strongest ions of the slide as well as those of the tissue.</summary>
    private const int ComparedIons = 200;

    /// <summary>
    /// A line is another material, such as the slide between two sections, if this share of its signal is in ions that
    /// are not dim there. A weak laser lowers them all.
    /// </summary>
    private const double OtherMaterialShare = 0.33;

    private const int ListedLines = 8;

    /// <summary>Null where no line has enough pixels between two others to show a stripe.</summary>
    public static Finding? Judge(JudgedSample sample, Work work)
    {
        var signal = sample.Signal ?? sample.IonSums;
        var rowSearch = new DimLineSearch(sample.Rows, signal);
        var columnSearch = new DimLineSearch(sample.Columns, signal);
        var rows = Stripes(sample, rowSearch.Find(work), work);
        var columns = Stripes(sample, columnSearch.Find(work), work);
        var count = rows.Length + columns.Length;
        if (count == 0)
        {
            // Normalised pixels still show a dropped line, but no longer a dim one.
            var wouldHaveShown = sample.Signal is not null && (rowSearch.HasPower || columnSearch.HasPower);
            return wouldHaveShown ? Report(0, QualityStatus.Pass, "No row or column is dropped or dim.") : null;
        }

        var share = Math.Max((double)rows.Length / sample.Rows.Count, (double)columns.Length / sample.Columns.Count);
        string?[] lists = [Describe(rows, sample.Rows, "row", "y"), Describe(columns, sample.Columns, "column", "x")];
        var observation = $"Dropped or dim: {string.Join("; ", lists.OfType<string>())}.";
        return Report(count, count == 1 ? QualityStatus.Warn : Finding.Grade(share, 0, FailingShare), observation);
    }

    private static Finding Report(int count, QualityStatus status, string observation) =>
        new(Name, count, Limit: 0, status, observation)
        {
            Remedy = "Normalise to even out dim lines, and leave out dropped ones. Check the laser and the stage.",
        };

    private static string? Describe(int[] stripes, ScanLines lines, string noun, string axis)
    {
        var places = Prose.List(stripes.Select(line => Invariant($"{lines.PlaceOf(line)}")), ListedLines);
        return stripes.Length == 0 ? null : $"{Prose.Count(stripes.Length, noun)} at {axis} = {places}";
    }

    /// <summary>Those of the dim lines that are not anatomy.</summary>
    private static int[] Stripes(JudgedSample sample, List<DimLine> lines, Work work)
    {
        if (lines.Count == 0)
        {
            return [];
        }

        var ions = sample.StrongestIons(ComparedIons);
        var levels = new (double Inside, double Beside)[ions.Length][];
        sample.ForEachMeasuredImage(ions, work, (i, image) => levels[i] = [.. lines.Select(line => line.Sum(image))]);

        bool IsOtherMaterial(int line)
        {
            var ofIons = Array.ConvertAll(levels, ofIon => ofIon[line]);

            // Midway between the line's own level and that of its flanks, so that noise moves few ions across.
            var dimBelow = (1 + lines[line].Level) / 2;
            var undimmed = ofIons.Where(ion => ion.Inside > dimBelow * ion.Beside).Sum(ion => ion.Inside);
            return undimmed > OtherMaterialShare * ofIons.Sum(ion => ion.Inside);
        }

        return [.. lines.Where((line, i) => line.IsDropped || !IsOtherMaterial(i)).Select(line => line.Index)];
    }
}
