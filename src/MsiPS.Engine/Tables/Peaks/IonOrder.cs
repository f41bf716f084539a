using System.IO.Hashing;
using System.Runtime.InteropServices;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Puts a table's ions in order of m/z, and makes one ion of those that share an m/z.</summary>
internal static class IonOrder
{
    private const int MostMzInWarning = 5;

    /// <summary>
    /// A repeated image counts once, as when METASPACE lists an ion under two adducts. Different images at one m/z are
    /// summed.
    /// </summary>
    public static MatrixData Ascending(MatrixData data, string path, Work work)
    {
        var byMz = Enumerable.Range(0, data.Mz.Length).OrderBy(ion => data.Mz[ion]).ToList();
        var imagesByMz = byMz.GroupBy(ion => data.Mz[ion], ion => data.Columns[ion]).ToList();
        var repeated = imagesByMz.FindAll(images => images.Skip(1).Any());
        var joined = Join(repeated, data.Positions.Count, path, work);

        // Of several ions at one m/z, the first gives the name.
        int[] firstIons = [.. byMz.DistinctBy(ion => data.Mz[ion])];
        return data with
        {
            IonLabels = Array.ConvertAll(data.IonLabels, label => label.Select(firstIons)),
            Mz = [.. imagesByMz.Select(images => images.Key)],
            Columns = [.. imagesByMz.Select(images => joined.GetValueOrDefault(images.Key) ?? images.First())],
        };
    }

    /// <summary>One image for each repeated m/z.</summary>
    private static Dictionary<double, Column> Join(
        List<IGrouping<double, Column>> repeated, int pixelCount, string path, Work work)
    {
        using var store = new ColumnStore(pixelCount, repeated.Count, work);
        var differed = new bool[repeated.Count];
        work.For("Joining repeated m/z", repeated.Count, index =>
        {
            var sum = SumOfDistinct(repeated[index], pixelCount, out differed[index]);
            store.Write(index, 0, sum);
        });
        var sums = store.Finish();

        if (repeated.Count > 0)
        {
            var mzList = Prose.List(repeated.Select(images => Invariant($"{images.Key}")), MostMzInWarning);
            var outcome = differed.Contains(true)
                ? "Their different intensities were summed; to keep them apart, export the m/z with more digits."
                : "The intensities are the same, and count once.";
            work.Warn("MzRepeated", $"'{path}' gives m/z {mzList} more than once. {outcome}");
        }

        return Enumerable.Range(0, repeated.Count).ToDictionary(index => repeated[index].Key, index => sums[index]);
    }

    private static float[] SumOfDistinct(IEnumerable<Column> images, int pixelCount, out bool differ)
    {
        var sum = new float[pixelCount];
        var values = new float[pixelCount];
        var earlierValues = new float[pixelCount];
        var imageByChecksum = new Dictionary<uint, Column>();
        foreach (var image in images)
        {
            image.CopyTo(0, values, pixelCount);
            var checksum = Crc32.HashToUInt32(MemoryMarshal.AsBytes<float>(values));
            if (!imageByChecksum.TryAdd(checksum, image))
            {
                imageByChecksum[checksum].CopyTo(0, earlierValues, pixelCount);
                if (values.AsSpan().SequenceEqual(earlierValues))
                {
                    continue;
                }
            }

            for (var pixel = 0; pixel < pixelCount; pixel++)
            {
                sum[pixel] = Math.Min(sum[pixel] + values[pixel], float.MaxValue);
            }
        }

        differ = imageByChecksum.Count > 1;
        return sum;
    }
}
