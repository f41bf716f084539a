using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>Writes a peak matrix as continuous centroid imzML.</summary>
internal static class ImzmlExport
{
    public const string Extension = ".imzML";

    /// <summary>32 MB: with thousands of ions, a column on disk is still read thousands of pixels at a time.</summary>
    private const int BlockValues = 8 << 20;

    /// <summary>
    /// The files for a matrix, each with its ascending pixels. Merged samples share positions, so each gets a file named after it.
    /// </summary>
    public static List<(string Path, int[] Pixels)> Files(PeakMatrix matrix, string path)
    {
        var stem = path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase) ? path.Remove(path.Length - Extension.Length) : path;
        var extension = stem == path ? Extension : path.Remove(0, stem.Length);
        var samples = Enumerable.Range(0, matrix.PixelCount).GroupBy(pixel => matrix.Samples?[pixel]).ToList();
        var names = new FileNames();
        return samples.ConvertAll(sample =>
            (samples.Count == 1 || sample.Key is null ? stem + extension : $"{stem}_{names.Unique(sample.Key, extension)}", sample.ToArray()));
    }

    public static void Write(PeakMatrix matrix, int[] pixels, string path, bool overwrite, Work work)
    {
        var positions = matrix.Data.Positions;
        if (!positions.AreKnown)
        {
            work.Warn("PositionsInvented", $"'{matrix.Name}' has no positions, which imzML requires. Its pixels are written as one row.");
        }

        using var writer = new ImzmlWriter(path, overwrite, Description(matrix, matrix.Samples?[pixels[0]]));
        var (reader, ions) = (new ColumnReader(matrix), matrix.IonCount);
        var blockPixels = Math.Clamp(BlockValues / ions, 1, pixels.Length);
        var rows = new float[blockPixels * ions];
        for (var first = 0; first < pixels.Length; first += blockPixels)
        {
            var block = pixels.AsSpan(first, Math.Min(blockPixels, pixels.Length - first));
            Transpose(reader, block, ions, rows, work);
            for (var row = 0; row < block.Length; row++)
            {
                writer.Add(positions.X[block[row]], positions.Y[block[row]], rows.AsSpan(row * ions, ions), positions.Z?[block[row]] ?? 1);
            }

            work.Progress("Writing spectra", first + block.Length, pixels.Length);
        }

        writer.Commit(work);
    }

    private static ImzmlDescription Description(PeakMatrix matrix, string? sample) => new()
    {
        SpectrumType = SpectrumType.Centroid,
        SharedMz = matrix.Data.Mz,
        Polarity = matrix.Polarity,
        PixelSize = matrix.PixelSize,
        PixelHeight = matrix.Data.PixelHeight,
        IsPeakMatrix = true,
        Tolerance = PortableTolerance(matrix),
        ProvenanceFacts = ExportFacts.Write(matrix, sample),
    };

    /// <summary>Centroids have no scans, so a tolerance in scans becomes what it amounts to at the middle ion.</summary>
    private static MassTolerance? PortableTolerance(PeakMatrix matrix)
    {
        var middle = matrix.Mz[matrix.IonCount / 2];
        return matrix.Tolerance?.Unit != ToleranceUnit.Scans ? matrix.Tolerance
            : matrix.Data.ScanSpacing is null ? null
            : MassTolerance.Ppm(matrix.DaltonsAt(middle) / middle * 1e6);
    }

    [MethodImpl(Jit.Optimized)]
    private static void Transpose(ColumnReader reader, ReadOnlySpan<int> pixels, int ions, float[] rows, Work work)
    {
        var first = pixels[0];
        for (var ion = 0; ion < ions; ion++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var column = reader.Read(ion, first, pixels[pixels.Length - 1] - first + 1);
            for (var row = 0; row < pixels.Length; row++)
            {
                rows[(row * ions) + ion] = column[pixels[row] - first];
            }
        }
    }
}
