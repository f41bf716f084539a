using MsiPS.Engine.Regions.Tissue;
using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>
/// Keeps or drops pixels by their region, by the value of any other label, or by whether they lie on the tissue.
/// </summary>
/// <remarks>
/// <para>The pixels keep their positions and their order, and every ion stays.</para>
/// <para>
/// -OnTissue needs no label. In each sample, it takes for the slide what lies along the edge of the acquisition and
/// lacks the ions of the rest, and holes with the same spectra. Failing that, it looks for a far darker surround. Where
/// it finds neither, it warns and selects every pixel. It also warns where what it takes for the slide may be faint
/// tissue.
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
/// <seealso cref="GetMsiPixelCommand"/>
[Cmdlet(VerbsCommon.Select, "MsiPixel"), OutputType(typeof(PeakMatrix))]
public sealed class SelectMsiPixelCommand : ShaperCommand
{
    /// <summary>The values of the label to select. Without it, every pixel that has a value is selected.</summary>
    [Parameter(Position = 0), Alias("Value"), ValidateNotNullOrEmpty]
    public string[]? Region { get; set; }

    /// <summary>The label that -Region refers to.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string Label { get; set; } = MsiPS.Label.Region;

    /// <summary>Selects the pixels on the tissue. With -Region, selects those that are both.</summary>
    [Parameter]
    public SwitchParameter OnTissue { get; set; }

    /// <summary>Drops the selected pixels and keeps the others.</summary>
    [Parameter]
    public SwitchParameter Exclude { get; set; }

    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work) =>
        PixelSelection.Keep(matrix, SelectedPixels(matrix, work), Exclude, work);

    private bool[] SelectedPixels(PeakMatrix matrix, Work work)
    {
        var namesLabel = Region is not null || IsBound(nameof(Label));
        if (OnTissue && !namesLabel)
        {
            return TissueFinder.OnTissue(matrix, work);
        }

        var hasValue = PixelSelection.WithValues(matrix, Label, Region);
        if (!OnTissue)
        {
            return hasValue;
        }

        var isTissue = TissueFinder.OnTissue(matrix, work);
        return [.. hasValue.Zip(isTissue, (inRegion, onTissue) => inRegion && onTissue)];
    }
}
