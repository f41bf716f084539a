using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>What a simulated section holds, and how it is measured.</summary>
internal sealed record PhantomOptions
{
    public static readonly PhantomOptions Default = new();

    public string Name { get; init; } = "phantom";

    /// <summary>A preset or a formula.</summary>
    public string Matrix { get; init; } = "DHB";

    public Polarity Polarity { get; init; } = Polarity.Positive;

    public int Width { get; init; } = 64;

    public int Height { get; init; } = 48;

    /// <summary>µm.</summary>
    public double PixelSize { get; init; } = 100;

    /// <summary>Draws the animal: the section's shape, its differences from other animals, and all noise.</summary>
    public int Seed { get; init; } = SeededRandom.DefaultSeed;

    /// <summary>Draws the compounds and the matrix clusters. The sections of one study share it.</summary>
    public int CompoundSeed { get; init; } = SeededRandom.DefaultSeed;

    /// <summary>Tissue compounds. Each gives two to four isotope peaks.</summary>
    public int CompoundCount { get; init; } = 60;

    /// <summary>The compounds take turns at these distributions.</summary>
    public IReadOnlyList<TissueFamily> Families { get; init; } = TissueFamily.Usual;

    /// <summary>The share of the compounds that take up an atom of a metal matrix as their adduct.</summary>
    public double MetalAdductShare { get; init; } = 0.15;

    /// <summary>The most matrix clusters that are present.</summary>
    public int ClusterCount { get; init; } = 20;

    /// <summary>Matrix clusters of which some peaks coincide with a tissue ion.</summary>
    public int OverlapCount { get; init; } = 1;

    /// <summary>The share of the matrix clusters whose strongest peak is barely above the detection limit.</summary>
    public double WeakClusterShare { get; init; } = 0.15;

    /// <summary>The first so many compounds are changed by treatment: up and down by turns.</summary>
    public int ChangedCount { get; init; } = 6;

    /// <summary>The size of the treatment's change; 1 for a control animal.</summary>
    public double FoldChange { get; init; } = 1;

    /// <summary>The standard deviation of a compound's log abundance between animals.</summary>
    public double AnimalVariation { get; init; } = 0.15;

    /// <summary>The standard deviation of a compound's log intensity between pixels. Isotopes share it.</summary>
    public double Speckle { get; init; } = 0.25;

    /// <summary>Scales every peak against the noise, so that a lower value leaves more pixels undetected.</summary>
    public double Sensitivity { get; init; } = 1;

    /// <summary>Whether the measured rectangle reaches beyond the tissue. If not, only tissue is measured.</summary>
    public bool HasOffTissue { get; init; } = true;

    public SpectrumType SpectrumType { get; init; } = SpectrumType.Centroid;

    public MassAnalyzer Analyzer { get; init; }

    public MzRange MzRange { get; init; } = new(100, 1000);

    /// <summary>At m/z 400. Null takes what suits the analyzer and <see cref="PointCount"/>.</summary>
    public double? ResolvingPower { get; init; }

    /// <summary>The length of a profile's whole axis. Null takes what suits the resolving power.</summary>
    public int? PointCount { get; init; }

    /// <summary>How far the mass scale wanders to either side during the acquisition.</summary>
    public double DriftPpm { get; init; } = 2;

    /// <summary>The calibration's error, the same in every pixel.</summary>
    public double OffsetPpm { get; init; }

    /// <summary>The standard deviation of each ion's own error, which no calibration removes.</summary>
    public double ScatterPpm { get; init; } = 0.7;

    /// <summary>Noise peaks in each centroid spectrum or Orbitrap profile.</summary>
    public int NoisePeakCount { get; init; } = 15;
}
