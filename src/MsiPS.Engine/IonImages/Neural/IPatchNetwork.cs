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
    /// <param name="tile">Grey values from 0 to 1, row by row.</param>
    /// <param name="width">One patch, and half a patch for each further one.</param>
    /// <param name="height">Made up as the width is.</param>
    /// <param name="maxima">For each feature, its largest value so far.</param>
    void UpdateMaxima(float[] tile, int width, int height, float[] maxima);
}
