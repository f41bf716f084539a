namespace MsiPS.Engine.Formats.Facts;

/// <summary>Provenance as it is stored, alike in .npz and imzML. docs/formats.md lists the names.</summary>
internal static class ProvenanceFacts
{
    /// <summary>
    /// Rises only when an older reader would misread the facts. It skips names that it does not know.
    /// </summary>
    public const int Version = 1;

    private const string SourcePrefix = "source_";
    private const string FirstSourcePrefix = "first_source_";

    public static FactList Write(Provenance provenance)
    {
        var facts = new FactList();
        facts.Add("version", Version);
        facts.Add("has_every_ion", provenance.HasEveryIon);
        for (var number = 0; number < provenance.Origins.Length; number++)
        {
            facts.Add("origin", number);
            WriteOrigin(facts, provenance.Origins[number]);
        }

        return facts;
    }

    /// <summary>Facts that make no sense give an <see cref="InvalidDataException"/>.</summary>
    public static Provenance Read(FactList facts)
    {
        var origins = facts.Parts("origin");
        if (facts.Integer("version") != Version || origins.Count == 0)
        {
            throw new InvalidDataException(Invariant($"its provenance is incomplete, or not of version {Version}"));
        }

        return new Provenance
        {
            HasEveryIon = facts.Flag("has_every_ion"),
            Origins = [.. origins.Select(ReadOrigin)],
        };
    }

    private static void WriteOrigin(FactList facts, Origin origin)
    {
        facts.AddEach("sample", origin.Samples);
        WriteSource(facts, SourcePrefix, origin.Source);
        WriteSource(facts, FirstSourcePrefix, origin.FirstSource);
        WriteImport(facts, origin.Import);
        facts.Add("intensity_kind", origin.IntensityKind);
        facts.Add("ms_level", origin.Fragmentation?.MsLevel);
        facts.Add("precursor_mz", origin.Fragmentation?.PrecursorMz);
        facts.Add("normalization", origin.Normalization?.Method);
        facts.AddEach("reference_mz", origin.Normalization?.ReferenceMz);
        facts.Add("selected_share", origin.SelectedShare);
        facts.Add("matrix_removed", origin.RemovedMatrixMz is not null);
        facts.AddEach("removed_mz", origin.RemovedMatrixMz);
        facts.Add("pixels_selected", origin.HadPixelSelection ? "true" : null);
        if (origin.Photograph is { } photograph)
        {
            facts.Add("photograph_path", photograph.Path);
            facts.AddEach("photograph_to_grid", photograph.ToGrid.Coefficients);
            facts.AddEach("photograph_reach", [photograph.Reach.X, photograph.Reach.Y]);
        }
    }

    private static Origin ReadOrigin(FactList facts) => new()
    {
        Samples = facts.Texts("sample"),
        Source = ReadSource(facts, SourcePrefix),
        FirstSource = ReadSource(facts, FirstSourcePrefix),
        Import = ReadImport(facts),
        IntensityKind = facts.Choice<IntensityKind>("intensity_kind"),
        Fragmentation = facts.Integer("ms_level") is { } level ? new(level, facts.Number("precursor_mz")) : null,
        Normalization = ReadNormalization(facts),
        SelectedShare = facts.Number("selected_share"),
        RemovedMatrixMz = facts.Flag("matrix_removed") ? facts.Numbers("removed_mz") : null,
        HadPixelSelection = facts.Flag("pixels_selected"),
        Photograph = ReadPhotograph(facts),
    };

    private static Photograph? ReadPhotograph(FactList facts)
    {
        if (facts.Text("photograph_path") is not { } path)
        {
            return null;
        }

        var toGrid = AffineMap.FromCoefficients(facts.Numbers("photograph_to_grid"));
        if (toGrid is null || facts.Numbers("photograph_reach") is not [var column, var row])
        {
            throw new InvalidDataException("the place of its photograph is incomplete");
        }

        return new Photograph(path, toGrid, new PlanePoint(column, row));
    }

