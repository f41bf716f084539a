namespace MsiPS.Engine.Import.Picking;

/// <summary>A run of a profile's points that share one straight baseline, one noise level and one smoothing.</summary>
internal struct Segment
{
    public int Start;

    /// <summary>One past the last point.</summary>
    public int End;

    /// <summary>In the middle.</summary>
    public double Mz;

    /// <summary>The smoothing window reaches this many points to either side.</summary>
    public int HalfWindow;

    /// <summary>The share of a peak's height that smoothing leaves.</summary>
    public float HeightKept;

    /// <summary>As this segment alone shows it.</summary>
    public Background Background;

    /// <summary>The noise that peaks must clear, which also heeds the neighbours and the survey.</summary>
    public float Noise;

    public readonly int Middle => (Start + End) / 2;
}
