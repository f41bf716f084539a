using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>Lists the pixels of a peak matrix with their position, total intensity and labels.</summary>
/// <remarks>
/// <para>
/// Tic is the sum of the pixel's intensities as they are now. RawTic is the sum of its spectrum in the imzML file,
/// where that is known.
/// </para>
/// <para>
/// Each label is a further column. A label that has the name of another column appears with Label after its name.
/// </para>
/// <para>
/// KeptShare, NoiseShare (with the baseline), RareShare and OutOfRangeShare say what the import made of RawTic, and
/// sum to 1. They are empty for a matrix that came from a table, and where RawTic is zero.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Get-MsiPixel | Group-Object Region -NoElement</code>
/// <para>Counts the pixels of each region.</para>
/// </example>
/// <example>
/// <code>$section | Get-MsiPixel | Sort-Object KeptShare | Select-Object -First 5 X, Y, *Share</code>
/// <para>Shows the pixels of which the import kept least.</para>
/// </example>
/// <seealso cref="SelectMsiPixelCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiPixel"), OutputType(typeof(Pixel))]
public sealed class GetMsiPixelCommand : PeakMatrixCommand
{
    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var totals = Normalization.Divisors(matrix, NormalizationMethod.Tic, work);
        var columns = new LabelColumns(typeof(Pixel), matrix.Data.Labels);
        for (var pixel = 0; pixel < matrix.PixelCount; pixel++)
        {
            yield return columns.AddTo(new Pixel(matrix, pixel, totals[pixel]), pixel);
        }
    }
}
