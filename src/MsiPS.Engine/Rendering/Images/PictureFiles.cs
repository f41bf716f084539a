using System.Runtime.CompilerServices;
using MsiPS.Engine.Rendering.Raster;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>A PNG file that is yet to be drawn.</summary>
internal sealed record PlannedPicture(string Path, Func<Canvas> Draw);

/// <summary>Collects pictures, each once, and decides which files of one folder they become.</summary>
internal sealed class PictureFiles(string folder, PictureOptions options)
{
    private readonly FileNames names = new();
    private readonly ConditionalWeakTable<object, HashSet<(string, string)>> seen = new();
    private readonly List<Picture> waiting = [];

    /// <summary>Each data set's pictures become the channels of one.</summary>
    public bool AsComposite { get; init; }

    public bool AsContactSheets { get; init; }

    /// <summary>One top intensity for all pictures.</summary>
    public bool SharesScale { get; init; }

    /// <summary>
    /// Whether the waiting pictures can be drawn before one of this matrix is added, so that their own matrix can be let go.
    /// </summary>
    public bool IsCompleteBefore(PeakMatrix next) =>
        !(AsComposite || AsContactSheets || SharesScale) && waiting.Count > 0 && waiting[^1].Matrix != next;

    public void Add(Picture picture)
    {
        _ = SectionLayout.For(picture.Matrix);
        if (seen.GetOrCreateValue(picture.Subject).Add((picture.Matrix.Name, picture.Key)))
        {
            waiting.Add(picture);
        }
    }

    /// <summary>The files for the pictures that were added since the last call.</summary>
    public List<PlannedPicture> Take(Work work)
    {
        List<Picture> pictures = [.. waiting];
        waiting.Clear();
        var shared = SharesScale ? options with { Maximum = options.Maximum ?? SharedMaximum(pictures, work) } : options;
        pictures = AsComposite ? Composites(pictures) : [.. pictures, .. RowPictures.Summaries(pictures)];
        if (!AsContactSheets)
        {
            return pictures.ConvertAll(
                picture => new PlannedPicture(PathOf(picture.Matrix.Name, picture.Key), () => PictureFrame.Draw(picture, shared)));
        }

        var dataset = pictures.Select(picture => picture.Matrix.Name).Distinct().ToList() is [var only] ? only : "datasets";
        return
        [
            .. pictures.Select((picture, i) => (picture, Sheet: 1 + (i / ContactSheet.PicturesPerSheet)))
                .GroupBy(each => each.Sheet, each => each.picture)
                .Select(sheet => new PlannedPicture(PathOf(dataset, Invariant($"sheet-{sheet.Key}")), () => ContactSheet.Draw([.. sheet], shared))),
        ];
    }

    /// <summary>Draws and writes the files. One that fails does not stop the others.</summary>
    /// <returns>For each file, its failure or null.</returns>
    public static MsiException?[] Write(IReadOnlyList<PlannedPicture> files, bool overwrite, Work work)
    {
        var failures = new MsiException?[files.Count];
        work.For("Drawing", files.Count, i =>
        {
            try
            {
                AtomicFile.Write(files[i].Path, overwrite, files[i].Draw().WritePng);
            }
            catch (MsiException failure)
            {
                failures[i] = failure;
            }
        });
        return failures;
    }

    private static List<Picture> Composites(List<Picture> pictures) =>
    [
        .. pictures.OfType<ValuePicture>()
            .GroupBy(picture => (picture.Matrix.Name, picture.Matrix.Data.Positions))
            .Select(channels => CompositePicture.FromChannels([.. channels])),
        .. pictures.Where(picture => picture is not ValuePicture),
    ];

    private double? SharedMaximum(List<Picture> pictures, Work work)
    {
        var scaled = pictures.OfType<ValuePicture>().ToList();
        var tops = new double[scaled.Count];
        work.For("Finding the scale", scaled.Count, i =>
        {
            var values = scaled[i].Values();
            tops[i] = Array.TrueForAll(values, value => value == 0) ? 0 : ValueScale.Fit(values, scaled[i].IsSigned, options).High;
        });
        return tops.Any(top => top > 0) ? tops.Max() : null;
    }

    private string PathOf(string dataset, string key) => Path.Combine(folder, names.Unique(dataset, FileNames.Safe("_" + key) + ".png"));
}
