namespace MsiPS.Engine.Regions.Segments;

/// <summary>The pixels as they are divided at one radius.</summary>
internal sealed record Division
{
    /// <summary>Any numbers.</summary>
    public required int[] RegionOfPixel { get; init; }

    public required int Radius { get; init; }

    /// <summary>See <see cref="DistinctRegions"/>.</summary>
    public required int DistinctCount { get; init; }

    /// <summary>See <see cref="DistinctRegions.CountClearAmong"/>. Only where the count was left open.</summary>
    public int? ClearCount { get; init; }

    /// <summary>See <see cref="SurveyedPixels.SpeckleShare"/>.</summary>
    public required double SpeckleShare { get; init; }

    /// <summary>Only where k-means made the regions.</summary>
    public double? Inertia { get; init; }
}
