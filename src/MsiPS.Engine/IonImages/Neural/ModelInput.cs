using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>The image input of a user's model, as the model declares it.</summary>
internal sealed record ModelInput(
    string Name, TensorElementType Type, InputChannels Channels, int Batch, int Width, int Height)
{
    /// <summary>For a side that the model leaves free. Most networks for ImageNet are trained at this size.</summary>
    private const int UsualSide = 224;

    /// <summary>Each thread allocates the input for each patch, and this is 256 MB of float32.</summary>
    private const int MostValues = 1 << 26;

    private static readonly TensorElementType[] SupportedTypes =
        [TensorElementType.Float, TensorElementType.Float16, TensorElementType.Double, TensorElementType.UInt8];

    public static ModelInput Read(InferenceSession session, ModelFile file)
    {
        if (session.InputNames is not [var name])
        {
            throw file.Unusable($"it has {Prose.Count(session.InputNames.Count, "input")}");
        }

        var declared = session.InputMetadata[name];
        var axes = declared.IsTensor ? declared.Dimensions : [];
        var shapeText = string.Join(", ", axes.Select(axis => IsFixed(axis) ? Invariant($"{axis}") : "any"));
        var channels = FindChannels(axes, declared, file.Scaling)
            ?? throw file.Unusable($"its input '{name}' has the shape [{shapeText}]");

        var height = channels.AreLast ? axes[1] : axes[2];
        var width = channels.AreLast ? axes[2] : axes[3];
        if (Contradicts(file.Size, width) || Contradicts(file.Size, height))
        {
            throw new MsiException(
                "ModelSizeFixed",
                ErrorKind.InvalidArgument,
                $"'{file.Path}' takes only the shape [{shapeText}]. Leave -InputSize out.");
        }

        var type = declared.ElementDataType;
        if (!SupportedTypes.Contains(type))
        {
            throw file.Unusable($"its input '{name}' takes {type} values");
        }

        int Side(int axis) => IsFixed(axis) ? axis : file.Size ?? UsualSide;
        var input = new ModelInput(name, type, channels, Math.Max(1, axes[0]), Side(width), Side(height));
        if ((double)input.Batch * channels.Count * input.Width * input.Height > MostValues)
        {
            throw file.Unusable($"its input [{shapeText}] is too large");
        }

        return input;
    }

    /// <summary>Where the model insists on a batch, the patch comes first and the rest stays zero.</summary>
    public OrtValue ToTensor(float[] patch)
    {
        var values = new float[Batch * Channels.Count * Width * Height];
        Channels.Fill(patch.AsSpan(0, Width * Height), values);

        return Type switch
        {
            TensorElementType.Float => Wrap(values),
            TensorElementType.Float16 => Wrap(Array.ConvertAll(values, value => (Float16)value)),
            TensorElementType.Double => Wrap(Array.ConvertAll(values, value => (double)value)),
            _ => Wrap(Array.ConvertAll(values, value => (byte)Math.Round(value))),
        };
    }

    /// <summary>ONNX Runtime gives a free axis a length of zero or less.</summary>
    private static bool IsFixed(int axis) => axis > 0;

    private static bool Contradicts(int? askedSide, int axis) =>
        askedSide is not null && IsFixed(axis) && axis != askedSide;

    /// <summary>Null for a shape that is no batch of grey or colour images.</summary>
    private static InputChannels? FindChannels(int[] axes, NodeMetadata declared, InputScaling askedScaling)
    {
        if (axes.Length != 4)
        {
            return null;
        }

        var scaling = declared.ElementDataType == TensorElementType.UInt8 ? InputScaling.Byte : askedScaling;
        if (axes[1] is 1 or 3)
        {
            return new InputChannels(scaling, axes[1], AreLast: false);
        }

        if (axes[3] is 1 or 3)
        {
            return new InputChannels(scaling, axes[3], AreLast: true);
        }

        if (IsFixed(axes[1]))
        {
            return null;
        }

        // Some exporters leave even the channels free, and then only an axis's name can tell where they are.
        var areLast = declared.SymbolicDimensions[3].Contains("channel", StringComparison.OrdinalIgnoreCase);
        return new InputChannels(scaling, Count: 3, areLast);
    }

    private OrtValue Wrap<T>(T[] values)
        where T : unmanaged =>
        OrtValue.CreateTensorValueFromMemory(values, Channels.Shape(Batch, Width, Height));
}
