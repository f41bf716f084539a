using MsiPS.Engine.Preprocessing;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>The pictures that stand for a matrix or for a row of an answer.</summary>
internal static class RowPictures
{
    public static IEnumerable<Picture> Of(MatrixRow row) => row switch
    {
        _ => row.Ions.Select(ion => ValuePicture.OfIon(row.Source, ion)),
    };

    /// <summary>The sum of each pixel's intensities: as the file stored them where that is known and wanted, else as they are now.</summary>
    public static ValuePicture Tic(PeakMatrix matrix, Work work, bool preferRaw = false)
    {
        var raw = preferRaw ? matrix.Data.RawTic : null;
        float[] Totals() => Array.ConvertAll(raw ?? Normalization.Divisors(matrix, NormalizationMethod.Tic, work), total => (float)Math.Min(total, float.MaxValue));
        return new(matrix, "TIC", "Total ion count", Totals) { Subject = matrix, Note = raw is null ? "" : "as acquired" };
    }

    /// <summary>Pictures that sum up several others.</summary>
    public static IEnumerable<Picture> Summaries(IEnumerable<Picture> pictures) => [];
}
