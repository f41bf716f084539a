using MsiPS.Engine.IonImages.Neural;
using MsiPS.Engine.IonImages.Representations;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>The two ways to run ResNet-18 on the same smoothed images and the same patches.</summary>
internal static class Networks
{
    private static readonly NeuralModule Module = new(Path.Combine(Peer.Checkout, "out", NeuralModule.Name));

    public static RepresentationOptions Default { get; } =
        new() { Kind = IonImageRepresentation.Neural, OpenNetwork = cells => new ResNet(Module, cells) };

    /// <summary>The whole network on every patch alone, enlarged to 224 × 224.</summary>
    public static RepresentationOptions PatchByPatch { get; } =
        Default with { OpenNetwork = _ => CustomNetwork.Open(Module, new(Module.NetworkPath, InputScaling.Caffe)) };
}
