using MsiPS.Engine.Numerics;
using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>Divides each pixel's spectrum by a measure of its overall intensity.</summary>
/// <remarks>
/// <para>
/// The measure is taken over the ions that are in the matrix, so remove matrix peaks first. Zeros stay zeros.
/// </para>
/// <para>
/// A few chosen ions do not stand for the pixel, and give a warning. Use RawTic for those: it needs a matrix that was
/// imported from spectra and is not yet normalised.
/// </para>
/// <para>A pixel whose measure is zero, such as an empty one, becomes all zeros.</para>
/// </remarks>
/// <example>
/// <code>$section | ConvertTo-MsiNormalized</code>
/// <para>Makes each pixel sum to 1.</para>
/// </example>
/// <example>
/// <code>$section | ConvertTo-MsiNormalized -ReferenceMz 760.585</code>
/// <para>Gives every intensity as a multiple of one ion's, as for an internal standard.</para>
/// </example>
/// <example>
/// <code>Import-MsiImzml section.imzML -Mz 760.585, 798.541 | ConvertTo-MsiNormalized RawTic</code>
/// <para>Gives two ions as shares of each pixel's whole spectrum.</para>
/// </example>
[Cmdlet(VerbsData.ConvertTo, "MsiNormalized"), OutputType(typeof(PeakMatrix))]
public sealed class ConvertToMsiNormalizedCommand : ShaperCommand
{
    /// <summary>
    /// The divisor: Tic, the sum; Rms, the root mean square over all ions; Max, the largest value; Median, the median
    /// of the detected values; Reference, the sum of the -ReferenceMz ions; RawTic, the sum of the whole spectrum as it
    /// was stored.
    /// </summary>
    [Parameter(Position = 0)]
    public NormalizationMethod Method { get; set; } = NormalizationMethod.Tic;

    /// <summary>The ions to divide by. It implies -Method Reference.</summary>
    [Parameter, Alias("Mz"), MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? ReferenceMz { get; set; }

    /// <summary>
    /// Ions to divide by, by their names from Add-MsiAnnotation. It implies -Method Reference.
    /// Each stands for all its adducts, unless one follows it, as in 'PC 34:1 [M+K]+'. A * stands for any text.
    /// </summary>
    [Parameter, Alias("Compound"), ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CompoundCompleter))]
    public string[]? ReferenceCompound { get; set; }

    private protected override void Prepare()
    {
        var asksForReference = Method == NormalizationMethod.Reference;
        var hasReference = ReferenceMz is not null || ReferenceCompound is not null;
        if (IsBound(nameof(Method)) && asksForReference != hasReference)
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                "-Method Reference and -ReferenceMz or -ReferenceCompound go together. Give both, or neither.");
        }
    }

    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work) =>
        matrix.IonsChosen(ReferenceMz, ReferenceCompound, work) is { } ions
            ? Normalization.ToReference(matrix, ions, work)
            : Normalization.Apply(matrix, Method, work);
}
