using System.Buffers.Binary;
using System.Collections;

namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>
/// One walk through a table's b-tree. No page is visited twice and no page yields more than it holds, so time and
/// memory are bounded by the size of the file, whatever its pointers and lengths claim.
/// </summary>
internal sealed class TableTree(SqliteFile file)
{
    private const byte InteriorPage = 5;
    private const byte LeafPage = 13;
    private const int InteriorHeaderBytes = 12;
    private const int LeafHeaderBytes = 8;
    private const int PointerBytes = 4;

    /// <summary>Far above any row of an instrument's tables.</summary>
    private const int MostRowBytes = 64 << 20;

    private readonly BitArray isVisited = new(file.PageCount + 1);
    private readonly byte[] page = new byte[file.PageBytes];
    private readonly byte[] overflowPage = new byte[file.PageBytes];
    private long? lastRowId;

    /// <summary>Of the current leaf: what its remaining cells can hold, unless they overlap.</summary>
    private int unclaimedBytes;

    /// <summary>By ascending row id.</summary>
    public IEnumerable<(long RowId, byte[] Record)> Rows(long rootPage)
    {
        var waiting = new Stack<int>([Claim(rootPage)]);
        while (waiting.Count > 0)
        {
            var number = waiting.Pop();
            file.ReadPage(number, page);
            var header = number == 1 ? SqliteFile.HeaderBytes : 0;
            var cells = CellOffsets(header);
            if (page[header] == LeafPage)
            {
                unclaimedBytes = file.UsableBytes;
                foreach (var cell in cells)
                {
                    yield return ReadRow(cell);
                }

                continue;
            }

            // The last child stands in the page's header. The stack gives the children back from left to right.
            waiting.Push(Claim(SqliteFile.Word(page, header + LeafHeaderBytes)));
            for (var i = cells.Length - 1; i >= 0; i--)
            {
                waiting.Push(Claim(SqliteFile.Word(page, cells[i])));
            }
        }
    }

    private int Claim(long number)
    {
        if (number < 1 || number > file.PageCount)
        {
            throw file.Damaged(Invariant($"it points to page {number:N0}, but has {file.PageCount:N0}"));
        }

        if (isVisited[(int)number])
        {
            throw file.Damaged(Invariant($"its page {number:N0} is reached twice"));
        }

        isVisited[(int)number] = true;
        return (int)number;
    }

    private int[] CellOffsets(int header)
    {
        var pointers = page[header] switch
        {
            LeafPage => header + LeafHeaderBytes,
            InteriorPage => header + InteriorHeaderBytes,
            _ => throw file.Damaged("a table has a page of another kind"),
        };
        var cells = new int[BinaryPrimitives.ReadUInt16BigEndian(page.AsSpan(header + 3))];
        var contentStart = pointers + (sizeof(ushort) * cells.Length);
        if (contentStart > file.UsableBytes)
        {
            throw file.Damaged("a page lists more rows than it can hold");
        }

        for (var i = 0; i < cells.Length; i++)
        {
            // SQLite gives every cell four bytes at least.
            cells[i] = BinaryPrimitives.ReadUInt16BigEndian(page.AsSpan(pointers + (sizeof(ushort) * i)));
            if (cells[i] < contentStart || cells[i] > file.UsableBytes - PointerBytes)
            {
                throw file.Damaged("a row lies outside its page");
            }
        }

        return cells;
    }

    private (long RowId, byte[] Record) ReadRow(int cell)
    {
        ReadOnlySpan<byte> rest = page.AsSpan(cell, file.UsableBytes - cell);
        var length = SqliteRecord.TakeVarint(ref rest, file);
        var rowId = SqliteRecord.TakeVarint(ref rest, file);
        if (rowId <= lastRowId)
        {
            throw file.Damaged("the rows of a table are out of order");
        }

        lastRowId = rowId;
        if (length < 0 || length > Math.Min(MostRowBytes, (long)file.PageCount * file.UsableBytes))
        {
            throw file.Damaged("a row has an impossible length");
        }

        var local = LocalBytes((int)length);
        var cellBytes = local < length ? local + PointerBytes : local;
        unclaimedBytes -= cellBytes;
        if (cellBytes > rest.Length || unclaimedBytes < 0)
        {
            throw file.Damaged("a row does not fit into its page");
        }

        var record = new byte[length];
        rest.Slice(0, local).CopyTo(record);
        if (local < length)
        {
            ReadOverflow(BinaryPrimitives.ReadUInt32BigEndian(rest.Slice(local)), record.AsSpan(local));
        }

        return (rowId, record);
    }

    /// <summary>The part of a row that lies on its leaf, by the rule of the format's section 1.6.</summary>
    private int LocalBytes(int length)
    {
        var usable = file.UsableBytes;
        var most = usable - 35;
        if (length <= most)
        {
            return length;
        }

        var least = ((usable - 12) * 32 / 255) - 23;
        var fillingOverflowPages = least + ((length - least) % (usable - PointerBytes));
        return fillingOverflowPages <= most ? fillingOverflowPages : least;
    }

    private void ReadOverflow(long next, Span<byte> unfilled)
    {
        while (!unfilled.IsEmpty)
        {
            file.ReadPage(Claim(next), overflowPage);
            next = SqliteFile.Word(overflowPage, 0);
            var count = Math.Min(unfilled.Length, file.UsableBytes - PointerBytes);
            overflowPage.AsSpan(PointerBytes, count).CopyTo(unfilled);
            unfilled = unfilled.Slice(count);
        }
    }
}
