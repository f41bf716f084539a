using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>
/// The principal components of the transformed spectra, as images. They are fitted to a part of the pixels, so the
/// matrix is read twice and never copied.
/// </summary>
internal sealed class ComponentImages(PeakMatrix matrix, SegmentationTransform transform)
{
    /// <summary>Bounds the fitted part at 128 MB where the ions are many...</summary>
    private const int MostFittedCells = 1 << 25;

    /// <summary>...but it keeps enough pixels to show a lesion of 1%.</summary>
    private const int FewestFittedPixels = 2000;

    /// <summary>A block's scores then stay in the processor's cache while every ion is added to them.</summary>
    private const int PixelsPerBlock = 4096;

    /// <summary>Each ion's median where it is detected.</summary>
    private readonly double[] medians = new double[matrix.IonCount];

    /// <summary>One array a component; fewer, or none, where the spectra vary in fewer directions.</summary>
    public float[][] Compute(int count, int seed, Work work)
    {
        var mostByMemory = MostFittedCells / Math.Max(1, matrix.IonCount);
        var most = Math.Clamp(mostByMemory, FewestFittedPixels, SurveyedPixels.MostPixels);
        var pixels = SurveyedPixels.Draw(matrix.PixelCount, most, seed);
        var columns = new float[matrix.IonCount][];
        work.For("Reading spectra", matrix.IonCount, () => new ColumnReader(matrix), (ion, reader) =>
            columns[ion] = ReadFitted(reader.Read(ion), ion, pixels));

        var points = Points.OfColumns(columns, work);
        var components = Pca.Decompose(points, count, work);
        var means = Array.ConvertAll(columns, column => (float)(Sums.Total(column) / column.Length));
        var loadings = Array.ConvertAll(components, component => component.Loadings);
        return Project(loadings, means, points.Unit, work);
    }

    private float[] ReadFitted(ReadOnlySpan<float> column, int ion, int[] pixels)
    {
        var values = new float[pixels.Length];
        for (var i = 0; i < pixels.Length; i++)
        {
            values[i] = column[pixels[i]];
        }

        var detected = Array.FindAll(values, value => value != 0);
        TensorPrimitives.Abs(detected, detected);
        medians[ion] = detected.Length > 0 ? Quantiles.InPlace(detected, 0.5) : 1;
        Transform(values, ion, values);
        return values;
    }

    /// <summary>
    /// ln(1 + x / median) counts fold changes alike for weak and strong ions, and makes little of a peak that is
    /// missed. It is mirrored for the negative values that a subtracted baseline leaves.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private void Transform(ReadOnlySpan<float> values, int ion, Span<float> target)
    {
        if (transform == SegmentationTransform.None)
        {
            values.CopyTo(target);
            return;
        }

        var scale = 1 / medians[ion];
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            var logarithm = value == 0 ? 0 : (float)Math.Log(1 + (Math.Abs(value) * scale));
            target[i] = value < 0 ? -logarithm : logarithm;
        }
    }

    /// <summary>The scores are in units of the whole spread, so that float32 can hold their squares.</summary>
    private float[][] Project(double[][] loadings, float[] means, double unit, Work work)
    {
        var images = Array.ConvertAll(loadings, _ => new float[matrix.PixelCount]);
        ColumnReader NewReader() => new(matrix);
        work.ForBlocks(Pca.Activity, matrix.PixelCount, PixelsPerBlock, NewReader, (first, count, reader) =>
        {
            var values = new float[count];
            for (var ion = 0; ion < matrix.IonCount; ion++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                Transform(reader.Read(ion, first, count), ion, values);
                TensorPrimitives.Subtract(values, means[ion], values);
                TensorPrimitives.Divide(values, (float)Math.Min(unit, float.MaxValue), values);
                for (var i = 0; i < images.Length; i++)
                {
                    var scores = images[i].AsSpan(first, count);
                    TensorPrimitives.MultiplyAdd(values, (float)loadings[i][ion], scores, scores);
                }
            }
        });
        return images;
    }
}
