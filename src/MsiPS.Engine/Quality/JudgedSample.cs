using System.Numerics.Tensors;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Quality;

/// <summary>One acquisition's pixels, which the checks number from 0, and what they all need to know of them.</summary>
internal sealed class JudgedSample
{
    /// <summary>Sums that agree this closely were made equal. It leaves room for a table's rounded cells.</summary>
    private const double EqualSums = 0.002;

    /// <summary>Fewer pixels may have equal sums by chance.</summary>
    private const int LeastPixelsForEqualSums = 8;

    /// <summary>Ascending indices into the matrix.</summary>
    private readonly int[] pixels;

    private JudgedSample(PeakMatrix matrix, string? name, int[] pixels, double[] allIonSums, Work work)
    {
        this.pixels = pixels;
        Matrix = matrix;
        Name = name;
        var origins = matrix.Provenance.OriginsOf(name is null ? [] : [name]);
        Origin = origins is [var only] ? only : null;
        Ledger = matrix.Data.Ledger?.Select(pixels);
        IonSums = allIonSums.At(pixels);
        IsNormalized = origins.Any(origin => origin.Normalization is not null) || AreEqual(IonSums);
        Signal = MeasuredSignal();

        var positions = matrix.Data.Positions.Select(pixels);
        Rows = ScanLines.Rows(positions);
        Columns = ScanLines.Columns(positions);

        IonMeans = new double[matrix.IonCount];
        IonMaxima = new double[matrix.IonCount];
        ForEachImage(matrix.AllIons(), work, (ion, image) =>
        {
            IonMeans[ion] = Sums.Total(image) / image.Length;
            IonMaxima[ion] = TensorPrimitives.Max(image);
        });
    }

    public PeakMatrix Matrix { get; }

    /// <summary>Null without a merge.</summary>
    public string? Name { get; }

    public int PixelCount => pixels.Length;

    /// <summary>Null where the pixels may come from several files.</summary>
    public Origin? Origin { get; }

    public SignalLedger? Ledger { get; }

    /// <summary>Each pixel's sum in the matrix as it is now.</summary>
    public double[] IonSums { get; }

    /// <summary>By this module or, as equal sums show, by the program that wrote the file.</summary>
    public bool IsNormalized { get; }

    /// <summary>Each pixel's total as it was measured; null where a normalisation has hidden it.</summary>
    public double[]? Signal { get; }

    public ScanLines Rows { get; }

    public ScanLines Columns { get; }

    public double[] IonMeans { get; }

    public double[] IonMaxima { get; }

    /// <summary>Each value of the label Sample, then any pixels that have none; or else the whole matrix.</summary>
    public static IEnumerable<JudgedSample> Split(PeakMatrix matrix, Work work)
    {
        var ionSums = Normalization.Divisors(matrix, NormalizationMethod.Tic, work);
        return Enumerable.Range(0, matrix.PixelCount)
            .GroupBy(pixel => matrix.Samples?[pixel])
            .OrderBy(group => group.Key is null)
            .ThenBy(group => group.Key ?? "", NaturalOrder.Instance)
            .Select(group => new JudgedSample(matrix, group.Key, [.. group], ionSums, work));
    }

    public int[] StrongestIons(int most) =>
        [.. Matrix.AllIons().Where(ion => IonMeans[ion] > 0).OrderByDescending(ion => IonMeans[ion]).Take(most)];

    /// <summary>Hands over each ion's place in the list and its image, which holds only during the call.</summary>
    public void ForEachImage(int[] ions, Work work, Action<int, float[]> visit)
    {
        var first = pixels[0];
        var span = pixels[^1] - first + 1;
        var offsets = Array.ConvertAll(pixels, pixel => pixel - first);
        (ColumnReader Reader, float[] Image) NewScratch() => (new ColumnReader(Matrix), new float[pixels.Length]);
        work.For(AcquisitionQuality.Activity, ions.Length, NewScratch, (i, scratch) =>
        {
            scratch.Reader.Read(ions[i], first, span).Gather(offsets, scratch.Image);
            visit(i, scratch.Image);
        });
    }

    /// <summary>The same, with a normalisation undone as far as the pixels' measured totals allow.</summary>
    public void ForEachMeasuredImage(int[] ions, Work work, Action<int, float[]> visit) =>
        ForEachImage(ions, work, (i, image) =>
        {
            if (IsNormalized && Signal is { } signal)
            {
                for (var pixel = 0; pixel < image.Length; pixel++)
                {
                    image[pixel] *= IonSums[pixel] > 0 ? (float)(signal[pixel] / IonSums[pixel]) : 0;
                }
            }

            visit(i, image);
        });

    private static bool AreEqual(double[] sums)
    {
        var filled = Array.FindAll(sums, sum => sum > 0);
        return filled.Length >= LeastPixelsForEqualSums && filled.Min() >= (1 - EqualSums) * filled.Max();
    }

    /// <summary>
    /// The ledger comes first: unlike the stored sum it holds no baseline, and no later step changes it.
    /// </summary>
    private double[]? MeasuredSignal()
    {
        var stored = Matrix.Data.RawTic?.At(pixels);
        var wasStoredNormalized = Origin is { FirstSource: not null, Normalization: not null };
        if (wasStoredNormalized || AreEqual(stored ?? []))
        {
            return null;
        }

        if (Ledger is { } ledger)
        {
            return [.. ledger.Kept.Select((kept, pixel) => kept + ledger.Rare[pixel] + ledger.OutOfRange[pixel])];
        }

        var hasMeasuredSums = !IsNormalized && Origin?.SelectedShare is null;
        if (hasMeasuredSums)
        {
            return IonSums;
        }

        return stored ?? (IsNormalized ? null : IonSums);
    }
}
