using MsiPS.Engine.IonImages;
using MsiPS.Engine.Numerics;

namespace MsiPS.Commands;

/// <summary>Ranks the other ions by how much their images are like one ion's.</summary>
/// <remarks>
/// <para>The similarity is the cosine between the two representations. For Smoothed images that is their correlation.
/// MedianThreshold is the co-localisation measure of Ovchinnikova et al. (2020). Empty and constant images are left
/// out.</para>
/// </remarks>
/// <example>
/// <code>$section | Find-SimilarIonImage -Mz 798.54 -First 5</code>
/// <para>Lists the five ions that are distributed most like m/z 798.54.</para>
/// </example>
/// <example>
/// <code>
/// $section | Find-SimilarIonImage 760.585 -Representation MedianThreshold -First 3 | Export-IonImage -Path ./alike
/// </code>
/// <para>Draws the three ions that co-localise best with m/z 760.585.</para>
/// </example>
/// <seealso cref="GroupIonImageCommand"/>
[Cmdlet(VerbsCommon.Find, "SimilarIonImage", DefaultParameterSetName = nameof(Mz)), OutputType(typeof(SimilarIonImage))]
public sealed class FindSimilarIonImageCommand : IonImageCommand
{
    /// <summary>
    /// The m/z to compare with, within the matrix's tolerance or the last digit typed. Each of several gets a ranking
    /// of its own.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Mz)), MzList]
    public TypedMz[] Mz { get; set; } = [];

    /// <summary>
    /// The ions to compare with, by their names from Add-MsiAnnotation.
    /// Each stands for all its adducts, unless one follows it, as in 'PC 34:1 [M+K]+'. A * stands for any text.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Compound))]
    [ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CompoundCompleter))]
    public string[]? Compound { get; set; }

    /// <summary>
    /// What stands for an image. Smoothed by default, or Regular for a matrix without positions. Neural needs the
    /// module MsiPS.Neural.
    /// </summary>
    [Parameter]
    public IonImageRepresentation Representation { get; set; }

    /// <summary>How many ions to give for each m/z; all by default.</summary>
    [Parameter, ValidateRange(1, int.MaxValue)]
    public int? First { get; set; }

    private protected override IonImageRepresentation? Kind => IsBound(nameof(Representation)) ? Representation : null;

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        SimilarImages.Find(matrix, matrix.IonsChosen(Mz, Compound, work)!, Represent(matrix, work), First, work);
}
