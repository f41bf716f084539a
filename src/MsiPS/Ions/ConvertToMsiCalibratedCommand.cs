using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks.Identification;
using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>Corrects the m/z of a peak matrix by the MALDI matrix's clusters, a list or known masses.</summary>
/// <remarks>
/// <para>
/// It fits an offset in ppm or in daltons, a slope or a bow, whichever is the simplest that the calibrants support, and
/// takes it off every m/z. Intensities do not change. It works on tables as well as on imported spectra.
/// </para>
/// <para>
/// Clusters or a list that match no better than chance are an error. Reference masses that chance could have matched
/// move the axis with a warning. The last step of the history, or -Verbose, says what was fitted.
/// </para>
/// <para>Recalibrate before removing matrix peaks, selecting ions or merging. All pixels move alike.</para>
/// </remarks>
/// <example>
/// <code>($section | ConvertTo-MsiCalibrated -Calibrant DHB).History[-1].Details</code>
/// <para>Recalibrates on the clusters of DHB, and shows the error that was found.</para>
/// </example>
/// <example>
/// <code>$section | ConvertTo-MsiCalibrated -ReferenceMz 734.5694, 760.5851, 798.5410</code>
/// <para>Recalibrates on three lipids, which confirm each other.</para>
/// </example>
/// <example>
/// <code>$section | ConvertTo-MsiCalibrated -Database Lipids</code>
/// <para>Recalibrates on whichever lipids, metabolites and matrix clusters are recognised.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "MsiCalibrated", DefaultParameterSetName = CalibrantSet), OutputType(typeof(PeakMatrix))]
public sealed class ConvertToMsiCalibratedCommand : ShaperCommand
{
    private const string CalibrantSet = "Calibrant";
    private const string ReferenceSet = "ReferenceMz";
    private const string DatabaseSet = "Database";

    private MatrixFamily? family;

    /// <summary>
    /// The MALDI matrix: a preset, a formula, or Auto for the preset that the data support. Its clusters are found
    /// automatically.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = CalibrantSet)]
    [ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string? Calibrant { get; set; }

    /// <summary>
    /// The exact m/z of strong ions, to four decimals. One corrects an offset in ppm, two that lie far apart a slope
    /// too, and four a bow. Three or more confirm each other.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = ReferenceSet), MzList]
    public TypedMz[]? ReferenceMz { get; set; }

    /// <summary>
    /// A built-in list, Lipids or Metabolites, of which some ions are in the sample. The other list and the clusters of
    /// the matrix presets help.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = DatabaseSet)]
    public CompoundDatabase[]? Database { get; set; }

    /// <summary>States the polarity of a matrix that has none, as from a table. Without it, both are tried.</summary>
    [Parameter(ParameterSetName = CalibrantSet), Parameter(ParameterSetName = DatabaseSet)]
    public Polarity Polarity { get; set; }

    private protected override void Prepare() =>
        family = Calibrant is null || MatrixNames.IsAuto(Calibrant) ? null : MatrixPresets.Resolve(Calibrant);

    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work)
    {
        if (Database is not null)
        {
            var list = CompoundList.Join(Database.Distinct().Select(CompoundList.BuiltIn));
            return MatrixCalibration.OnList(matrix, list, Polarity, work);
        }

        if (Calibrant is null)
        {
            return MatrixCalibration.OnReferences(matrix, [.. ReferenceMz!.Select(mz => mz.Value).Distinct()], work);
        }

        return MatrixCalibration.OnClusters(matrix, family ?? IdentifyCalibrant(matrix, work), Polarity, work);
    }

    private MatrixFamily IdentifyCalibrant(PeakMatrix matrix, Work work) =>
        MatrixIdentification.Identify(matrix, Polarity, work) ?? throw new MsiException(
            "CalibrantNotFound",
            ErrorKind.ObjectNotFound,
            $"'{matrix.Name}' shows no matrix to recalibrate on. Name it, or give known masses with -ReferenceMz.");
}
