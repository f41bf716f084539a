using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Transforms;

/// <summary>Makes a matrix from some of another's pixels.</summary>
internal static class PixelSelection
{
    /// <summary>Whether each pixel has one of the values; without values, whether it has any.</summary>
    public static bool[] WithValues(PeakMatrix matrix, string labelName, IEnumerable<string>? values)
    {
        var label = matrix.LabelNamed(labelName);
        var codes = values?.Select(value => label.CodeOf(value, matrix.Name)).ToHashSet();
        return Array.ConvertAll(label.Codes, code => codes?.Contains(code) ?? code != Label.None);
    }

    public static PeakMatrix Keep(PeakMatrix matrix, bool[] isSelected, bool exclude, Work work)
    {
        int[] pixels = [.. Enumerable.Range(0, matrix.PixelCount).Where(pixel => isSelected[pixel] != exclude)];
        work.Record("PixelsKept", pixels.Length);
        if (pixels.Length == 0)
        {
            throw new MsiException(
                "NoPixelSelected",
                ErrorKind.InvalidArgument,
                $"The selection leaves none of the pixels of '{matrix.Name}'. "
                + "Loosen it; Get-MsiPixel lists each pixel's labels.");
        }

        var kept = Keep(matrix, pixels, work);
        var provenance = kept.Provenance.WithEach(origin => origin with { HadPixelSelection = true });
        return kept == matrix ? matrix : kept.WithProvenance(provenance);
    }

    /// <summary>The matrix of the pixels at the given ascending indices.</summary>
    public static PeakMatrix Keep(PeakMatrix matrix, int[] pixels, Work work)
    {
        if (pixels.Length == matrix.PixelCount)
        {
            return matrix;
        }

        using var store = ColumnStore.From(matrix, pixels.Length, work);
        work.For("Selecting pixels", matrix.IonCount, () => new ColumnScratch(matrix, pixels.Length), (ion, scratch) =>
        {
            var column = scratch.Reader.Read(ion);
            store.Write(ion, 0, column.Gather(pixels, scratch.Values));
        });

        var data = matrix.Data;
        return new PeakMatrix(data with
        {
            Columns = store.Finish(),
            Positions = data.Positions.Select(pixels),
            Labels = Array.ConvertAll(data.Labels, label => label.Select(pixels)),
            RawTic = data.RawTic?.At(pixels),
            Ledger = data.Ledger?.Select(pixels),
            RemovedColumns = AsAcquired.RemovedAt(matrix, pixels, work),
            Divisors = data.Divisors?.At(pixels),
        });
    }
}
