using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>The user's own feature extractor.</summary>
/// <param name="Path">An ONNX file.</param>
/// <param name="Scaling">What it expects for black and white.</param>
/// <param name="Size">A patch's side in its pixels, where the model leaves that free.</param>
/// <param name="Output">Null takes the first.</param>
internal sealed record ModelFile(string Path, InputScaling Scaling = ModelFile.DefaultScaling, int? Size = null, string? Output = null)
{
    public const InputScaling DefaultScaling = InputScaling.Symmetric;

    public MsiException Unusable(string fault, Exception? cause = null) => new(
        "ModelUnusable",
        ErrorKind.InvalidData,
        $"'{Path}' is no usable model: {fault}. Give an ONNX file with one image input of 1 or 3 channels, and features as its output.",
        cause);
}

/// <summary>Runs any ONNX feature extractor as Zhang et al. (2021) run Xception: each patch alone, at the network's input size.</summary>
internal sealed class CustomNetwork : IPatchNetwork
{
    private readonly ModelFile file;
    private readonly InferenceSession session;
    private readonly ModelInput input;
    private readonly string output;

    private CustomNetwork(ModelFile file, InferenceSession session)
    {
        (this.file, this.session, input) = (file, session, ModelInput.Read(session, file));
        output = file.Output ?? (session.OutputNames is [var first, ..] ? first : throw file.Unusable("it has no output"));
        if (!session.OutputNames.Contains(output))
        {
            throw new MsiException(
                "ModelOutputNotFound",
                ErrorKind.ObjectNotFound,
                $"'{file.Path}' has no output '{output}'. Use one of {Prose.Quoted(session.OutputNames)}.");
        }

        FeatureCount = Features(new float[PatchWidth * PatchHeight]).Length;
    }

    public int FeatureCount { get; }

    public int PatchWidth => input.Width;

    public int PatchHeight => input.Height;

    public int PatchesPerTile => 1;

    public static CustomNetwork Open(NeuralModule module, ModelFile file)
    {
        using var options = OnnxRuntime.NewOptions(module);
        InferenceSession? session = null;
        try
        {
            var network = new CustomNetwork(file, session = new InferenceSession(file.Path, options));
            session = null;
            return network;
        }
        catch (OnnxRuntimeException cause)
        {
            throw file.Unusable($"ONNX Runtime cannot load it ({Reason(cause)})", cause);
        }
        finally
        {
            session?.Dispose();
        }
    }

    public void Raise(float[] tile, int width, int height, float[] maxima)
    {
        var features = Features(tile);
        if (features.Length != maxima.Length)
        {
            throw file.Unusable("the length of its output changes from patch to patch");
        }

        for (var i = 0; i < maxima.Length; i++)
        {
            maxima[i] = float.IsFinite(features[i])
                ? Math.Max(maxima[i], features[i])
                : throw file.Unusable("it gives values that are not finite");
        }
    }

    public void Dispose() => session.Dispose();

    private static string Reason(OnnxRuntimeException failure) => failure.Message.Replace('\n', ' ').Trim().TrimEnd('.');

    private float[] Features(float[] patch)
    {
        try
        {
            using var run = new RunOptions();
            using var value = input.ValueOf(patch);
            using var outputs = session.Run(run, [input.Name], [value], [output]);
            return outputs[0].IsTensor
                ? Pooled(Values(outputs[0]), outputs[0].GetTensorTypeAndShape().Shape)
                : throw file.Unusable("its output is no tensor");
        }
        catch (OnnxRuntimeException cause)
        {
            throw file.Unusable(Invariant($"it fails on a patch of {PatchWidth} × {PatchHeight} pixels ({Reason(cause)})"), cause);
        }
    }

    private float[] Values(OrtValue tensor) => tensor.GetTensorTypeAndShape().ElementDataType switch
    {
        TensorElementType.Float => tensor.GetTensorDataAsSpan<float>().ToArray(),
        TensorElementType.Float16 => Array.ConvertAll(tensor.GetTensorDataAsSpan<Float16>().ToArray(), value => (float)value),
        TensorElementType.Double => Array.ConvertAll(tensor.GetTensorDataAsSpan<double>().ToArray(), value => (float)value),
        var other => throw file.Unusable($"its output '{output}' holds {other} values, and features are floating-point numbers"),
    };

    /// <summary>A vector stands as it is. A feature map is averaged over its cells, and a transformer's output over its tokens.</summary>
    private float[] Pooled(float[] values, long[] shape)
    {
        var axes = shape.Length > 1 && shape[0] == input.Batch ? shape.Skip(1).ToArray() : shape;
        var length = (int)axes.Aggregate(1L, (product, axis) => product * axis);
        var areFirst = axes.Length == 3 && HasFeaturesFirst(axes);
        var count = axes.Count(axis => axis > 1) <= 1 ? length : (int)(areFirst ? axes[0] : axes[^1]);
        if (length < 2 || axes.Length > 3)
        {
            throw file.Unusable(
                Invariant($"its output '{output}' has the shape [{string.Join(", ", shape)}], which is no vector or map of features"));
        }

        var (means, cells) = (new float[count], length / count);
        for (var i = 0; i < length; i++)
        {
            means[areFirst ? i / cells : i % count] += values[i] / cells;
        }

        return means;
    }

    /// <summary>
    /// A square patch gives a square map, whose sides tell where the features are. Otherwise they lie where the input's channels do.
    /// </summary>
    private bool HasFeaturesFirst(long[] axes) =>
        PatchWidth == PatchHeight && (axes[0] == axes[1]) != (axes[1] == axes[2]) ? axes[1] == axes[2] : !input.Channels.AreLast;
}
