using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// How many peaks of all pixels lie in each cell of a tolerance axis. Its size is bounded by the m/z range over the
/// tolerance, however many peaks there are, and it does not depend on their order.
/// </summary>
/// <param name="axis">The cells.</param>
/// <param name="usualLargestHeight">Sets the rounding of the weights.</param>
internal sealed class PeakHistogram(ToleranceAxis axis, double usualLargestHeight)
{
    /// <summary>Cells are allocated in pages of this many, and only where there are peaks.</summary>
    public const int PageSize = 1 << PageBits;

    private const int PageBits = 8;
    private const int PlaceInPage = PageSize - 1;

    /// <summary>400 MB: 0.4 ppm from m/z 100 to 2,000, with noise peaks everywhere.</summary>
    private const int MostPages = 1 << 17;

    /// <summary>Leaves room to add two cells' indices.</summary>
    private const int MostCells = int.MaxValue / 2;

    /// <summary>Peaks are prepared in batches that fit on the stack, so that threads hold the lock briefly.</summary>
    private const int BatchSize = 1024;

    private readonly SumGrid grid = new(Math.Sqrt(usualLargestHeight));
    private readonly object gate = new();
    private Cell[]?[] pages = [];
    private int pageCount;

    public ToleranceAxis Axis => axis;

    /// <summary>Empty for any index at which no peak lies, even a negative one.</summary>
    public Cell this[int cell] => PageOf(cell) is { } page ? page[cell & PlaceInPage] : default;

    /// <summary>The first cell of each page that holds a peak, ascending.</summary>
    public int[] PageStarts() =>
        [.. Enumerable.Range(0, pages.Length).Where(page => pages[page] is not null).Select(page => page << PageBits)];

    /// <summary>The m/z whose peaks bear on the ions in a range: their own, and the background around them.</summary>
    public (double Low, double High)? RangeAround(MzRange? range)
    {
        const int marginTolerances = 128;
        return range is null
            ? null
            : (range.Low - (marginTolerances * axis.DaltonsAt(range.Low)),
                range.High + (marginTolerances * axis.DaltonsAt(range.High)));
    }

    /// <summary>Threads may add at once.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<Peak> peaks)
    {
        Span<int> cells = stackalloc int[BatchSize];
        Span<double> weights = stackalloc double[BatchSize];
        while (!peaks.IsEmpty)
        {
            var count = Math.Min(BatchSize, peaks.Length);
            for (var i = 0; i < count; i++)
            {
                cells[i] = CellAt(peaks[i].Mz);

                // One step more, so that no peak rounds to a weight of zero.
                weights[i] = grid.Round(Math.Sqrt(peaks[i].Height)) + grid.Step;
            }

            lock (gate)
            {
                for (var i = 0; i < count; i++)
                {
                    var page = PageOf(cells[i]) ?? AddPage(cells[i] >> PageBits);
                    ref var cell = ref page[cells[i] & PlaceInPage];
                    cell.Count++;
                    cell.Weight += weights[i];
                }
            }

            peaks = peaks[count..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellAt(double mz)
    {
        var cell = axis.CellAt(mz);
        if (cell < MostCells)
        {
            return (int)cell;
        }

        throw ToleranceTooNarrow();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Cell[]? PageOf(int cell)
    {
        var index = cell >> PageBits;
        return (uint)index < (uint)pages.Length ? pages[index] : null;
    }

    private Cell[] AddPage(int index)
    {
        if (index >= pages.Length)
        {
            Array.Resize(ref pages, index + (index / 4) + 1);
        }

        pageCount++;
        if (pageCount > MostPages)
        {
            throw ToleranceTooNarrow();
        }

        var page = new Cell[PageSize];
        pages[index] = page;
        return page;
    }

    private MsiException ToleranceTooNarrow() => new(
        "ToleranceTooNarrow",
        ErrorKind.LimitsExceeded,
        $"The tolerance {axis.Tolerance} cuts the m/z range into too many bins. "
        + "Give a wider -Tolerance, or a shorter -MzRange.");

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    public struct Cell
    {
        /// <summary>
        /// The sum of the roots of the heights: strong ions stand out from many weak noise peaks, and one hot pixel
        /// does not.
        /// </summary>
        public double Weight;
        public int Count;
    }
}
