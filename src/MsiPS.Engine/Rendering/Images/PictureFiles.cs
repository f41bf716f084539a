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
    private readonly List<Picture> waiting = [];

    /// <summary>The pictures that each subject has had. Weak, so that it keeps no matrix alive.</summary>
    private readonly ConditionalWeakTable<object, HashSet<(string Dataset, string Key)>> seen = new();

    /// <summary>Each data set's pictures become the channels of one.</summary>
    public bool AsComposite { get; init; }

    public bool AsContactSheets { get; init; }

    /// <summary>Starts each file's name in place of its data set's name.</summary>
    public string? BaseName { get; init; }

    /// <summary>One top intensity for all pictures.</summary>
    public bool SharesScale { get; init; }

    /// <summary>Null for no optical images.</summary>
    public BackgroundSource? Background { get; init; }

    /// <summary>
    /// Whether the waiting pictures can be drawn before one of this matrix is added, so that their own matrix can be
    /// let go.
    /// </summary>
    public bool IsCompleteBefore(PeakMatrix next)
    {
        var needsAllPictures = AsComposite || AsContactSheets || SharesScale;
        return !needsAllPictures && waiting.Count > 0 && waiting[^1].Matrix != next;
    }

    public void Add(Picture picture)
    {
        // A matrix that cannot be laid out fails here, once, and not for each of its files.
        _ = SectionLayout.For(picture.Matrix);

        var isNew = seen.GetOrCreateValue(picture.Subject).Add((picture.Matrix.Name, picture.Key));
        if (isNew)
        {
            waiting.Add(picture);
        }
    }

    /// <summary>The files for the pictures that were added since the last call.</summary>
    public List<PlannedPicture> Take(Work work)
    {
        List<Picture> added = [.. waiting];
        waiting.Clear();

        var scaledOptions = options with { Backgrounds = Background is null ? null : new(Background, work) };
        if (SharesScale && options.Maximum is null)
        {
            scaledOptions = scaledOptions with { Maximum = SharedMaximum(added, work) };
        }

        var pictures = AsComposite ? Composites(added) : [.. added, .. RowPictures.ComponentComposites(added)];
        return AsContactSheets ? PlanSheets(pictures, scaledOptions) : PlanSingles(pictures, scaledOptions);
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
                var canvas = files[i].Draw();
                AtomicFile.Write(files[i].Path, overwrite, canvas.WritePng);
            }
            catch (MsiException failure)
            {
                failures[i] = failure;
            }
        });
        return failures;
    }

    /// <summary>Joins the value pictures of each section. Other pictures stay as they are.</summary>
    private static List<Picture> Composites(List<Picture> pictures)
    {
        var composites = pictures.OfType<ValuePicture>()
            .GroupBy(picture => (picture.Matrix.Name, picture.Matrix.Data.Positions))
            .Select(channels => CompositePicture.FromChannels([.. channels]));
        return [.. composites, .. pictures.Where(picture => picture is not ValuePicture)];
    }

    private List<PlannedPicture> PlanSingles(List<Picture> pictures, PictureOptions scaledOptions) =>
        pictures.ConvertAll(picture => new PlannedPicture(
            NewPath(picture.Matrix.Name, picture.Key),
            () => PictureFrame.Draw(picture, scaledOptions)));

    private List<PlannedPicture> PlanSheets(List<Picture> pictures, PictureOptions scaledOptions)
    {
        var datasets = pictures.Select(picture => picture.Matrix.Name).Distinct().ToList();
        var dataset = datasets.Count == 1 ? datasets[0] : "datasets";

        var sheets = new List<PlannedPicture>();
        foreach (var sheet in pictures.Chunk(ContactSheet.PicturesPerSheet))
        {
            var path = NewPath(dataset, Invariant($"sheet-{sheets.Count + 1}"));
            sheets.Add(new PlannedPicture(path, () => ContactSheet.Draw(sheet, scaledOptions)));
        }

        return sheets;
    }

    /// <summary>The highest top that any picture would have alone. Null where all are empty.</summary>
    private double? SharedMaximum(List<Picture> pictures, Work work)
    {
        var valuePictures = pictures.OfType<ValuePicture>().ToList();
        var tops = new double[valuePictures.Count];
        work.For("Finding the scale", valuePictures.Count, i =>
        {
            var values = valuePictures[i].Values();
            var isEmpty = Array.TrueForAll(values, value => value == 0);
            tops[i] = isEmpty ? 0 : ValueScale.Fit(values, valuePictures[i].IsSigned, options).High;
        });
        return tops.Any(top => top > 0) ? tops.Max() : null;
    }

    private string NewPath(string dataset, string key) =>
        Path.Combine(folder, names.Unique(BaseName ?? dataset, FileNames.Safe("_" + key) + ".png"));
}
