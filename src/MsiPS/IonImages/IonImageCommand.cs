using MsiPS.Engine.IonImages.Neural;
using MsiPS.Engine.IonImages.Representations;

namespace MsiPS.Commands;

/// <summary>A cmdlet that turns ion images into vectors.</summary>
public abstract class IonImageCommand : PeakMatrixCommand
{
    private static readonly string[] ModelParameters = [nameof(InputScaling), nameof(InputSize), nameof(ModelOutput)];
    private static readonly string[] NeuralParameters = [nameof(PatchSize), nameof(PatchPixels), nameof(ModelPath)];

    /// <summary>
    /// The standard deviation, in pixels, of the Gaussian filter for Smoothed and Neural images; 0 for none. By default
    /// 2, and less in an image under 32 pixels long.
    /// </summary>
    [Parameter, ValidateRange(0.0, 50.0)]
    public double? Smoothing { get; set; }

    /// <summary>
    /// A patch's side in millimetres, for Neural images. By default 1.5, or a quarter of the image where the pixel size
    /// is unknown.
    /// </summary>
    [Parameter, ValidateRange(0.0001, 1000.0)]
    public double? PatchSize { get; set; }

    /// <summary>A patch's width in the image's pixels, in place of -PatchSize.</summary>
    [Parameter, ValidateRange(1, 100_000)]
    public int? PatchPixels { get; set; }

    /// <summary>
    /// An ONNX feature extractor, with channels first or last, to make Neural images with in place of ResNet-18.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? ModelPath { get; set; }

    /// <summary>
    /// What that model expects: Symmetric (-1 to 1, as Xception does), Unit (0 to 1), Byte (0 to 255), ImageNet
    /// (torchvision) or Caffe.
    /// </summary>
    [Parameter]
    public InputScaling InputScaling { get; set; } = ModelFile.DefaultScaling;

    /// <summary>A patch's side in that model's pixels, where the model leaves it free; 224 by default.</summary>
    [Parameter, ValidateRange(1, 2048)]
    public int? InputSize { get; set; }

    /// <summary>The name of that model's output that holds the features; its first by default.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? ModelOutput { get; set; }

    private protected RepresentationOptions Options { get; private set; } = new();

    /// <summary>The representation that was asked for by name, if any.</summary>
    private protected abstract IonImageRepresentation? Kind { get; }

    private protected override void Prepare()
    {
        var kind = Kind;
        if (kind is null && NeuralParameters.Any(IsBound))
        {
            kind = IonImageRepresentation.Neural;
        }

        var isNeural = kind == IonImageRepresentation.Neural;
        var isSmoothed = kind is null or IonImageRepresentation.Smoothed or IonImageRepresentation.Neural;
        RefuseTogether(nameof(PatchSize), nameof(PatchPixels));
        RefuseUnless(ModelPath is not null, "-ModelPath", ModelParameters);
        RefuseUnless(isNeural, "-Representation Neural", NeuralParameters);
        RefuseUnless(isSmoothed, "-Representation Smoothed or Neural", nameof(Smoothing));

        Options = new RepresentationOptions
        {
            Kind = kind,
            Smoothing = Smoothing,
            PatchSize = PatchSize,
            PatchPixels = PatchPixels,
            OpenNetwork = isNeural ? FindNetwork() : null,
        };
    }

    private protected Representation Represent(PeakMatrix matrix, Work work) =>
        Representation.Choose(matrix, Options, work);

    /// <summary>Refuses parameters that would have no effect.</summary>
    private protected void RefuseUnless(bool isMet, string condition, params string[] parameters)
    {
        if (!isMet && parameters.FirstOrDefault(IsBound) is { } parameter)
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                $"-{parameter} works only with {condition}. Use that, or leave -{parameter} out.");
        }
    }

    /// <summary>Finds the files now, so that a missing one stops the cmdlet before it takes any matrix.</summary>
    private Func<double, IPatchNetwork> FindNetwork()
    {
        var file = ModelPath is null
            ? null
            : new ModelFile(ExistingFile(ModelPath), InputScaling, InputSize, ModelOutput);
        var module = NeuralModuleSearch.Find(InvokeCommand);
        return patchCells => file is null ? new ResNet(module, patchCells) : CustomNetwork.Open(module, file);
    }
}
