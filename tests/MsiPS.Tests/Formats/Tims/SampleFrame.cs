namespace MsiPS.Tests.Formats.Tims;

/// <summary>A frame that a test draws up.</summary>
/// <param name="X">Its column.</param>
/// <param name="Y">Its row.</param>
/// <param name="Points">By ascending m/z within each scan.</param>
internal sealed record SampleFrame(int X, int Y, params SamplePoint[] Points)
{
    public char Polarity { get; init; } = '+';

    /// <summary>Makes it an MS/MS frame.</summary>
    public double? PrecursorMz { get; init; }

    public int Region { get; init; }

    /// <summary>In µm.</summary>
    public double Raster { get; init; } = 20;

    /// <summary>1 or 2.</summary>
    public int Calibration { get; init; } = 1;

    public double Temperature { get; init; } = 25.5;
}

/// <summary>A centroid, or the count of one scan at one index.</summary>
internal readonly record struct SamplePoint(double Mz, int Intensity, int Scan = 0);
