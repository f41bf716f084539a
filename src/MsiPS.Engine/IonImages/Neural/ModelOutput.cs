using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace MsiPS.Engine.IonImages.Neural;

/// <summary>The output of a user's model that holds the features.</summary>
internal sealed class ModelOutput
{
    /// <summary>Features, rows and columns, with the features first or last.</summary>
    private const int FeatureMapRank = 3;

    private readonly ModelFile file;
    private readonly ModelInput input;

    public ModelOutput(InferenceSession session, ModelFile file, ModelInput input)
    {
        if (file.Output is null && session.OutputNames.Count == 0)
        {
            throw file.Unusable("it has no output");
        }

        this.file = file;
        this.input = input;
        Name = file.Output ?? session.OutputNames[0];
        if (!session.OutputNames.Contains(Name))
        {
            throw new MsiException(
                "ModelOutputNotFound",
                ErrorKind.ObjectNotFound,
                $"'{file.Path}' has no output '{Name}'. Use one of {Prose.Quoted(session.OutputNames)}.");
        }
    }

    public string Name { get; }

    /// <summary>
    /// A vector stands as it is. A feature map is averaged over its cells, and a transformer's output over its tokens.
    /// </summary>
    public float[] ToFeatures(OrtValue result)
    {
        if (!result.IsTensor)
        {
            throw file.Unusable("its output is no tensor");
        }

        var values = ReadValues(result);
        var shape = result.GetTensorTypeAndShape().Shape;

        // The patch is the first of its batch, so its values come first.
        var hasBatchAxis = shape.Length > 1 && shape[0] == input.Batch;
        var axes = hasBatchAxis ? shape.Skip(1).ToArray() : shape;
        var valueCount = (int)axes.Aggregate(1L, (product, axis) => product * axis);
        if (valueCount < 2 || axes.Length > FeatureMapRank)
        {
            var shapeText = string.Join(", ", shape);
            throw file.Unusable(
                $"its output '{Name}' has the shape [{shapeText}], which is no vector or map of features");
        }

        return AveragePool(values, axes, valueCount);
    }

    private float[] ReadValues(OrtValue tensor) => tensor.GetTensorTypeAndShape().ElementDataType switch
    {
        TensorElementType.Float => tensor.GetTensorDataAsSpan<float>().ToArray(),
        TensorElementType.Float16 =>
            Array.ConvertAll(tensor.GetTensorDataAsSpan<Float16>().ToArray(), value => (float)value),
        TensorElementType.Double =>
            Array.ConvertAll(tensor.GetTensorDataAsSpan<double>().ToArray(), value => (float)value),
        var other =>
            throw file.Unusable($"its output '{Name}' holds {other} values, and features are floating-point numbers"),
    };

    private float[] AveragePool(float[] values, long[] axes, int valueCount)
    {
        var areFeaturesFirst = axes.Length == FeatureMapRank && HasFeaturesFirst(axes);
        var featureAxis = areFeaturesFirst ? axes[0] : axes[^1];
        var isVector = axes.Count(axis => axis > 1) <= 1;
        var featureCount = isVector ? valueCount : (int)featureAxis;
        var cellCount = valueCount / featureCount;

        var means = new float[featureCount];
        for (var i = 0; i < valueCount; i++)
        {
            var feature = areFeaturesFirst ? i / cellCount : i % featureCount;
            means[feature] += values[i] / cellCount;
        }

        return means;
    }

    /// <summary>
    /// A square patch gives a square map, whose two equal axes tell where the features are. Where that does not decide,
    /// they lie where the input's channels do.
    /// </summary>
    private bool HasFeaturesFirst(long[] axes)
    {
        var startsSquare = axes[0] == axes[1];
        var endsSquare = axes[1] == axes[2];
        if (input.Width == input.Height && startsSquare != endsSquare)
        {
            return endsSquare;
        }

        return !input.Channels.AreLast;
    }
}
