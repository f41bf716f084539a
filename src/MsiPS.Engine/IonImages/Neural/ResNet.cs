using System.Buffers;
using System.Runtime.CompilerServices;
using Microsoft.ML.OnnxRuntime;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>
/// The default network: ResNet-18 (He et al. 2016), trained on ImageNet. It is fully convolutional, so one pass over a tile serves all its
/// patches: a patch's features are the means of the feature map over its window.
/// </summary>
internal sealed class ResNet : IPatchNetwork
{
    private const string Input = "Input247";

    /// <summary>The end of the third of the four stages. On phantoms, the earlier ones responded more to speckle, and the last was no better.</summary>
    private const string Layer = "ReLU347_Output_0";
    private const int Features = 256;
    private const int PixelsPerCell = 16;

    /// <summary>A patch's side. Enlarging it further shows the network more of the noise and no more of the pattern.</summary>
    private const int Side = 2 * PixelsPerCell;

    /// <summary>A pass then takes well under a second, and under 100 MB.</summary>
    private const int LargestTileSide = 768;

    private static readonly InputChannels Channels = new(InputScaling.Caffe);

    private readonly InferenceSession session;

    public ResNet(NeuralModule module)
    {
        using var options = OnnxRuntime.NewOptions(module);
        try
        {
            session = new InferenceSession(OnnxGraph.UpTo(File.ReadAllBytes(module.NetworkPath), Input, Layer), options);
        }
        catch (Exception cause) when (cause is InvalidDataException or OnnxRuntimeException)
        {
            throw NeuralModule.Damaged(module.NetworkPath, "is not the ResNet-18 that MsiPS needs", cause);
        }
    }

    public int FeatureCount => Features;

    public int PatchWidth => Side;

    public int PatchHeight => Side;

    public int PatchesPerTile => (2 * LargestTileSide / Side) - 1;

    public void Raise(float[] tile, int width, int height, float[] maxima)
    {
        var length = Channels.Count * width * height;
        var input = ArrayPool<float>.Shared.Rent(length);
        Channels.Fill(tile.AsSpan(0, width * height), input);
        using (var value = OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, input.AsMemory(0, length), Channels.Shape(1, width, height)))
        {
            using var run = new RunOptions();
            using var outputs = session.Run(run, [Input], [value], [Layer]);
            Pool(outputs[0].GetTensorDataAsSpan<float>(), width / PixelsPerCell, height / PixelsPerCell, maxima);
        }

        ArrayPool<float>.Shared.Return(input);
    }

    public void Dispose() => session.Dispose();

    /// <summary>A patch is 2 × 2 cells of the map, and the next one starts a cell further.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Pool(ReadOnlySpan<float> maps, int width, int height, float[] maxima)
    {
        for (var feature = 0; feature < maxima.Length; feature++)
        {
            for (var row = 0; row < height - 1; row++)
            {
                var cells = maps.Slice(((feature * height) + row) * width, 2 * width);
                for (var left = 0; left < width - 1; left++)
                {
                    maxima[feature] = Math.Max(maxima[feature], (cells[left] + cells[left + 1] + cells[width + left] + cells[width + left + 1]) / 4);
                }
            }
        }
    }
}
