namespace MsiPS.Engine.IonImages.Neural;

/// <summary>Edits an ONNX model in memory. The field numbers are those of onnx.proto.</summary>
internal static class OnnxGraph
{
    public const int Graph = 7, Node = 1, Initializer = 5, Input = 11, Output = 12, NodeInput = 1, NodeOutput = 2, TensorName = 8;

    private const int ValueName = 1, ValueType = 2, TensorType = 1, ElementType = 1, Shape = 2, Dimension = 1, FixedLength = 1, FreeLength = 2;
    private const int Float32 = 1;

    /// <summary>The model up to one of its inner layers, with a free height and width. Only what that layer needs is kept.</summary>
    /// <exception cref="InvalidDataException">The bytes are no model that has the layer.</exception>
    public static byte[] UpTo(byte[] model, string input, string layer)
    {
        var fields = ProtobufField.Read(model);
        var graph = fields.Where(field => field.Number == Graph).SelectMany(field => field.Fields).ToList();
        var needed = new HashSet<string> { layer };
        var nodes = new List<ProtobufField>();
        foreach (var node in graph.Where(field => field.Number == Node).Reverse().Where(node => needed.Overlaps(node.Texts(NodeOutput))))
        {
            nodes.Insert(0, node);
            needed.UnionWith(node.Texts(NodeInput));
        }

        if (!needed.Contains(input))
        {
            throw new InvalidDataException();
        }

        var weights = graph.Where(field => field.Number == Initializer && needed.Overlaps(field.Texts(TensorName)));
        ProtobufField[] ends = [Value(Input, input, [1, 3, null, null]), Value(Output, layer, [null, null, null, null])];
        return ProtobufField.Write([.. fields.Where(field => field.Number != Graph), ProtobufField.Create(Graph, [.. nodes, .. weights, .. ends])]);
    }

    /// <summary>Declares an input or an output. A null length is free.</summary>
    public static ProtobufField Value(int role, string name, int?[] lengths, int elementType = Float32)
    {
        var dimensions = lengths.Select((length, axis) => ProtobufField.Create(
            Dimension,
            length is null ? ProtobufField.Create(FreeLength, Invariant($"{name}{axis}")) : ProtobufField.Create(FixedLength, length.Value)));
        var tensor = ProtobufField.Create(TensorType, ProtobufField.Create(ElementType, elementType), ProtobufField.Create(Shape, dimensions));
        return ProtobufField.Create(role, ProtobufField.Create(ValueName, name), ProtobufField.Create(ValueType, tensor));
    }
}
