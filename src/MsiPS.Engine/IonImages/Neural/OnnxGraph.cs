namespace MsiPS.Engine.IonImages.Neural;

/// <summary>Edits an ONNX model in memory.</summary>
internal static class OnnxGraph
{
    // The field numbers of onnx.proto, by message. ModelProto:
    public const int Graph = 7;

    // GraphProto:
    public const int Node = 1;
    public const int Initializer = 5;
    public const int Input = 11;
    public const int Output = 12;

    // NodeProto:
    public const int NodeInput = 1;
    public const int NodeOutput = 2;

    // TensorProto:
    public const int TensorName = 8;

    // ValueInfoProto:
    private const int ValueName = 1;
    private const int ValueType = 2;

    // TypeProto and its Tensor:
    private const int TensorType = 1;
    private const int ElementType = 1;
    private const int Shape = 2;

    // TensorShapeProto and its Dimension:
    private const int Dimension = 1;
    private const int FixedLength = 1;
    private const int FreeLength = 2;

    /// <summary>The code of float32 in TensorProto.DataType.</summary>
    private const int Float32 = 1;

    /// <summary>
    /// The model up to one of its inner layers, for one colour image of any height and width. Only the nodes and
    /// weights that the layer needs are kept.
    /// </summary>
    /// <exception cref="InvalidDataException">The bytes are no model that has the layer.</exception>
    public static byte[] TruncateAt(byte[] model, string input, string layer)
    {
        var modelFields = ProtobufField.Read(model);
        var graph = modelFields.Where(field => field.Number == Graph).SelectMany(field => field.Fields).ToList();

        // Nodes are stored in the order in which they run, so one pass backwards finds all that lead to the layer.
        var neededValues = new HashSet<string> { layer };
        var nodes = new List<ProtobufField>();
        foreach (var node in graph.Where(field => field.Number == Node).Reverse())
        {
            if (neededValues.Overlaps(node.Texts(NodeOutput)))
            {
                nodes.Insert(0, node);
                neededValues.UnionWith(node.Texts(NodeInput));
            }
        }

        if (!neededValues.Contains(input))
        {
            throw new InvalidDataException();
        }

        var weights = graph.Where(field => field.Number == Initializer)
            .Where(tensor => neededValues.Overlaps(tensor.Texts(TensorName)));
        var newInput = Declare(Input, input, [1, 3, null, null]);
        var newOutput = Declare(Output, layer, [null, null, null, null]);
        var newGraph = ProtobufField.Create(Graph, [.. nodes, .. weights, newInput, newOutput]);
        return ProtobufField.Write([.. modelFields.Where(field => field.Number != Graph), newGraph]);
    }

    /// <summary>Declares a tensor as the graph's <see cref="Input"/> or <see cref="Output"/>.</summary>
    /// <remarks>An axis whose length is null is free.</remarks>
    public static ProtobufField Declare(int role, string name, int?[] lengths, int elementType = Float32)
    {
        ProtobufField LengthField(int? length, int axis) => length is null
            ? ProtobufField.Create(FreeLength, Invariant($"{name}{axis}"))
            : ProtobufField.Create(FixedLength, length.Value);

        var dimensions = lengths.Select(LengthField).Select(length => ProtobufField.Create(Dimension, length));
        var shape = ProtobufField.Create(Shape, dimensions);
        var tensor = ProtobufField.Create(TensorType, ProtobufField.Create(ElementType, elementType), shape);
        var type = ProtobufField.Create(ValueType, tensor);
        return ProtobufField.Create(role, ProtobufField.Create(ValueName, name), type);
    }
}
