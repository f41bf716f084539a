using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>Finds a matrix's pixels in the imzML file that it came from, and refuses a file that it did not come from.</summary>
internal sealed class PixelMatch
{
    /// <summary>Far above float32 rounding, and far below the difference between two measurements.</summary>
    private const double TicTolerance = 1e-4;

    private readonly PeakMatrix matrix;
    private readonly IAcquisition file;

    public PixelMatch(PeakMatrix matrix, IAcquisition file, Work work)
    {
        (this.matrix, this.file) = (matrix, file);
        if (matrix.Polarity != Polarity.Unknown && file.Polarity != Polarity.Unknown && matrix.Polarity != file.Polarity)
        {
            throw Mismatch($"its polarity is {file.Polarity}, and the matrix's is {matrix.Polarity}");
        }

        FilePixels = Match();
        if (file.SharedMz is { } axis && matrix.Mz.Count(mz => axis.Length > 0 && mz > axis[0] - 1 && mz < axis[^1] + 1) * 2 < matrix.IonCount)
        {
            throw Mismatch("most of the matrix's ions lie outside its m/z range");
        }

        if (matrix.Data.RawTic is null)
        {
            work.Warn(
                "SpectraUnverified",
                $"'{matrix.Name}' does not know the sums of its raw spectra, so its pixels were matched with '{file.Path}' by position alone. "
                + "Check that it is the same section, or import the matrix from that file.");
        }
    }

    /// <summary>For each of the matrix's pixels, the file's.</summary>
    public int[] FilePixels { get; }

    /// <summary>Refuses a matrix that no single file can serve.</summary>
    public static void RequireOneSection(PeakMatrix matrix)
    {
        if (matrix.Samples is { Values.Count: > 1 } samples)
        {
            throw new MsiException(
                "SpectraOfMergedMatrix",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' holds {Prose.Count(samples.Values.Count, "sample")}, and -SpectrumPath is the file of one. "
                + $"Keep one with Select-MsiPixel -Label Sample -Region {PowerShellText.Quote(samples.Values[0])}, or leave out -SpectrumPath.");
        }

        if (!matrix.Data.Positions.AreKnown)
        {
            throw new MsiException(
                "SpectraWithoutPositions",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' has no pixel positions by which to find its spectra. Import it with x and y, or leave out -SpectrumPath.");
        }
    }

    /// <summary>Another section may have the same positions, but never the same sums.</summary>
    public void Verify(int pixel, ReadOnlySpan<float> intensities)
    {
        if (matrix.Data.RawTic is { } tics && Sums.Total(intensities) is var sum && Math.Abs(sum - tics[pixel]) > TicTolerance * Math.Abs(sum))
        {
            throw Mismatch(
                Invariant($"its spectrum at {Place(pixel)} sums to {sum:G6}, and the one that the matrix was made from to {tics[pixel]:G6}"));
        }
    }

    private int[] Match()
    {
        var (ours, theirs) = (matrix.Data.Positions, file.Positions);
        if (theirs.Z is not null && ours.Z is null)
        {
            throw Mismatch("it has several planes, and the matrix does not say which is meant");
        }

        (int, int, int) Key(PixelPositions positions, int pixel) =>
            (positions.X[pixel], positions.Y[pixel], theirs.Z is null ? 0 : positions.Z![pixel]);
        var unused = Enumerable.Range(0, theirs.Count).ToDictionary(pixel => Key(theirs, pixel));
        var matches = new int[ours.Count];
        for (var pixel = 0; pixel < matches.Length; pixel++)
        {
            if (!unused.TryGetValue(Key(ours, pixel), out matches[pixel]))
            {
                throw Mismatch($"it has no spectrum for the pixel at {Place(pixel)}");
            }

            unused.Remove(Key(ours, pixel));
        }

        return matches;
    }

    private string Place(int pixel)
    {
        var positions = matrix.Data.Positions;
        return Invariant($"x {positions.X[pixel]}, y {positions.Y[pixel]}") + (positions.Z is { } z ? Invariant($", z {z[pixel]}") : "");
    }

    private MsiException Mismatch(string cause) => new(
        "SpectraMismatch",
        ErrorKind.InvalidData,
        $"'{file.Path}' does not fit '{matrix.Name}': {cause}. Give -SpectrumPath the file that the matrix was imported from.");
}
