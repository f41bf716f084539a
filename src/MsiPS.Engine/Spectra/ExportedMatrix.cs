namespace MsiPS.Engine.Spectra;

/// <summary>What a peak matrix carries along when it is stored as spectra. The default knows nothing of it.</summary>
internal sealed record ExportedMatrix
{
    /// <summary>The tolerance that its peaks were binned with; never in scans.</summary>
    public MassTolerance? Tolerance { get; init; }

    /// <summary>Its past as it is stored, each fact as name=value.</summary>
    public string[] Facts { get; init; } = [];

    public Provenance Provenance { get; init; } = new();

    /// <summary>
    /// The ions that only other samples of a merge had: their zeros are no measurements. Null where the file does not
    /// say, so that any ion without a value may be one.
    /// </summary>
    public double[]? UnmeasuredMz { get; init; }
}
