using MsiPS.Engine.Formats.Bruker.Sequences;
using MsiPS.Engine.Tables.Areas;

namespace MsiPS.Engine.Import;

/// <summary>Gives a matrix the areas and the photograph of the .mis file beside its acquisition.</summary>
internal sealed class AreaImport
{
    private readonly PeakMatrix matrix;
    private readonly Sequence sequence;
    private readonly SequenceFit fitting;
    private readonly Work work;

    private AreaImport(PeakMatrix matrix, Sequence sequence, Work work)
    {
        this.matrix = matrix;
        this.sequence = sequence;
        this.work = work;
        fitting = new SequenceFit(sequence, matrix, work);
    }

    /// <summary>A sequence that cannot be used gives a warning, since the spectra are right without it.</summary>
    /// <param name="matrix">As it was imported.</param>
    /// <param name="acquisition">Its main path. Only Bruker's acquisitions are folders.</param>
    /// <param name="numbers">Each pixel's area; null where none is stored.</param>
    /// <param name="work">Gets the warnings.</param>
    public static PeakMatrix Apply(PeakMatrix matrix, string acquisition, int[]? numbers, Work work)
    {
        if (!Directory.Exists(acquisition) || SequenceFile.Find(acquisition) is not { } path)
        {
            return matrix;
        }

        try
        {
            var import = new AreaImport(matrix, SequenceReader.Read(path), work);
            var labelled = import.ByNumber(numbers) ?? import.ByShape(isNumbered: numbers is not null);
            work.Record("Sequence", path);
            return labelled;
        }
        catch (Exception failure) when (failure is MsiException || failure.IsFileFailure())
        {
            var refusal = failure as MsiException ?? SystemFailures.Explain(failure, $"'{path}'");
            work.Warn(refusal.ErrorId, $"'{matrix.Name}' was imported without regions. {refusal.Message}");
            return matrix;
        }
    }

    /// <summary>Null where there are no numbers, or the outlines contradict them.</summary>
    private PeakMatrix? ByNumber(int[]? numbers)
    {
        if (numbers is null || fitting.ByNumber(numbers) is not { } fits)
        {
            return null;
        }

        SequenceArea[] areas = [.. numbers.Distinct().Select(number => sequence.Areas[number])];
        if (Array.FindAll(areas, area => area.Outline is null) is [_, ..] unverified)
        {
            work.Warn(
                "AreaShapeUnverified",
                $"{fitting.UnverifiedShapes(unverified)} Its pixels were named by their area's number alone: "
                + "check them with Export-IonImage -Label Region.");
        }

        var names = Array.ConvertAll(numbers, number => (string?)sequence.Areas[number].Name);
        if (areas.Any(area => area.Raster != areas[0].Raster))
        {
            work.Warn(
                "SequenceRasterDiffers",
                $"The areas of '{sequence.Path}' have different rasters, so the pixels of '{matrix.Name}' have no one "
                + "size, and the photograph is not placed. For both, keep one region with Select-MsiPixel, and give "
                + "the file to Add-MsiRegion.");
            fits.ForEach(fitting.ReportDoubts);
            return Labelled(names, fit: null);
        }

        // Numbers without a gap would be the same if only the measured areas had been counted.
        var mayBeRecounted = areas.Length < sequence.Areas.Length && numbers.Max() == areas.Length - 1;
        if (mayBeRecounted && fits is [{ IsWhole: true } fit] && fitting.HasRival(fit))
        {
            work.Warn(
                "SequenceAmbiguous",
                $"'{matrix.Name}' has only the first areas of '{sequence.Path}' by their numbers, and others have the "
                + $"same shape. If {Prose.Quoted(names.OfType<string>().Distinct())} is not what was measured, "
                + "export the spot list from flexImaging, and give that to Add-MsiRegion.");
        }

        return Labelled(names, fits.SingleOrDefault());
    }

    private PeakMatrix ByShape(bool isNumbered)
    {
        int[] pixels = [.. Enumerable.Range(0, matrix.PixelCount)];
        var fit = fitting.ByShape(pixels);
        if (isNumbered)
        {
            work.Warn(
                "AreasRenumbered",
                $"The area numbers of '{matrix.Name}' are not those of '{sequence.Path}', which may have been edited "
                + "since. The pixels were named by the outlines: check them with Export-IonImage -Label Region.");
        }

        var positions = matrix.Data.Positions;
        var namesAt = SequenceFit.RegionsOf(fit).Distinct().ToLookup(spot => (spot.X, spot.Y), spot => spot.Region);
        string? OnlyName(int pixel) =>
            namesAt[(positions.X[pixel], positions.Y[pixel])].ToList() is [var only] ? only : null;
        var names = Array.ConvertAll(pixels, OnlyName);
        if (names.Count(name => name is null) is > 0 and var contested)
        {
            work.Warn(
                "RegionsOverlap",
                $"In '{sequence.Path}', two areas claim {Prose.Count(contested, "pixel")} of '{matrix.Name}'. They "
                + "were given to neither. Export the spot list from flexImaging, and give that to Add-MsiRegion.");
        }

        return Labelled(names, fit);
    }

    private PeakMatrix Labelled(string?[] names, LatticeFit? fit)
    {
        var labelled = matrix.WithLabel(new Label(Label.Region, names));
        if (fit is null)
        {
            return labelled;
        }

        fitting.ReportDoubts(fit);
        var provenance = matrix.Provenance.WithPhotograph(SequenceFit.PhotographOf(fit));
        return SequenceFit.WithRaster(labelled.WithProvenance(provenance), fit.Lattice.Raster);
    }
}
