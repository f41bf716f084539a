using System.IO.Hashing;
using System.Runtime.InteropServices;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Puts a table's ions in order of m/z, and makes one ion of those that share an m/z.</summary>
internal static class IonOrder
{
    /// <summary>A repeated image counts once, as when METASPACE lists an ion under two adducts. Different images at one m/z are summed.</summary>
    public static MatrixData Ascending(MatrixData data, string path, Work work)
    {
        var groups = Enumerable.Range(0, data.Mz.Length)
            .OrderBy(ion => data.Mz[ion])
            .GroupBy(ion => data.Mz[ion], ion => data.Columns[ion])
            .ToList();
        var repeated = groups.FindAll(group => group.Skip(1).Any());
        using var sums = new ColumnStore(data.Positions.Count, repeated.Count, work);
        var summed = new bool[repeated.Count];
        work.For(
            "Joining repeated m/z",
            repeated.Count,
            index => sums.Write(index, 0, Sum(repeated[index], data.Positions.Count, out summed[index])));
        var joined = sums.Finish().Select((column, index) => (repeated[index].Key, column)).ToDictionary(each => each.Key, each => each.column);
        if (repeated.Count > 0)
        {
            work.Warn(
                "MzRepeated",
                $"'{path}' gives m/z {Prose.List(repeated.Select(group => Invariant($"{group.Key}")), 5)} more than once. "
                + (summed.Contains(true)
                    ? "Their different intensities were summed; to keep them apart, export the m/z with more digits."
                    : "The intensities are the same, and count once."));
        }

        return data with
        {
            Mz = [.. groups.Select(group => group.Key)],
            Columns = [.. groups.Select(group => joined.GetValueOrDefault(group.Key) ?? group.First())],
        };
    }

    private static float[] Sum(IEnumerable<Column> columns, int pixelCount, out bool differ)
    {
        var (sum, values, earlier) = (new float[pixelCount], new float[pixelCount], new float[pixelCount]);
        var counted = new Dictionary<uint, Column>();
        differ = false;
        foreach (var column in columns)
        {
            column.CopyTo(0, values, pixelCount);
            var checksum = Crc32.HashToUInt32(MemoryMarshal.AsBytes<float>(values));
            if (!counted.TryAdd(checksum, column))
            {
                counted[checksum].CopyTo(0, earlier, pixelCount);
                if (values.AsSpan().SequenceEqual(earlier))
                {
                    continue;
                }
            }

            differ |= counted.Count > 1;
            for (var pixel = 0; pixel < pixelCount; pixel++)
            {
                sum[pixel] = Math.Min(sum[pixel] + values[pixel], float.MaxValue);
            }
        }

        return sum;
    }
}
