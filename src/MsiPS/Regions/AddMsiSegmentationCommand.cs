using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Regions;

namespace MsiPS.Commands;

/// <summary>Divides the pixels into regions of similar spectra.</summary>
/// <remarks>
/// <para>
/// The regions are named 1, 2, 3 and so on from the largest to the smallest, and replace a label of the same name.
/// Remove matrix peaks and normalise first. Segment a merged study as a whole: a region then means the same in every
/// sample. Any data can be cut into regions, so there is a warning when they are no more distinct than those of a
/// single tissue.
/// </para>
/// <para>
/// With -Radius, each pixel is first averaged with those of its neighbours that resemble it, which removes speckle and
/// keeps edges. Neighbours never come from another sample or z plane.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $segmented = $section | ConvertTo-MsiNormalized | Add-MsiSegmentation -AutoCount -AutoRadius
/// $segmented.History[-1].Details
/// </code>
/// <para>Takes the number of regions and the smoothing from the data, and shows what was chosen.</para>
/// </example>
/// <example>
/// <code>
/// $section | ConvertTo-MsiNormalized | Add-MsiSegmentation -Count 5 |
///     Get-MsiPixel | Group-Object Region -NoElement
/// </code>
/// <para>Finds five regions and counts their pixels.</para>
/// </example>
/// <example>
/// <code>$section | ConvertTo-MsiNormalized | Add-MsiSegmentation -Count 5 -Radius 2 -Label Segment</code>
/// <para>Finds smoother regions, and keeps them beside the label Region.</para>
/// </example>
/// <seealso cref="GetKeyIonCommand"/>
[Cmdlet(VerbsCommon.Add, "MsiSegmentation"), OutputType(typeof(PeakMatrix))]
public sealed class AddMsiSegmentationCommand : ShaperCommand
{
    /// <summary>The number of regions.</summary>
    [Parameter(Position = 0), ValidateRange(2, 255)]
    public int Count { get; set; } = Segmentation.DefaultCount;

    /// <summary>Finds as many regions as are distinct, in place of -Count. That may be a single one.</summary>
    [Parameter]
    public SwitchParameter AutoCount { get; set; }

    /// <summary>How many pixels to each side are smoothed over. 1 or 2 suits most images; 0 does not smooth.</summary>
    [Parameter, ValidateRange(0, 20)]
    public int Radius { get; set; }

    /// <summary>Chooses a radius from 0 to 3: the least that removes speckle and shows the regions.</summary>
    [Parameter]
    public SwitchParameter AutoRadius { get; set; }

    /// <summary>
    /// Log lets weak ions count as much as strong ones. None is plain k-means on the intensities, as in the paper on
    /// key ions.
    /// </summary>
    [Parameter]
    public SegmentationTransform Transform { get; set; }

    /// <summary>The name of the label that gets the regions.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string Label { get; set; } = MsiPS.Label.Region;

    /// <summary>How often k-means starts afresh. The tightest result is kept.</summary>
    [Parameter, ValidateRange(1, 1000)]
    public int StartCount { get; set; } = KMeans.DefaultStarts;

    /// <summary>Chooses the random starts. The same seed gives the same regions.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    private protected override void Prepare()
    {
        if (AutoCount)
        {
            RefuseTogether(nameof(AutoCount), nameof(Count));
        }

        if (AutoRadius)
        {
            RefuseTogether(nameof(AutoRadius), nameof(Radius));
        }
    }

    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work)
    {
        int? count = AutoCount ? null : Count;
        int? radius = AutoRadius ? null : Radius;
        return new Segmentation(count, radius, StartCount, Seed) { Transform = Transform }.Apply(matrix, Label, work);
    }
}
