using MsiPS.Engine.Regions;

namespace MsiPS.Commands;

/// <summary>Keeps or drops pixels by their region, or by the value of any other label.</summary>
/// <remarks>
/// <para>The pixels keep their positions and their order, and every ion stays.</para>
/// </remarks>
/// <example>
/// <code>$section | Select-MsiPixel -Region OffTissue -Exclude</code>
/// <para>Drops the pixels that lie beside the tissue.</para>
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

    /// <summary>Drops the selected pixels and keeps the others.</summary>
    [Parameter]
    public SwitchParameter Exclude { get; set; }

    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work) =>
        PixelSelection.Keep(matrix, PixelSelection.WithValues(matrix, Label, Region), Exclude, work);
}
