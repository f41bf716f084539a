using System.Collections.Concurrent;
using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Rendering.Raster;
using MsiPS.Engine.Tables.Areas;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Makes the optical image under each panel, once for all of its pictures. Threads share it.</summary>
internal sealed class Backgrounds(BackgroundSource source, Work work)
{
    /// <summary>A picture's shape may differ from the section's by this factor, as a crop by hand will.</summary>
    private const double AllowedDistortion = 1.05;

    private readonly ConcurrentDictionary<Frame, Lazy<Canvas?>> made = new();
    private readonly object reading = new();

    /// <summary>Only the last photograph is kept, since each may take 400 MB.</summary>
    private GivenBackground? lastRead;

    /// <summary>Of the given size in image pixels; null where the panel has none. Never write to it.</summary>
    public Canvas? Under(PeakMatrix matrix, SectionLayout.Panel panel, int width, int height) =>
        made.GetOrAdd(new Frame(matrix, panel, width, height), frame => new Lazy<Canvas?>(() => Make(frame))).Value;

    private static MsiException Mismatch(string message) =>
        new("BackgroundMismatch", ErrorKind.InvalidArgument, message);

    /// <summary>By its name without the extension. The stored path may be one of Windows.</summary>
    private static bool IsCopy(string path, Photograph photograph) => string.Equals(
        Path.GetFileNameWithoutExtension(path),
        Path.GetFileNameWithoutExtension(photograph.Path[(photograph.Path.LastIndexOf('\\') + 1)..]),
        StringComparison.OrdinalIgnoreCase);

    /// <summary>Stretching an optical image of another shape would put signal on the wrong tissue.</summary>
    private static Canvas Stretched(Canvas picture, Frame frame)
    {
        var matrix = frame.Matrix;
        var layout = SectionLayout.For(matrix);
        if (layout.Panels.Count > 1)
        {
            throw Mismatch(
                $"'{matrix.Name}' has several sections, and a background shows one. Choose one with Select-MsiPixel.");
        }

        var pixelAspect = (matrix.Data.PixelHeight / matrix.PixelSize) ?? 1;
        var sectionShape = layout.PanelWidth / (layout.PanelHeight * pixelAspect);
        var distortion = (double)picture.Width / picture.Height / sectionShape;
        if (distortion is > AllowedDistortion or < 1 / AllowedDistortion)
        {
            throw Mismatch(
                Invariant($"The background is {picture.Width} by {picture.Height}, ")
                + Invariant($"but '{matrix.Name}' is {layout.PanelWidth} by {layout.PanelHeight} pixels. ")
                + "Crop the optical image to the box around the measured pixels, or give its flexImaging .mis file.");
        }

        return picture.Resized(frame.Width, frame.Height);
    }

    private static Canvas Placed(GivenBackground given, Photograph photograph, Frame frame)
    {
        var picture = given.Picture;
        if (photograph.Reach.X > picture.Width || photograph.Reach.Y > picture.Height)
        {
            throw Mismatch(
                Invariant($"'{given.Path}' is {picture.Width} by {picture.Height}, but was placed by points as far as ")
                + Invariant($"{photograph.Reach.X:0}, {photograph.Reach.Y:0}. Use it at its original size."));
        }

        // A cell's centre lies half a cell from its corner, and an image pixel's half a pixel from its own.
        var layout = SectionLayout.For(frame.Matrix);
        var toImage = photograph.ToGrid
            .Shifted(0.5 - frame.Panel.Left, 0.5 - frame.Panel.Top)
            .Scaled((double)frame.Width / layout.PanelWidth, (double)frame.Height / layout.PanelHeight)
            .Shifted(-0.5, -0.5);
        return picture.Warped(toImage, frame.Width, frame.Height);
    }

    private Canvas? Make(Frame frame)
    {
        var own = frame.Matrix.Provenance.PhotographOf(frame.Panel.Sample);
        return source switch
        {
            SequenceBackground { Sequence: var sequence } => FromFile(Fit(sequence, frame), frame),
            GivenBackground given when own is not null && IsCopy(given.Path, own) => Placed(given, own, frame),
            GivenBackground given => Stretched(given.Picture, frame),
            _ => own is null ? null : FromOwnFile(own, frame),
        };
    }

    private Photograph Fit(Sequence sequence, Frame frame)
    {
        var fitting = new SequenceFit(sequence, frame.Matrix, work);
        var fit = fitting.ByShape([.. frame.Panel.Cells.Where(pixel => pixel != SectionLayout.Panel.Unmeasured)]);
        if (fit.Shifts.Count > 1)
        {
            throw new MsiException(
                "SequenceAmbiguous",
                ErrorKind.InvalidData,
                $"The pixels of '{frame.Matrix.Name}' fit into the areas of '{sequence.Path}' at several places. "
                + "Give the file to Add-MsiRegion before selecting pixels.");
        }

        fitting.ReportDoubts(fit);
        return SequenceFit.PhotographOf(fit) ?? throw SequenceReader.Invalid(sequence.Path, "it names no photograph");
    }

    /// <summary>Nobody asked for this photograph, so its fault must not cost the ion images.</summary>
    private Canvas? FromOwnFile(Photograph photograph, Frame frame)
    {
        try
        {
            return FromFile(photograph, frame);
        }
        catch (Exception failure) when (failure is MsiException || failure.IsFileFailure())
        {
            var fault = failure as MsiException ?? SystemFailures.Explain(failure, $"'{photograph.Path}'");
            work.Warn(fault.ErrorId, $"'{frame.Matrix.Name}' is drawn without its photograph. {fault.Message}");
            return null;
        }
    }

    private Canvas FromFile(Photograph photograph, Frame frame)
    {
        if (!File.Exists(photograph.Path))
        {
            throw new MsiException(
                "PhotographNotFound",
                ErrorKind.ObjectNotFound,
                $"There is no '{photograph.Path}'. Copy it there, or give a copy of that name as -BackgroundPath.");
        }

        lock (reading)
        {
            if (lastRead?.Path != photograph.Path)
            {
                lastRead = null;
                lastRead = new GivenBackground(photograph.Path, Canvas.Read(photograph.Path));
            }

            return Placed(lastRead, photograph, frame);
        }
    }

    private sealed record Frame(PeakMatrix Matrix, SectionLayout.Panel Panel, int Width, int Height);
}
