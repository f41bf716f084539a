using System.Buffers;
using System.Runtime.CompilerServices;
using Microsoft.ML.OnnxRuntime;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>
/// The default network: ResNet-18 (He et al. 2016), trained on ImageNet. It is fully convolutional, so one pass over a tile serves all its
/// patches: a patch's features are the means of the feature map over its window. Their square roots keep a few strong ones from ruling.
/// </summary>
internal sealed class ResNet : IPatchNetwork
{
    private const string Input = "Input247";

    /// <summary>The end of the third of the four stages. On phantoms, the earlier ones did worse, and the last was no better.</summary>
    private const string Layer = "ReLU347_Output_0";
    private const int Features = 256;
    private const int PixelsPerCell = 16;

    /// <summary>
    /// A patch is shown as small as the network allows, which shows it less noise, but with at most so many image pixels in one of its own.
    /// </summary>
    private const int MostShrinking = 4;

    /// <summary>The side of the images that it was trained on.</summary>
    private const int LargestPatchSide = 224;

    /// <summary>A pass then takes well under a second, and under 100 MB.</summary>
    private const int LargestTileSide = 768;

    private static readonly InputChannels Channels = new(InputScaling.Caffe);

    private readonly InferenceSession session;

    /// <summary>The cells of the feature map from one patch to the next: half a patch.</summary>
    private readonly int step;

    /// <param name="module">Holds the network.</param>
    /// <param name="patchCells">A patch's side in the image's pixels.</param>
    public ResNet(NeuralModule module, double patchCells)
    {
        step = (int)Math.Ceiling(Math.Min(patchCells / MostShrinking, LargestPatchSide) / (2 * PixelsPerCell));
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

    public int PatchWidth => 2 * step * PixelsPerCell;

    public int PatchHeight => PatchWidth;

    public int PatchesPerTile => (2 * LargestTileSide / PatchWidth) - 1;

    public void Raise(float[] tile, int width, int height, float[] maxima)
    {
        var length = Channels.Count * width * height;
        var input = ArrayPool<float>.Shared.Rent(length);
        Channels.Fill(tile.AsSpan(0, width * height), input);
        var shape = Channels.Shape(1, width, height);
        using (var value = OrtValue.CreateTensorValueFromMemory(OrtMemoryInfo.DefaultInstance, input.AsMemory(0, length), shape))
        {
            using var run = new RunOptions();
            using var outputs = session.Run(run, [Input], [value], [Layer]);
            Pool(outputs[0].GetTensorDataAsSpan<float>(), width / PixelsPerCell, height / PixelsPerCell, maxima);
        }

        ArrayPool<float>.Shared.Return(input);
    }

    public void Dispose() => session.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Mean(ReadOnlySpan<float> fromCorner, int stride, int side)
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

    [MethodImpl(Jit.Optimized)]
    private void Pool(ReadOnlySpan<float> maps, int width, int height, float[] maxima)
    {
        for (var feature = 0; feature < maxima.Length; feature++)
        {
            for (var top = 0; top + step < height; top += step)
            {
                for (var left = 0; left + step < width; left += step)
                {
                    var mean = Mean(maps.Slice((((feature * height) + top) * width) + left), width, 2 * step);
                    maxima[feature] = Math.Max(maxima[feature], (float)Math.Sqrt(mean));
                }
            }
        }
    }
}
