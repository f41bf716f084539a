using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>The image input of a user's model, as the model declares it.</summary>
internal sealed record ModelInput(string Name, TensorElementType Type, InputChannels Channels, int Batch, int Width, int Height)
{
    private const int UsualSize = 224;
    private const int MostValues = 1 << 26;

    public static ModelInput Read(InferenceSession session, ModelFile file)
    {
        if (session.InputNames is not [var name])
        {
            throw file.Unusable($"it has {Prose.Count(session.InputNames.Count, "input")}");
        }

        var declared = session.InputMetadata[name];
        var axes = declared.IsTensor ? declared.Dimensions : [];
        var shape = string.Join(", ", axes.Select(axis => axis > 0 ? Invariant($"{axis}") : "any"));
        var (areLast, channels, height, width) = axes switch
        {
            [_, 1 or 3, _, _] => (false, axes[1], axes[2], axes[3]),
            [_, _, _, 1 or 3] => (true, axes[3], axes[1], axes[2]),

            // Some exporters leave even the channels free.
            [_, <= 0, _, _] when declared.SymbolicDimensions[3].Contains("channel", StringComparison.OrdinalIgnoreCase) =>
                (true, 3, axes[1], axes[2]),
            [_, <= 0, _, _] => (false, 3, axes[2], axes[3]),
            _ => throw file.Unusable($"its input '{name}' has the shape [{shape}]"),
        };
        if (file.Size is { } size && ((width > 0 && width != size) || (height > 0 && height != size)))
        {
            throw new MsiException(
                "ModelSizeFixed", ErrorKind.InvalidArgument, $"'{file.Path}' takes only the shape [{shape}]. Leave -InputSize out.");
        }

        int Side(int length) => length > 0 ? length : file.Size ?? UsualSize;
        var scaling = declared.ElementDataType == TensorElementType.UInt8 ? InputScaling.Byte : file.Scaling;
        var input = new ModelInput(
            name, declared.ElementDataType, new(scaling, channels, areLast), Math.Max(1, axes[0]), Side(width), Side(height));
        if (input.Type is not (TensorElementType.Float or TensorElementType.Float16 or TensorElementType.Double or TensorElementType.UInt8))
        {
            throw file.Unusable($"its input '{name}' takes {input.Type} values");
        }

        var values = (double)input.Batch * channels * input.Width * input.Height;
        return values <= MostValues ? input : throw file.Unusable($"its input [{shape}] is too large");
    }

    /// <summary>Where the model insists on a batch, the patch comes first and the rest stays zero.</summary>
    public OrtValue ValueOf(float[] patch)
    {
        var (values, shape) = (new float[Batch * Channels.Count * Width * Height], Channels.Shape(Batch, Width, Height));
        Channels.Fill(patch.AsSpan(0, Width * Height), values);
        return Type switch
        {
            TensorElementType.Float => OrtValue.CreateTensorValueFromMemory(values, shape),
            TensorElementType.Float16 => OrtValue.CreateTensorValueFromMemory(Array.ConvertAll(values, value => (Float16)value), shape),
            TensorElementType.Double => OrtValue.CreateTensorValueFromMemory(Array.ConvertAll(values, value => (double)value), shape),
            _ => OrtValue.CreateTensorValueFromMemory(Array.ConvertAll(values, value => (byte)Math.Round(value)), shape),
        };
    }
}
