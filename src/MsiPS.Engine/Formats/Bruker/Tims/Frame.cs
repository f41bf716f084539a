namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>A row of the table Frames: one spectrum, or in TDF one for each scan of the mobility ramp.</summary>
internal readonly record struct Frame
{
    public int Id { get; init; }

    public Polarity Polarity { get; init; }

    /// <summary>0 for a survey spectrum.</summary>
    public int MsMsType { get; init; }

    /// <summary>Where its block starts in the _bin file; null for an empty frame that has none.</summary>
    public long? Offset { get; init; }

    /// <summary>Its centroids, or in TDF the points of all scans.</summary>
    public int PeakCount { get; init; }

    /// <summary>The id of its row in MzCalibration.</summary>
    public int Calibration { get; init; }

    /// <summary>Temperatures of the flight tube in °C; NaN where one is not stored.</summary>
    public double T1 { get; init; }

    /// <inheritdoc cref="T1"/>
    public double T2 { get; init; }

    /// <summary>The instrument's own totals of the intensities; NaN where one is not stored.</summary>
    public double StoredSum { get; init; }

    /// <inheritdoc cref="StoredSum"/>
    public double StoredMaximum { get; init; }

    /// <summary>TDF only.</summary>
    public int ScanCount { get; init; }

    /// <summary>TDF only.</summary>
    public double AccumulationMs { get; init; }

    /// <summary>PASEF in any form: the quadrupole moves from one precursor to the next during the ramp.</summary>
    public bool HasPrecursorsByScan => MsMsType is 8 or 9 or 10;
}
