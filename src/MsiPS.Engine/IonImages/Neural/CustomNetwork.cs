using Microsoft.ML.OnnxRuntime;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>
/// Runs any ONNX feature extractor as Zhang et al. (2021) run Xception: each patch alone, at the network's input size.
/// </summary>
internal sealed class CustomNetwork : IPatchNetwork
{
    private readonly ModelFile file;
    private readonly InferenceSession session;
    private readonly ModelInput input;
    private readonly ModelOutput output;

    private CustomNetwork(ModelFile file, InferenceSession session)
    {
        this.file = file;
        this.session = session;
        input = ModelInput.Read(session, file);
        output = new ModelOutput(session, file, input);

        // A model need not declare its output's shape, so a black patch is run to learn it.
        FeatureCount = ComputeFeatures(new float[PatchWidth * PatchHeight]).Length;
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
            session = new InferenceSession(file.Path, options);
            var network = new CustomNetwork(file, session);

            // The network owns the session from here on.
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

    public void UpdateMaxima(float[] tile, int width, int height, float[] maxima)
    {
        var features = ComputeFeatures(tile);
        if (features.Length != maxima.Length)
        {
            throw file.Unusable("the length of its output changes from patch to patch");
        }

        for (var i = 0; i < maxima.Length; i++)
        {
            if (!float.IsFinite(features[i]))
            {
                throw file.Unusable("it gives values that are not finite");
            }

            maxima[i] = Math.Max(maxima[i], features[i]);
        }
    }

    public void Dispose() => session.Dispose();

    private static string Reason(OnnxRuntimeException failure) =>
        failure.Message.Replace('\n', ' ').Trim().TrimEnd('.');

    private float[] ComputeFeatures(float[] patch)
    {
        try
        {
            using var runOptions = new RunOptions();
            using var tensor = input.ToTensor(patch);
            using var results = session.Run(runOptions, [input.Name], [tensor], [output.Name]);
            return output.ToFeatures(results[0]);
        }
        catch (OnnxRuntimeException cause)
        {
            var fault = Invariant($"it fails on a patch of {PatchWidth} × {PatchHeight} pixels ({Reason(cause)})");
            throw file.Unusable(fault, cause);
        }
    }
}
