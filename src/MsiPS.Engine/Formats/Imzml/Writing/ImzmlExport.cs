using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>Writes a peak matrix as continuous centroid imzML.</summary>
internal static class ImzmlExport
{
    public const string Extension = ".imzML";

    /// <summary>
    /// The intensities that are turned from columns into spectra at once. They take 32 MB, and with thousands of ions a
    /// column on disk is still read thousands of pixels at a time.
    /// </summary>
    private const int BlockValues = 8 << 20;

    /// <summary>
    /// The files for a matrix, each with its ascending pixels. Merged samples share positions, so each gets a file that
    /// is named after it.
    /// </summary>
    public static List<(string Path, int[] Pixels)> Files(PeakMatrix matrix, string path)
    {
        // An extension that was typed keeps its letter case.
        var hasExtension = path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
        var stem = hasExtension ? path.Remove(path.Length - Extension.Length) : path;
        var extension = hasExtension ? path.Substring(stem.Length) : Extension;

        var samples = Enumerable.Range(0, matrix.PixelCount).GroupBy(pixel => matrix.Samples?[pixel]).ToList();
        var names = new FileNames();
        return samples.ConvertAll(sample => (PathOf(sample.Key), sample.ToArray()));

        string PathOf(string? sample) =>
            samples.Count == 1 || sample is null ? stem + extension : $"{stem}_{names.Unique(sample, extension)}";
    }

    public static void Write(PeakMatrix matrix, int[] pixels, string path, bool overwrite, Work work)
    {
        var positions = matrix.Data.Positions;
        if (!positions.AreKnown)
        {
            work.Warn(
                "PositionsInvented",
                $"'{matrix.Name}' has no positions, which imzML requires. Its pixels are written as one row.");
        }

        var sample = matrix.Samples?[pixels[0]];
        using var writer = new ImzmlWriter(path, overwrite, Describe(matrix, sample));
        var reader = new ColumnReader(matrix);
        var ionCount = matrix.IonCount;
        var blockPixels = Math.Clamp(BlockValues / ionCount, 1, pixels.Length);
        var rows = new float[blockPixels * ionCount];

        for (var first = 0; first < pixels.Length; first += blockPixels)
        {
            var block = pixels.AsSpan(first, Math.Min(blockPixels, pixels.Length - first));
            ReadRows(reader, block, ionCount, rows, work);
            for (var row = 0; row < block.Length; row++)
            {
                var pixel = block[row];
                var intensities = rows.AsSpan(row * ionCount, ionCount);
                writer.Add(positions.X[pixel], positions.Y[pixel], intensities, positions.Z?[pixel] ?? 1);
            }

            work.Progress("Writing spectra", first + block.Length, pixels.Length);
        }

        writer.Commit(work);
    }

    private static ImzmlDescription Describe(PeakMatrix matrix, string? sample) => new()
    {
        SpectrumType = SpectrumType.Centroid,
        SharedMz = matrix.Data.Mz,
        Polarity = matrix.Polarity,
        Fragmentation = matrix.Provenance.OriginsOf(sample is null ? [] : [sample])[0].Fragmentation,
        PixelSize = matrix.PixelSize,
        PixelHeight = matrix.Data.PixelHeight,
        IsPeakMatrix = true,
        Tolerance = PortableTolerance(matrix),
        ProvenanceFacts = ExportFacts.Write(matrix, sample),
    };

    /// <summary>Centroids have no scans, so a tolerance in scans becomes its ppm at the middle ion.</summary>
    private static MassTolerance? PortableTolerance(PeakMatrix matrix)
    {
        if (matrix.Tolerance?.Unit != ToleranceUnit.Scans)
        {
            return matrix.Tolerance;
        }

        if (matrix.Data.ScanSpacing is null)
        {
            return null;
        }

        var middleMz = matrix.Mz[matrix.IonCount / 2];
        return MassTolerance.Ppm(matrix.DaltonsAt(middleMz) / middleMz * 1e6);
    }

    /// <summary>Fills a row of intensities for each of some ascending pixels.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void ReadRows(ColumnReader reader, ReadOnlySpan<int> pixels, int ionCount, float[] rows, Work work)
    {
        var first = pixels[0];
        var last = pixels[pixels.Length - 1];
        for (var ion = 0; ion < ionCount; ion++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var column = reader.Read(ion, first, last - first + 1);
            for (var row = 0; row < pixels.Length; row++)
            {
                rows[(row * ionCount) + ion] = column[pixels[row] - first];
            }
        }
    }
}
