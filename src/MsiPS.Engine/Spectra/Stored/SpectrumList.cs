namespace MsiPS.Engine.Spectra.Stored;

/// <summary>What an acquisition of any format says of itself and of each spectrum. It holds nothing open.</summary>
internal sealed record SpectrumList
{
    /// <summary>The main path.</summary>
    public required string Path { get; init; }

    /// <summary>The data set's name.</summary>
    public required string Name { get; init; }

    /// <summary>In the stored order; at least one.</summary>
    public required SpectrumFacts[] Spectra { get; init; }

    /// <summary>Each spectrum's measured area, as the 2 of R02X019Y031; null where the format has none.</summary>
    public int[]? RegionNumbers { get; init; }

    /// <summary>False for a run that is no image. X then numbers the spectra, and Y is 1.</summary>
    public bool HasPositions { get; init; } = true;

    /// <summary>A pixel's width in µm.</summary>
    public double? PixelSize { get; init; }

    /// <summary>A pixel's height in µm; null where it is unknown or equals the width.</summary>
    public double? PixelHeight { get; init; }

    /// <summary>Whether the spectrum type is beyond doubt. Otherwise the shape of the peaks is asked too.</summary>
    public bool IsTypeCertain { get; init; }

    /// <summary>Whether all spectra share one m/z axis.</summary>
    public bool IsContinuous { get; init; }

    public bool HasIonMobility { get; init; }

    /// <summary>The programs that made it, with their versions.</summary>
    public string? Software { get; init; }

    public string? Instrument { get; init; }

    public string? MatrixSolution { get; init; }

    public int[] AllSpectra() => [.. Enumerable.Range(0, Spectra.Length)];

    /// <summary>Those of the given spectra that belong to a pixel.</summary>
    public int[] OnImage(int[] spectra) => Array.FindAll(spectra, index => !Spectra[index].IsOffImage);

    /// <summary>The type that the given spectra declare; unknown where none does, or they disagree.</summary>
    public SpectrumType DeclaredType(int[] spectra)
    {
        var declared = DistinctValues(spectra, spectrum => spectrum.Type);
        declared.Remove(SpectrumType.Unknown);
        return declared.Count == 1 ? declared[0] : SpectrumType.Unknown;
    }

    /// <summary>The polarities that the given spectra declare: none, one or both.</summary>
    public List<Polarity> DeclaredPolarities(int[] spectra)
    {
        var declared = DistinctValues(spectra, spectrum => spectrum.Polarity);
        declared.Remove(Polarity.Unknown);
        return declared;
    }

    /// <summary>The MS levels of the given spectra, ascending and as text.</summary>
    public List<string> MsLevelNames(int[] spectra)
    {
        var levels = DistinctValues(spectra, spectrum => spectrum.MsLevel);
        levels.Sort();
        return levels.ConvertAll(level => Invariant($"{level}"));
    }

    public MsiException NoImage() => new(
        "PositionsMissing",
        ErrorKind.InvalidData,
        $"'{Path}' has no pixel positions, so it is no image. Get-MsiSpectrum reads its spectra.");

    private List<T> DistinctValues<T>(int[] spectra, Func<SpectrumFacts, T> property) =>
        [.. spectra.Select(index => property(Spectra[index])).Distinct()];
}
