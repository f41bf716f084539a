using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Commands;

/// <summary>Gives each ion's neural ion image: the features that a pre-trained network finds in it.</summary>
/// <remarks>
/// <para>The image is smoothed and covered with patches that overlap by half. The vector holds each feature's largest
/// value over the patches, so it says what the image shows and hardly where. It does not depend on the other ions. An
/// empty or constant image gives zeros.</para>
/// <para>The default network is ResNet-18 up to its third stage, with 256 features. Any network needs the companion
/// module MsiPS.Neural, beside MsiPS or on the module path. Nothing is downloaded.</para>
/// </remarks>
/// <example>
/// <code>$section | Get-IonImageEmbedding -Mz 760.585, 798.541</code>
/// <para>Gives the vectors of two ions.</para>
/// </example>
/// <example>
/// <code>($section | Get-IonImageEmbedding -Mz 798.541 -PatchSize 2).Vector | Measure-Object -Maximum</code>
/// <para>Uses patches of 2 mm, and finds the strongest feature's value.</para>
/// </example>
/// <seealso cref="GroupIonImageCommand"/>
[Cmdlet(VerbsCommon.Get, "IonImageEmbedding"), OutputType(typeof(IonImageEmbedding))]
public sealed class GetIonImageEmbeddingCommand : IonImageCommand
{
    /// <summary>
    /// The m/z values; all ions by default. Each matches within the matrix's tolerance or the last digit typed.
    /// </summary>
    [Parameter(Position = 0), MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>
    /// Ions by their names from Add-MsiAnnotation.
    /// Each stands for all its adducts, unless one follows it, as in 'PC 34:1 [M+K]+'. A * stands for any text.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CompoundCompleter))]
    public string[]? Compound { get; set; }

    private protected override IonImageRepresentation? Kind => IonImageRepresentation.Neural;

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        NeuralImages.Embeddings(matrix, matrix.IonsChosen(Mz, Compound, work) ?? matrix.AllIons(), Options, work);
}
