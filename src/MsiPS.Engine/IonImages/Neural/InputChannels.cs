using System.Runtime.CompilerServices;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>Turns a grey image into a network's input.</summary>
/// <param name="Scaling">What black and white become.</param>
/// <param name="Count">1 or 3.</param>
/// <param name="AreLast">Whether a pixel's channels lie together (NHWC), and not in planes (NCHW).</param>
internal sealed record InputChannels(InputScaling Scaling, int Count = 3, bool AreLast = false)
{
    private const int Green = 1;

    // ImageNet's channel statistics: torchvision's on a scale of 0 to 1, and Caffe's on one of 0 to 255.
    private static readonly float[] RgbMeans = [0.485f, 0.456f, 0.406f];
    private static readonly float[] RgbDeviations = [0.229f, 0.224f, 0.225f];
    private static readonly float[] BgrMeans = [103.06f, 115.90f, 123.15f];

    public long[] Shape(int batch, int width, int height) =>
        AreLast ? [batch, height, width, Count] : [batch, Count, height, width];

    [MethodImpl(Jit.Optimized)]
    public void Fill(ReadOnlySpan<float> grey, Span<float> input)
    {
        var stride = AreLast ? Count : 1;
        for (var channel = 0; channel < Count; channel++)
        {
            var (gain, black) = LinearScaling(Count == 1 ? Green : channel);
            var target = AreLast ? channel : channel * grey.Length;
            foreach (var value in grey)
            {
                input[target] = black + (gain * value);
                target += stride;
            }
        }
    }

    private (float Gain, float Black) LinearScaling(int channel) => Scaling switch
    {
        InputScaling.Symmetric => (2, -1),
        InputScaling.Unit => (1, 0),
        InputScaling.Byte => (255, 0),
        InputScaling.ImageNet => (1 / RgbDeviations[channel], -RgbMeans[channel] / RgbDeviations[channel]),
        _ => (255, -BgrMeans[channel]),
    };
}
