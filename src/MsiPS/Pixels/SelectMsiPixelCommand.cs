using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.MatrixPeaks.Identification;
using MsiPS.Engine.Regions.Tissue;
using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>
/// Keeps or drops pixels by their region, by the value of any other label, or by whether they lie on the tissue.
/// </summary>
/// <remarks>
/// <para>The pixels keep their positions and their order, and every ion stays.</para>
/// <para>
/// -OnTissue needs no label. In each sample, it drops an area only on evidence that it is slide: it lies along the edge
/// of the acquisition and lacks even the tissue's strong ions. Faint tissue is kept. Where it finds no slide it warns
/// and selects every pixel, and it warns where the evidence is weak.
/// </para>
/// <para>
/// It finds the same pixels before and after Remove-MatrixPeak and ConvertTo-MsiNormalized. The share of the slide is
/// recorded in History as OffTissueShare, and Export-MsiReport draws where it lies.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Select-MsiPixel -Region OffTissue -Exclude</code>
/// <para>Drops the pixels that lie beside the tissue.</para>
/// </example>
/// <example>
/// <code>$section | Select-MsiPixel -OnTissue</code>
/// <para>Finds the tissue from the spectra alone, and keeps it.</para>
/// </example>
/// <example>
/// <code>($section | Select-MsiPixel -OnTissue -Matrix DHB).History[-1].Details.OffTissueShare</code>
/// <para>Lets the matrix's peaks help, and shows the share of the pixels that was dropped.</para>
/// </example>
/// <seealso cref="GetMsiPixelCommand"/>
[Cmdlet(VerbsCommon.Select, "MsiPixel"), OutputType(typeof(PeakMatrix))]
public sealed class SelectMsiPixelCommand : ShaperCommand
{
    /// <summary>Null for Auto, and without -Matrix.</summary>
    private MatrixChoice? choice;

    /// <summary>The values of the label to select. Without it, every pixel that has a value is selected.</summary>
    [Parameter(Position = 0), Alias("Value"), ValidateNotNullOrEmpty]
    public string[]? Region { get; set; }

    /// <summary>The label that -Region refers to.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string Label { get; set; } = MsiPS.Label.Region;

    /// <summary>Selects the pixels on the tissue. With -Region, selects those that are both.</summary>
    [Parameter]
    public SwitchParameter OnTissue { get; set; }

    /// <summary>
    /// With -OnTissue, the matrix on the slide or Auto, as for Remove-MatrixPeak. Its peaks help to tell the slide from
    /// tissue that is poor in ions, and are not removed. After Remove-MatrixPeak, the peaks that it removed serve.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string? Matrix { get; set; }

    /// <summary>With -Matrix, the sign of the ions, for data that do not say it.</summary>
    [Parameter]
    public Polarity Polarity { get; set; }

    /// <summary>Drops the selected pixels and keeps the others.</summary>
    [Parameter]
    public SwitchParameter Exclude { get; set; }

    private protected override void Prepare()
    {
        if (Matrix is not null && !OnTissue)
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                "-Matrix only helps to find the tissue. Add -OnTissue, or leave it out.");
        }

        choice = Matrix is null || MatrixNames.IsAuto(Matrix) ? null : new MatrixChoice(Matrix) { Polarity = Polarity };
    }

    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work)
    {
        if (!OnTissue)
        {
            return PixelSelection.Keep(matrix, PixelSelection.WithValues(matrix, Label, Region), Exclude, work);
        }

        var namesLabel = Region is not null || IsBound(nameof(Label));
        var hasValue = namesLabel ? PixelSelection.WithValues(matrix, Label, Region) : null;
        var isTissue = TissueFinder.OnTissue(WithMatrixSetAside(matrix, work), work, weighsMatrix: Matrix is not null);
        bool[] isSelected = [.. isTissue.Select((onTissue, pixel) => onTissue && (hasValue?[pixel] ?? true))];
        return PixelSelection.Keep(TissueFinder.WithOutline(matrix, isTissue), isSelected, Exclude, work);
    }

    private PeakMatrix WithMatrixSetAside(PeakMatrix matrix, Work work)
    {
        if (Matrix is null || matrix.Provenance.HadMatrixRemoval)
        {
            return matrix;
        }

        // The result keeps these ions, so its history must not say that they were removed.
        var unrecorded = new Work(cancellation: work.Cancellation) { ThreadLimit = work.ThreadLimit };
        var search = choice is null
            ? MatrixIdentification.SearchAny(matrix, Polarity, new MatrixSearchOptions(), work)
            : MatrixAnnotation.Search(matrix, choice, new MatrixSearchOptions(), work);
        return MatrixRemoval.RemovePresent(search, unrecorded);
    }
}
