using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// How many peaks of all pixels lie in each cell of a tolerance axis. Its size is bounded by the m/z range over the tolerance,
/// however many peaks there are, and it does not depend on their order.
/// </summary>
/// <param name="axis">The cells.</param>
/// <param name="usualLargestHeight">Sets the rounding of the weights.</param>
internal sealed class PeakHistogram(ToleranceAxis axis, double usualLargestHeight)
{
    public const int PageSize = 1 << PageBits;

    private const int PageBits = 8;

    /// <summary>400 MB: 0.4 ppm from m/z 100 to 2,000, with noise peaks everywhere.</summary>
    private const int MostPages = 1 << 17;

    private readonly SumGrid grid = new(Math.Sqrt(usualLargestHeight));
    private readonly object gate = new();
    private Cell[]?[] pages = [];
    private int pageCount;

    public ToleranceAxis Axis => axis;

    /// <summary>The first cell of each page that holds a peak, ascending.</summary>
    public int[] PageStarts() => [.. Enumerable.Range(0, pages.Length).Where(page => pages[page] is not null).Select(page => page << PageBits)];

    public Cell this[int cell] =>
        (uint)(cell >> PageBits) < (uint)pages.Length && pages[cell >> PageBits] is { } page ? page[cell & (PageSize - 1)] : default;

    /// <summary>Threads may add at once.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<Peak> peaks)
    {
        const int batch = 1024;
        Span<int> cells = stackalloc int[batch];
        Span<double> weights = stackalloc double[batch];
        for (; !peaks.IsEmpty; peaks = peaks[Math.Min(batch, peaks.Length)..])
        {
            var count = Math.Min(batch, peaks.Length);
            for (var i = 0; i < count; i++)
            {
                var cell = axis.CellAt(peaks[i].Mz);
                cells[i] = cell < int.MaxValue / 2 ? (int)cell : throw TooFine();
                weights[i] = grid.Round(Math.Sqrt(peaks[i].Height)) + grid.Step;
            }

            lock (gate)
            {
                for (var i = 0; i < count; i++)
                {
                    var page = cells[i] >> PageBits;
                    ref var cell = ref ((page < pages.Length ? pages[page] : null) ?? NewPage(page))[cells[i] & (PageSize - 1)];
                    cell.Count++;
                    cell.Weight += weights[i];
                }
            }
        }
    }

    private Cell[] NewPage(int page)
    {
        if (page >= pages.Length)
        {
            Array.Resize(ref pages, page + (page / 4) + 1);
        }

        return pages[page] = ++pageCount <= MostPages ? new Cell[PageSize] : throw TooFine();
    }

    private MsiException TooFine() => new(
        "ToleranceTooNarrow",
        ErrorKind.LimitsExceeded,
        $"The tolerance {axis.Tolerance} cuts the m/z range into too many bins. Give a wider -Tolerance, or a shorter -MzRange.");

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    public struct Cell
    {
        /// <summary>The sum of the roots of the heights: strong ions stand out from many weak strays, and one hot pixel does not.</summary>
        public double Weight;
        public int Count;
    }
}
