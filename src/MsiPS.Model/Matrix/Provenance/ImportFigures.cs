namespace MsiPS;

/// <summary>What an import measured of its spectra. A figure is null where the import had no need of it.</summary>
internal sealed record ImportFigures
{
    /// <summary>As the spectra were read, which may differ from what their file declares.</summary>
    public SpectrumType SpectrumType { get; init; }

    public int? EmptyPixels { get; init; }

    /// <summary>The wide stretches within the spectra where no pixel has any signal; ascending.</summary>
    public MzRange[] EmptyStretches { get; init; } = [];

    /// <summary>The range of the mass scale between pixels.</summary>
    public double? DriftPpm { get; init; }

    /// <summary>
    /// The drift beyond which unaligned pixels lose ions; null where the spectra could show no drift.
    /// </summary>
    public double? HarmfulDriftPpm { get; init; }

    /// <summary>The share of the pixels that had no fit of their own; null unless the run was aligned.</summary>
    public double? UnalignedShare { get; init; }

    /// <summary>m/z over the full width at half maximum, at <see cref="ResolvingPowerMz"/>.</summary>
    public double? ResolvingPower { get; init; }

    public double? ResolvingPowerMz { get; init; }

    /// <summary>The calibrants' median absolute error before recalibration.</summary>
    public double? MassErrorPpmBefore { get; init; }

    /// <summary>The calibrants' median absolute error after recalibration.</summary>
    public double? MassErrorPpmAfter { get; init; }
}
