using System.Runtime.InteropServices;
using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Tests.IonImages;

/// <summary>
/// A small ONNX model whose feature i is channel i mod 3, times 1 + i / 3. Pooled, it has the input and output form of Xception.
/// </summary>
internal sealed record GeneratedModel(bool ChannelsLast = true, bool IsPooled = true, int? Side = 299, int? Batch = null, int Features = 2048)
{
    public int Channels { get; init; } = 3;

    /// <summary>ONNX's code: 1 for float32.</summary>
    public int InputType { get; init; } = 1;

    public float Gain { get; init; } = 1;

    public byte[] Bytes()
    {
        float[] weights = [.. Enumerable.Range(0, Features * Channels)
            .Select(i => i / Channels % Channels == i % Channels ? Gain * (1 + (i / Channels / 3)) : 0)];
        var kernel = ProtobufField.Create(OnnxGraph.Initializer, [
            .. new long[] { Features, Channels, 1, 1 }.Select(length => ProtobufField.Create(1, length)),
            ProtobufField.Create(2, 1),
            ProtobufField.Create(OnnxGraph.TensorName, "kernel"),
            ProtobufField.Create(9, MemoryMarshal.AsBytes(weights.AsSpan()).ToArray())]);
        ProtobufField[] nodes =
        [
            Node("Cast", ["image"], "floats", Attribute("to", 2, ProtobufField.Create(3, 1))),
            Transpose("floats", "planes", ChannelsLast ? [0, 3, 1, 2] : [0, 1, 2, 3]),
            Node(IsPooled ? "GlobalAveragePool" : "Identity", ["planes"], "pooled"),
            Node("Conv", ["pooled", "kernel"], "map"),
            IsPooled ? Node("Flatten", ["map"], "features") : Transpose("map", "features", ChannelsLast ? [0, 2, 3, 1] : [0, 1, 2, 3]),
        ];
        var input = OnnxGraph.Value(
            OnnxGraph.Input, "image", ChannelsLast ? [Batch, Side, Side, Channels] : [Batch, Channels, Side, Side], InputType);
        var output = OnnxGraph.Value(OnnxGraph.Output, "features", new int?[IsPooled ? 2 : 4]);
        var (irVersion, operatorSet) = (ProtobufField.Create(1, 8), ProtobufField.Create(8, ProtobufField.Create(2, 13)));
        return ProtobufField.Write(irVersion, operatorSet, ProtobufField.Create(OnnxGraph.Graph, [.. nodes, kernel, input, output]));
    }

    private static ProtobufField Transpose(string input, string output, long[] order) =>
        Node("Transpose", [input], output, Attribute("perm", 7, [.. order.Select(axis => ProtobufField.Create(8, axis))]));

    private static ProtobufField Attribute(string name, int type, params ProtobufField[] values) =>
        ProtobufField.Create(5, [ProtobufField.Create(1, name), ProtobufField.Create(20, type), .. values]);

    private static ProtobufField Node(string operation, string[] inputs, string output, params ProtobufField[] attributes) => ProtobufField.Create(
        OnnxGraph.Node,
        [
            .. inputs.Select(name => ProtobufField.Create(OnnxGraph.NodeInput, name)),
            ProtobufField.Create(OnnxGraph.NodeOutput, output),
            ProtobufField.Create(4, operation),
            .. attributes,
        ]);
}
