using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>
/// Finds a matrix's pixels in the acquisition that it came from, and refuses a file that it did not come from.
/// </summary>
internal sealed class PixelMatch
{
    /// <summary>
    /// The relative difference that two sums of one spectrum may have: far above float32 rounding, and far below the
    /// difference between two measurements.
    /// </summary>
    private const double TicTolerance = 1e-4;

    /// <summary>
    /// How far an ion may lie beyond the file's axis and still count as inside, since the matrix may be calibrated and
    /// the file is not.
    /// </summary>
    private const double AxisMarginDaltons = 1;

    private readonly PeakMatrix matrix;
    private readonly IAcquisition file;

    public PixelMatch(PeakMatrix matrix, IAcquisition file, Work work)
    {
        this.matrix = matrix;
        this.file = file;

        RequireSamePolarity();
        FilePixels = MatchByPosition();
        RequireSharedMzRange();

        if (matrix.Data.RawTic is null)
        {
            work.Warn(
                "SpectraUnverified",
                $"'{matrix.Name}' does not know the sums of its raw spectra, "
                + $"so its pixels were matched with '{file.Path}' by position alone. "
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
                $"'{matrix.Name}' holds {Prose.Count(samples.Values.Count, "sample")}, "
                + "and -SpectrumPath is the file of one. "
                + $"Keep one with Select-MsiPixel -Label Sample -Region {PowerShellText.Quote(samples.Values[0])}, "
                + "or leave out -SpectrumPath.");
        }

        if (!matrix.Data.Positions.AreKnown)
        {
            throw new MsiException(
                "SpectraWithoutPositions",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' has no pixel positions by which to find its spectra. "
                + "Import it with x and y, or leave out -SpectrumPath.");
        }
    }

    /// <summary>
    /// Checks a spectrum's sum. Another section may have the same positions, but never the same sums.
    /// </summary>
    public void Verify(int pixel, ReadOnlySpan<float> intensities)
    {
        if (matrix.Data.RawTic is not { } recordedTics)
        {
            return;
        }

        var tic = Sums.Total(intensities);
        if (Math.Abs(tic - recordedTics[pixel]) > TicTolerance * Math.Abs(tic))
        {
            throw Mismatch(
                Invariant($"its spectrum at {DescribePosition(pixel)} sums to {tic:G6}, ")
                + Invariant($"and the one that the matrix was made from to {recordedTics[pixel]:G6}"));
        }
    }

    private void RequireSamePolarity()
    {
        var areBothKnown = matrix.Polarity != Polarity.Unknown && file.Polarity != Polarity.Unknown;
        if (areBothKnown && matrix.Polarity != file.Polarity)
        {
            throw Mismatch($"its polarity is {file.Polarity}, and the matrix's is {matrix.Polarity}");
        }
    }

    private void RequireSharedMzRange()
    {
        if (file.SharedMz is not { } axis)
        {
            return;
        }

        bool IsInside(double mz) => mz > axis[0] - AxisMarginDaltons && mz < axis[^1] + AxisMarginDaltons;

        var insideCount = axis.Length == 0 ? 0 : matrix.Mz.Count(IsInside);
        var outsideCount = matrix.IonCount - insideCount;
        if (outsideCount > insideCount)
        {
            throw Mismatch("most of the matrix's ions lie outside its m/z range");
        }
    }

    private int[] MatchByPosition()
    {
        var inMatrix = matrix.Data.Positions;
        var inFile = file.Positions;
        var hasPlanes = inFile.Z is not null;
        if (hasPlanes && inMatrix.Z is null)
        {
            throw Mismatch("it has several planes, and the matrix does not say which is meant");
        }

        Position PositionOf(PixelPositions positions, int pixel) =>
            new(positions.X[pixel], positions.Y[pixel], hasPlanes ? positions.Z![pixel] : 0);

        var unmatched = Enumerable.Range(0, inFile.Count).ToDictionary(pixel => PositionOf(inFile, pixel));
        var filePixels = new int[inMatrix.Count];
        for (var pixel = 0; pixel < filePixels.Length; pixel++)
        {
            var position = PositionOf(inMatrix, pixel);
            if (!unmatched.TryGetValue(position, out var filePixel))
            {
                throw Mismatch($"it has no spectrum for the pixel at {DescribePosition(pixel)}");
            }

            filePixels[pixel] = filePixel;
            unmatched.Remove(position);
        }

        return filePixels;
    }

    private string DescribePosition(int pixel)
    {
        var positions = matrix.Data.Positions;
        var inPlane = Invariant($"x {positions.X[pixel]}, y {positions.Y[pixel]}");
        return positions.Z is { } planes ? Invariant($"{inPlane}, z {planes[pixel]}") : inPlane;
    }

    private MsiException Mismatch(string cause) => new(
        "SpectraMismatch",
        ErrorKind.InvalidData,
        $"'{file.Path}' does not fit '{matrix.Name}': {cause}. "
        + "Give -SpectrumPath the file that the matrix was imported from.");

    private readonly record struct Position(int X, int Y, int Z);
}
