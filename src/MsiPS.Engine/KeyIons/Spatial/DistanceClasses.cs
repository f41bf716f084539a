using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>
/// The variance of Σab between unrelated images a and b, as Σ AₖBₖ / Nₖ (Clifford, Richardson and Hémon 1989,
/// Biometrics 45, 123). Class k holds the Nₖ ordered pairs of cells whose distance rounds to k; Aₖ = Σaᵢaⱼ, Bₖ = Σbᵢbⱼ.
/// For images with a direction, the same sum is taken with a class for each offset in x and y.
/// </summary>
/// <remarks>
/// With b fixed, the sum is a weighted sum of a's power spectrum, so each a costs one transform.
/// </remarks>
internal sealed class DistanceClasses
{
    private readonly PlaneFourier fourier;
    private readonly int columns;
    private readonly int gridLength;
    private readonly double[] weightsByDistance;
    private readonly double[] weightsByOffset;

    /// <summary>For each cell, its place in the grid, and one over the root of its number of pixels.</summary>
    private readonly int[] places;

    private readonly double[] scales;

    /// <param name="cells">Those that are compared.</param>
    /// <param name="b">Its sum in each.</param>
    public DistanceClasses(Cells cells, double[] b)
    {
        columns = (int)cells.Columns;
        gridLength = (int)(cells.Columns * cells.Rows);
        places = [.. Enumerable.Range(0, cells.Count).Select(cells.PlaceOf)];
        scales = [.. Enumerable.Range(0, cells.Count).Select(cell => 1 / Math.Sqrt(cells.SizeOf(cell)))];
        fourier = new PlaneFourier(Padded(cells.Columns), Padded(cells.Rows));

        var mask = new double[gridLength];
        Array.ForEach(places, place => mask[place] = 1);
        var pairCounts = SumsOfProducts(mask);
        var products = SumsOfProducts(OnGrid(b, new double[gridLength]));
        weightsByOffset = WeightsOfPower(products, pairCounts, fourier.PlaceOf);
        weightsByDistance = WeightsOfPower(ByClass(products), ByClass(pairCounts), ClassOf);
    }

    private int Area => fourier.Width * fourier.Height;

    /// <summary>Whether the cells' grid, padded for its transform, has at most so many places.</summary>
    public static bool Fits(Cells cells, int mostPadded) => Math.Max(cells.Columns, cells.Rows) <= mostPadded
        && (long)Padded(cells.Columns) * Padded(cells.Rows) <= mostPadded;

    /// <param name="a">Its sum in each cell.</param>
    /// <param name="scratch">Of this thread.</param>
    [MethodImpl(Jit.Optimized)]
    public SumVariance VarianceOfSum(double[] a, SpatialScratch scratch)
    {
        var spectrum = scratch.Spectrum;
        fourier.Transform(OnGrid(a, scratch.Grid(gridLength)), columns, scratch.Halfway, spectrum);
        var byDistance = 0.0;
        var byOffset = 0.0;
        for (var place = 0; place < weightsByDistance.Length; place++)
        {
            var power = spectrum.PowerAt(place);
            byDistance += weightsByDistance[place] * power;
            byOffset += weightsByOffset[place] * power;
        }

        return new SumVariance(byDistance, byOffset);
    }

    /// <summary>A length at which the transform does not wrap one end of the image around to the other.</summary>
    private static int Padded(long length) => Euclid.CeilingToPowerOfTwo((2 * (int)length) - 1);

    [MethodImpl(Jit.Optimized)]
    private Span<double> OnGrid(double[] sums, Span<double> grid)
    {
        grid.Clear();
        for (var cell = 0; cell < places.Length; cell++)
        {
            grid[places[cell]] = sums[cell] * scales[cell];
        }

        return grid;
    }

    /// <summary>What each frequency of a counts for, from b's mean product in each class.</summary>
    private double[] WeightsOfPower(double[] products, double[] pairCounts, Func<int, int, int> classOf)
    {
        double MeanProduct(int k) => Math.Round(pairCounts[k]) > 0 ? products[k] / pairCounts[k] : 0;

        var spectrum = TransformPlane((x, y) => MeanProduct(classOf(x, y)));
        var weights = new double[fourier.Length];
        ForEachPlace((x, y) => weights[fourier.PlaceOf(x, y)] += spectrum.Real[fourier.PlaceOf(x, y)] / Area);
        return weights;
    }

    /// <summary>At the place of each offset. The autocorrelation is the transform of the power spectrum.</summary>
    private double[] SumsOfProducts(ReadOnlySpan<double> image)
    {
        var spectrum = new ComplexTable();
        fourier.Transform(image, columns, new ComplexTable(), spectrum);
        return TransformPlane((x, y) => spectrum.PowerAt(fourier.PlaceOf(x, y)) / Area).Real;
    }

    private double[] ByClass(double[] byOffset)
    {
        var sums = new double[ClassOf(fourier.Width / 2, fourier.Height / 2) + 1];
        ForEachPlace((x, y) => sums[ClassOf(x, y)] += byOffset[fourier.PlaceOf(x, y)]);
        return sums;
    }

    /// <summary>The far half of each axis stands for negative offsets.</summary>
    private int ClassOf(int x, int y)
    {
        double across = Math.Min(x, fourier.Width - x);
        double down = Math.Min(y, fourier.Height - y);
        return (int)Math.Round(Math.Sqrt((across * across) + (down * down)));
    }

    private ComplexTable TransformPlane(Func<int, int, double> valueAt)
    {
        var plane = new double[Area];
        ForEachPlace((x, y) => plane[(y * fourier.Width) + x] = valueAt(x, y));
        var spectrum = new ComplexTable();
        fourier.Transform(plane, fourier.Width, new ComplexTable(), spectrum);
        return spectrum;
    }

    private void ForEachPlace(Action<int, int> visit)
    {
        for (var y = 0; y < fourier.Height; y++)
        {
            for (var x = 0; x < fourier.Width; x++)
            {
                visit(x, y);
            }
        }
    }
}
