namespace MsiPS.Engine.Spectra.Stored;

/// <summary>Describes an acquisition without reading its spectra.</summary>
internal static class AcquisitionSummary
{
    public static AcquisitionInfo Describe(SpectrumList list, string format, Work work)
    {
        var all = list.OnImage(list.AllSpectra());

        // The warning that spectra at one position are summed is dropped: an import may yet part them by polarity.
        var silent = new Work(cancellation: work.Cancellation);
        var positions = PixelGroups.ByPosition(list, all, silent).Positions;
        var polarities = list.DeclaredPolarities(all);

        return new AcquisitionInfo
        {
            Dataset = list.Name,
            Path = list.Path,
            Format = format,
            PixelCount = positions.Count,
            Width = positions.Width,
            Height = positions.Height,
            PlaneCount = positions.Z?.Distinct().Count() ?? 1,
            PixelSize = list.PixelSize,
            PixelHeight = list.PixelHeight ?? list.PixelSize,
            Polarity = polarities.Count == 1 ? polarities[0] : Polarity.Unknown,
            HasBothPolarities = polarities.Count > 1,
            MsLevels = string.Join(", ", list.MsLevelNames(all)),
            SpectrumType = list.DeclaredType(all),
            IsContinuous = list.IsContinuous,
            HasIonMobility = list.HasIonMobility,
            HasPositions = list.HasPositions,
            RegionCount = list.RegionNumbers?.Distinct().Count(),
            SpectrumCount = list.Spectra.Length,
            PointCount = list.Spectra.Sum(spectrum => (long)spectrum.PointCount),
            Software = list.Software,
            Instrument = list.Instrument,
            MatrixSolution = list.MatrixSolution,
            Precursors = string.Join(", ", Precursors.Group(list, all).Select(precursor => precursor.Name)),
        };
    }
}
