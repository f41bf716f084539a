namespace MsiPS.Engine.Simulation;

/// <summary>A phantom's independent sequences of one seed. Each pixel has the one of its index.</summary>
internal static class RandomStreams
{
    public const int Animal = -1;
    public const int Compounds = -2;
    public const int Clusters = -3;
}
