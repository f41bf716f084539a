using MsiPS.Engine.Formats;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>The raw spectra of a matrix's pixels, streamed from its acquisition with every bin.</summary>
internal sealed class FileSpectra : ISpectrumSource
{
    /// <summary>Raw spectra are large, so few at a time share the work evenly and keep Ctrl+C prompt.</summary>
    private const int PixelsPerBlock = 4;

    private readonly PeakMatrix matrix;
    private readonly IAcquisition file;
    private readonly PixelMatch match;

    /// <summary>Null where the spectra are used as they are, on the axis that they share.</summary>
    private readonly CommonBins? bins;

    private FileSpectra(PeakMatrix matrix, IAcquisition file, MassTolerance? binWidth, Work work)
    {
        this.matrix = matrix;
        this.file = file;
        match = new PixelMatch(matrix, file, work);
        if (binWidth is null && file.SharedMz is { } sharedMz)
        {
            Mz = sharedMz;
            return;
        }

        bins = new CommonBins(matrix, file, binWidth);
        Mz = bins.Mz;
        if (binWidth is null)
        {
            work.Warn(
                "SpectraBinned",
                $"The spectra of '{file.Path}' share no m/z axis, "
                + $"so they were summed into {Prose.Count(Mz.Length, "bin")}, "
                + "each twice as wide as the matrix's tolerance. -BinWidth sets another width.");
        }
    }

    public double[] Mz { get; }

    public static FileSpectra Open(PeakMatrix matrix, string path, MassTolerance? binWidth, Work work)
    {
        PixelMatch.RequireOneSection(matrix);
        var file = AcquisitionFormats.Open(path, OptionsOfImport(matrix), work);
        try
        {
            return new FileSpectra(matrix, file, binWidth, work);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Read(int[] pixels, Work work, SpectrumVisitor visit)
    {
        (IPixelReader Reader, float[] Binned) NewScratch() => (file.NewReader(), new float[bins?.Mz.Length ?? 0]);
        work.ForBlocks("Reading spectra", pixels.Length, PixelsPerBlock, NewScratch, (first, count, scratch) =>
        {
            foreach (var pixel in pixels.AsSpan(first, count))
            {
                var spectrum = scratch.Reader.Read(match.FilePixels[pixel]);
                match.Verify(pixel, spectrum.Intensity);
                bins?.Sum(spectrum, scratch.Binned);
                visit(pixel, bins is null ? spectrum.Intensity : scratch.Binned);
            }
        });
    }

    /// <summary>
    /// The bins under an ion's peak, since the matrix may be aligned and calibrated and the file is not.
    /// </summary>
    public (int First, int Count) BinsOf(int ion)
    {
        var mz = matrix.Mz[ion];
        var halfPeakWidth = (matrix.Data.PeakWidth?.At(mz) ?? 0) / 2;
        var within = MzSearch.Within(Mz, mz, Math.Max(matrix.DaltonsAt(mz), halfPeakWidth));
        return within.Count > 0 ? within : (MzSearch.Nearest(Mz, mz), 1);
    }

    public void Dispose() => file.Dispose();

    /// <summary>The choices that the import made among the file's spectra.</summary>
    private static ReadOptions OptionsOfImport(PeakMatrix matrix)
    {
        var origin = matrix.Provenance.OriginsOf(matrix.Samples?.Values ?? [])[0];
        return (origin.Source?.Options ?? new ReadOptions()) with { IgnoresSpectrumType = true };
    }
}