    private static void WriteSource(FactList facts, string prefix, SourceFile? source)
    {
        if (source is null)
        {
            return;
        }

        facts.Add(prefix + "path", source.Path);
        facts.Add(prefix + "salvage", source.Options.Salvage);
        facts.Add(prefix + "polarity", source.Options.Polarity);
        facts.Add(prefix + "ms_level", source.Options.MsLevel);
        facts.Add(prefix + "precursor_mz", source.Options.PrecursorMz);
        facts.Add(prefix + "spectrum_type", source.Options.SpectrumType);
        facts.Add(prefix + "first_scan", source.Options.ScanRange?.First);
        facts.Add(prefix + "last_scan", source.Options.ScanRange?.Last);
    }

    private static SourceFile? ReadSource(FactList facts, string prefix)
    {
        if (facts.Text(prefix + "path") is not { } path)
        {
            return null;
        }

        var firstScan = facts.Integer(prefix + "first_scan");
        var lastScan = facts.Integer(prefix + "last_scan");
        var options = new ReadOptions
        {
            Salvage = facts.Flag(prefix + "salvage"),
            Polarity = facts.Choice<Polarity>(prefix + "polarity") ?? Polarity.Unknown,
            MsLevel = facts.Integer(prefix + "ms_level"),
            PrecursorMz = facts.Number(prefix + "precursor_mz"),
            SpectrumType = facts.Choice<SpectrumType>(prefix + "spectrum_type") ?? SpectrumType.Unknown,
            ScanRange = firstScan <= lastScan ? new ScanRange(firstScan.Value, lastScan.Value) : null,
        };
        return new SourceFile(path) { Options = options };
    }

    private static void WriteImport(FactList facts, ImportFigures? import)
    {
        if (import is null)
        {
            return;
        }

        facts.Add("spectrum_type", import.SpectrumType);
        facts.Add("empty_pixels", import.EmptyPixels);
        facts.AddEach("empty_from_mz", import.EmptyStretches.Select(stretch => stretch.Low));
        facts.AddEach("empty_to_mz", import.EmptyStretches.Select(stretch => stretch.High));
        facts.Add("drift_ppm", import.DriftPpm);
        facts.Add("harmful_drift_ppm", import.HarmfulDriftPpm);
        facts.Add("unaligned_share", import.UnalignedShare);
        facts.Add("resolving_power", import.ResolvingPower);
        facts.Add("resolving_power_mz", import.ResolvingPowerMz);
        facts.Add("mass_error_ppm_before", import.MassErrorPpmBefore);
        facts.Add("mass_error_ppm_after", import.MassErrorPpmAfter);
    }

    private static ImportFigures? ReadImport(FactList facts)
    {
        if (facts.Choice<SpectrumType>("spectrum_type") is not { } spectrumType)
        {
            return null;
        }

        return new ImportFigures
        {
            SpectrumType = spectrumType,
            EmptyPixels = facts.Integer("empty_pixels"),
            EmptyStretches = ReadEmptyStretches(facts),
            DriftPpm = facts.Number("drift_ppm"),
            HarmfulDriftPpm = facts.Number("harmful_drift_ppm"),
            UnalignedShare = facts.Number("unaligned_share"),
            ResolvingPower = facts.Number("resolving_power"),
            ResolvingPowerMz = facts.Number("resolving_power_mz"),
            MassErrorPpmBefore = facts.Number("mass_error_ppm_before"),
            MassErrorPpmAfter = facts.Number("mass_error_ppm_after"),
        };
    }

    private static MzRange[] ReadEmptyStretches(FactList facts)
    {
        var lows = facts.Numbers("empty_from_mz");
        var highs = facts.Numbers("empty_to_mz");
        if (lows.Length != highs.Length || lows.Where((low, i) => !(low < highs[i])).Any())
        {
            throw new InvalidDataException("its empty stretches are no ranges of m/z");
        }

        return [.. lows.Select((low, i) => new MzRange(low, highs[i]))];
    }

    private static PixelNormalization? ReadNormalization(FactList facts) =>
        facts.Choice<NormalizationMethod>("normalization") is { } method
            ? new PixelNormalization(method) { ReferenceMz = facts.Numbers("reference_mz") }
            : null;
}
