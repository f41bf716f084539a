using System.Buffers;
using System.Runtime.CompilerServices;
using Microsoft.ML.OnnxRuntime;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>
/// The default network: ResNet-18 (He et al. 2016), trained on ImageNet. It is fully convolutional, so one pass over a
/// tile serves all its patches: a patch's features are the means of the feature map over its window. Their square roots
/// are taken, so that a few strong features do not dominate.
/// </summary>
internal sealed class ResNet : IPatchNetwork
{
    private const string InputName = "Input247";

    /// <summary>
    /// The end of the third of the four stages. On phantoms, the earlier ones did worse, and the last was no better.
    /// </summary>
    private const string LayerName = "ReLU347_Output_0";

    private const int LayerFeatureCount = 256;

    /// <summary>The network's pixels along one cell of that layer's feature map.</summary>
    private const int LayerStride = 16;

    /// <summary>
    /// A patch is shown as small as the network allows, which averages out noise. It is shrunk by at most this factor,
    /// or small structures would be averaged out too.
    /// </summary>
    private const int MostShrinking = 4;

    /// <summary>The side of the images that the network was trained on.</summary>
    private const int LargestPatchSide = 224;

    /// <summary>A pass over such a tile takes well under a second, and under 100 MB.</summary>
    private const int LargestTileSide = 768;

    private static readonly InputChannels Channels = new(InputScaling.Caffe);

    private readonly InferenceSession session;

    /// <summary>The cells of the feature map from one patch to the next: half a patch.</summary>
    private readonly int patchStep;

    /// <param name="module">Holds the network.</param>
    /// <param name="patchCells">A patch's side in the image's pixels.</param>
    public ResNet(NeuralModule module, double patchCells)
    {
        var leastPatchSide = Math.Min(patchCells / MostShrinking, LargestPatchSide);
        patchStep = (int)Math.Ceiling(leastPatchSide / (2 * LayerStride));

        using var options = OnnxRuntime.NewOptions(module);
        try
        {
            var model = OnnxGraph.TruncateAt(File.ReadAllBytes(module.NetworkPath), InputName, LayerName);
            session = new InferenceSession(model, options);
        }
        catch (Exception cause) when (cause is InvalidDataException or OnnxRuntimeException)
        {
            throw NeuralModule.Damaged(module.NetworkPath, "is not the ResNet-18 that MsiPS needs", cause);
        }
    }

    public int FeatureCount => LayerFeatureCount;

    public int PatchWidth => 2 * patchStep * LayerStride;

    public int PatchHeight => PatchWidth;

    /// <summary>n patches that overlap by half are (n + 1) / 2 patches long.</summary>
    public int PatchesPerTile => (2 * LargestTileSide / PatchWidth) - 1;

    public void UpdateMaxima(float[] tile, int width, int height, float[] maxima)
    {
        var length = Channels.Count * width * height;
        var buffer = ArrayPool<float>.Shared.Rent(length);
        Channels.Fill(tile.AsSpan(0, width * height), buffer);

        var input = buffer.AsMemory(0, length);
        var shape = Channels.Shape(batch: 1, width, height);
        using (var tensor = OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, input, shape))
        {
            using var runOptions = new RunOptions();
            using var results = session.Run(runOptions, [InputName], [tensor], [LayerName]);
            PoolPatches(results[0].GetTensorDataAsSpan<float>(), width / LayerStride, height / LayerStride, maxima);
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    public void Dispose() => session.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float WindowMean(ReadOnlySpan<float> fromCorner, int stride, int side)
    {
        float sum = 0;
        for (var row = 0; row < side; row++)
        {
            foreach (var value in fromCorner.Slice(row * stride, side))
            {
                sum += value;
            }
        }

        return sum / (side * side);
    }

    /// <summary>Takes the mean of each feature map within each patch, and the maximum over the patches.</summary>
    [MethodImpl(Jit.Optimized)]
    private void PoolPatches(ReadOnlySpan<float> featureMaps, int width, int height, float[] maxima)
    {
        for (var feature = 0; feature < maxima.Length; feature++)
        {
            var map = featureMaps.Slice(feature * height * width);
            for (var top = 0; top + patchStep < height; top += patchStep)
            {
                for (var left = 0; left + patchStep < width; left += patchStep)
                {
                    var mean = WindowMean(map.Slice((top * width) + left), width, 2 * patchStep);
                    maxima[feature] = Math.Max(maxima[feature], (float)Math.Sqrt(mean));
                }
            }
        }
    }
}
