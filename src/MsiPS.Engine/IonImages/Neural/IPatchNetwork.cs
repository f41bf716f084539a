namespace MsiPS.Engine.IonImages.Neural;

/// <summary>A network that gives features for the patches of a grey image. Threads may share it.</summary>
internal interface IPatchNetwork : IDisposable
{
    int FeatureCount { get; }

    /// <summary>The network's pixels across one patch.</summary>
    int PatchWidth { get; }

    int PatchHeight { get; }

    /// <summary>The most patches, along one side, that a tile may hold.</summary>
    int PatchesPerTile { get; }

    /// <summary>Raises each feature to its largest value over a tile's patches, which overlap by half.</summary>
    /// <param name="tile">Row by row, from 0 to 1.</param>
    /// <param name="width">One patch, and half a patch for each further one.</param>
    /// <param name="height">Likewise.</param>
    /// <param name="maxima">One for each feature.</param>
    void Raise(float[] tile, int width, int height, float[] maxima);
}
