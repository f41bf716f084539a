using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// How many peaks of all pixels lie in each cell of a tolerance axis. Its size is bounded by the m/z range over the
/// tolerance, however many peaks there are, and it does not depend on their order.
/// </summary>
/// <param name="axis">The cells.</param>
/// <param name="heights">Tells the peaks that are clear of most noise.</param>
internal sealed class PeakHistogram(ToleranceAxis axis, PeakHeights heights)
{
    /// <summary>Cells are allocated in pages of this many, and only where there are peaks.</summary>
    public const int PageSize = 1 << PageBits;

    private const int PageBits = 8;
    private const int PlaceInPage = PageSize - 1;

    /// <summary>270 MB: 0.4 ppm from m/z 100 to 2,000, with noise peaks everywhere.</summary>
    private const int MostPages = 1 << 17;

    /// <summary>Leaves room to add two cells' indices.</summary>
    private const int MostCells = int.MaxValue / 2;

    /// <summary>Peaks are prepared in batches that fit on the stack, so that threads hold the lock briefly.</summary>
    private const int BatchSize = 1024;

    private readonly double clearHeight = heights.Clear;
    private readonly object gate = new();
    private Cell[]?[] pages = [];
    private int pageCount;

    public ToleranceAxis Axis => axis;

    /// <summary>Empty for any index at which no peak lies, even a negative one.</summary>
    public Cell this[int cell] => PageOf(cell) is { } page ? page[cell & PlaceInPage] : default;

    /// <summary>The first cell of each page that holds a peak, ascending.</summary>
    public int[] PageStarts() =>
        [.. Enumerable.Range(0, pages.Length).Where(page => pages[page] is not null).Select(page => page << PageBits)];

    /// <summary>The cells from one of the <see cref="PageStarts"/> on.</summary>
    public ReadOnlySpan<Cell> PageAt(int start) => PageOf(start);

    /// <summary>Over a run of cells, with both its ends.</summary>
    [MethodImpl(Jit.Optimized)]
    public (long Count, long ClearCount) Sum(int first, int last)
    {
        long count = 0;
        long clearCount = 0;
        for (var index = first; index <= last; index++)
        {
            var cell = this[index];
            count += cell.Count;
            clearCount += cell.ClearCount;
        }

        return (count, clearCount);
    }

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
        while (!peaks.IsEmpty)
        {
            var count = Math.Min(BatchSize, peaks.Length);
            for (var i = 0; i < count; i++)
            {
                cells[i] = CellAt(peaks[i].Mz);
            }

            lock (gate)
            {
                for (var i = 0; i < count; i++)
                {
                    var page = PageOf(cells[i]) ?? AddPage(cells[i] >> PageBits);
                    ref var cell = ref page[cells[i] & PlaceInPage];
                    cell.Count++;
                    cell.ClearCount += peaks[i].Height >= clearHeight ? 1 : 0;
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

    public struct Cell
    {
        private const double ExtraWeightOfClear = 3;

        public int Count;

        /// <summary>The peaks among them that are clear of most noise.</summary>
        public int ClearCount;

        /// <summary>A strong ion stands out from many weak noise peaks, and one hot pixel does not.</summary>
        public readonly double Weight => Count + (ExtraWeightOfClear * ClearCount);
    }
}
