using System.Runtime.InteropServices;
using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Tests.IonImages;

/// <summary>
/// A small ONNX model whose feature i is channel i mod 3, times 1 + i / 3. Pooled, it has the input and output form of
/// Xception.
/// </summary>
internal sealed record GeneratedModel(
    bool ChannelsLast = true, bool IsPooled = true, int? Side = 299, int? Batch = null, int Features = 2048)
{
    public int Channels { get; init; } = 3;

    /// <summary>ONNX's code: 1 for float32.</summary>
    public int InputType { get; init; } = 1;

    public float Gain { get; init; } = 1;

    public byte[] Bytes()
    {
        long[] toPlanes = ChannelsLast ? [0, 3, 1, 2] : [0, 1, 2, 3];
        long[] fromPlanes = ChannelsLast ? [0, 2, 3, 1] : [0, 1, 2, 3];
        ProtobufField[] nodes =
        [
            Node("Cast", ["image"], "floats", Attribute("to", 2, ProtobufField.Create(3, 1))),
            Transpose("floats", "planes", toPlanes),
            Node(IsPooled ? "GlobalAveragePool" : "Identity", ["planes"], "pooled"),
            Node("Conv", ["pooled", "kernel"], "map"),
            IsPooled ? Node("Flatten", ["map"], "features") : Transpose("map", "features", fromPlanes),
        ];

        int?[] inputShape = ChannelsLast ? [Batch, Side, Side, Channels] : [Batch, Channels, Side, Side];
        var input = OnnxGraph.Declare(OnnxGraph.Input, "image", inputShape, InputType);
        var output = OnnxGraph.Declare(OnnxGraph.Output, "features", new int?[IsPooled ? 2 : 4]);
        var graph = ProtobufField.Create(OnnxGraph.Graph, [.. nodes, Kernel(), input, output]);

        var irVersion = ProtobufField.Create(1, 8);
        var operatorSet = ProtobufField.Create(8, ProtobufField.Create(2, 13));
        return ProtobufField.Write(irVersion, operatorSet, graph);
    }

    private static ProtobufField Transpose(string input, string output, long[] order)
    {
        var permutation = Attribute("perm", 7, [.. order.Select(axis => ProtobufField.Create(8, axis))]);
        return Node("Transpose", [input], output, permutation);
    }

    private static ProtobufField Attribute(string name, int type, params ProtobufField[] values) =>
        ProtobufField.Create(5, [ProtobufField.Create(1, name), ProtobufField.Create(20, type), .. values]);

    private static ProtobufField Node(
        string operation, string[] inputs, string output, params ProtobufField[] attributes)
    {
        ProtobufField[] fields =
        [
            .. inputs.Select(name => ProtobufField.Create(OnnxGraph.NodeInput, name)),
            ProtobufField.Create(OnnxGraph.NodeOutput, output),
            ProtobufField.Create(4, operation),
            .. attributes,
        ];
        return ProtobufField.Create(OnnxGraph.Node, fields);
    }

    private ProtobufField Kernel()
    {
        var weights = new float[Features * Channels];
        for (var feature = 0; feature < Features; feature++)
        {
            weights[(feature * Channels) + (feature % Channels)] = Gain * (1 + (feature / 3));
        }

        long[] shape = [Features, Channels, 1, 1];
        var dimensions = shape.Select(length => ProtobufField.Create(1, length));
        var dataType = ProtobufField.Create(2, 1);
        var name = ProtobufField.Create(OnnxGraph.TensorName, "kernel");
        var rawData = ProtobufField.Create(9, MemoryMarshal.AsBytes(weights.AsSpan()).ToArray());
        return ProtobufField.Create(OnnxGraph.Initializer, [.. dimensions, dataType, name, rawData]);
    }
}
