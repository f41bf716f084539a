using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Formats.Pictures;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Where the optical images under sections come from.</summary>
internal abstract record BackgroundSource
{
    /// <summary>A user's picture or .mis file, told by its content.</summary>
    public static BackgroundSource Read(string path)
    {
        var isSequence = PictureFile.KindOf(path) is null && SequenceReader.Fits(path);
        return isSequence
            ? new SequenceBackground(SequenceReader.Read(path))
            : new GivenBackground(path, Canvas.Read(path));
    }
}

/// <summary>The photograph that each section has been given, if any.</summary>
internal sealed record OwnBackground : BackgroundSource;

/// <summary>The photograph of a flexImaging sequence, placed by fitting its areas.</summary>
internal sealed record SequenceBackground(Sequence Sequence) : BackgroundSource;

/// <summary>
/// A copy of a section's own photograph, where it has that one's name, and else a picture of the box around the pixels.
/// </summary>
internal sealed record GivenBackground(string Path, Canvas Picture) : BackgroundSource;
