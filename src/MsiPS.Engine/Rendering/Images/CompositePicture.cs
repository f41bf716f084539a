using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Up to three pictures of the same pixels, as red, green and blue.</summary>
internal sealed record CompositePicture(
    PeakMatrix Matrix, string Key, string Title, IReadOnlyList<ValuePicture> Channels) : Picture(Matrix, Key, Title)
{
    public const int MostChannels = 3;

    private const double FullLevel = byte.MaxValue;

    private static readonly (Rgba Color, string Name)[] Primaries =
        [(Rgba.FromHex(0xFF0000), "Red"), (Rgba.FromHex(0x00FF00), "Green"), (Rgba.FromHex(0x0000FF), "Blue")];

    public static CompositePicture FromChannels(IReadOnlyList<ValuePicture> channels)
    {
        var matrix = channels[0].Matrix;
        if (channels.Count > MostChannels)
        {
            throw new MsiException(
                "TooManyChannels",
                ErrorKind.InvalidArgument,
                $"A composite has three colours, but {channels.Count} images of '{matrix.Name}' were given. "
                + "Give at most three, with -Mz or Select-Object -First 3.");
        }

        var key = "RGB_" + string.Join("_", channels.Select(channel => channel.Key));
        var title = string.Join(", ", channels.Select(channel => channel.ShortTitle));
        return new CompositePicture(matrix, key, title, channels) { Subject = channels[0].Subject };
    }

    public override Shading Shade(PictureOptions options)
    {
        // A channel without a picture stays dark.
        var levels = new byte[MostChannels][];
        Array.Fill(levels, new byte[Matrix.PixelCount]);

        var entries = new List<(Rgba Color, string Name)>();
        for (var i = 0; i < Channels.Count; i++)
        {
            var values = Channels[i].Values();
            var scale = Channels[i].IsSigned
                ? BetweenPercentiles(values, options)
                : ValueScale.Fit(values, isSigned: false, options);
            levels[i] = Array.ConvertAll(values, value => (byte)((FullLevel * scale.Share(value)) + 0.5));

            var range = $"{ColorBar.FormatNumber(scale.Low)} to {ColorBar.FormatNumber(scale.High)}";
            entries.Add((Primaries[i].Color, $"{Primaries[i].Name}: {Channels[i].Title}, {range}"));
        }

        var colors = new Rgba[Matrix.PixelCount];
        for (var pixel = 0; pixel < colors.Length; pixel++)
        {
            colors[pixel] = new Rgba(levels[0][pixel], levels[1][pixel], levels[2][pixel]);
        }

        return new Shading(colors, new Swatches(entries), pixel => levels.Max(channel => channel[pixel]) / FullLevel);
    }

    /// <summary>Signed values use the whole channel, from their lower percentile to their upper one.</summary>
    private static ValueScale BetweenPercentiles(float[] values, PictureOptions options)
    {
        var upperQuantile = options.ClipPercentile / 100;
        var copy = values.ToArray();
        var low = Quantiles.InPlace(copy, 1 - upperQuantile);
        var high = Quantiles.InPlace(copy, upperQuantile);
        return new ValueScale(low, high > low ? high : low + 1, IsClipped: true);
    }
}
