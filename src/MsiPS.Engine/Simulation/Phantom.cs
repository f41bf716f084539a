using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>A simulated section: its truth, and the noise-free height of every ion at every pixel.</summary>
internal sealed class Phantom
{
    private const double SmallestListedHeight = 5;
    private const double CrystalTexture = 0.25;
    private const double LaserVariation = 0.12;

    private readonly Dictionary<TissueFamily, float[]> levels = [];
    private readonly float[][] levelOfSpecies;
    private readonly double[] heights;
    private readonly double[] errorsPpm;

    public Phantom(PhantomOptions options)
    {
        Options = options;
        Instrument = new Instrument(options);
        var compounds = TissueCompounds.Draw(options, Instrument);
        var clusters = PlantedClusters.Draw(options, Instrument);
        Species = [.. compounds, .. clusters, .. PlantedClusters.Interferences(clusters, options)];
        Ions = Resolve();

        var random = new SeededRandom(options.Seed, -1);
        (Positions, Sites) = Measure(new Anatomy(random));
        var crystals = new SmoothField(0.35, random);
        levelOfSpecies = Array.ConvertAll(Species, species => LevelOf(species, crystals, random));
        heights = Array.ConvertAll(Species, species =>
            options.Sensitivity * species.Height * Math.Pow(options.FoldChange, species.Response)
            * Math.Exp(options.AnimalVariation * random.NextGaussian()));
        errorsPpm = Array.ConvertAll(Ions, _ => options.OffsetPpm + (options.ScatterPpm * random.NextGaussian()));
    }

    public PhantomOptions Options { get; }

    public Instrument Instrument { get; }

    /// <summary>The tissue compounds, then the matrix clusters, then the ions that overlap clusters.</summary>
    public Species[] Species { get; }

    /// <summary>By ascending m/z. Some are too weak ever to be detected.</summary>
    public PhantomIon[] Ions { get; }

    public PixelPositions Positions { get; }

    /// <summary>For each pixel.</summary>
    public Site[] Sites { get; }

    public Label Regions => new(Label.Region, Array.ConvertAll(Sites, site => site.Region.ToString()));

    /// <summary>The strongest species in an ion.</summary>
    public Species SourceOf(int ion) => Species[Ions[ion].Parts[0].Species];

    /// <summary>Where an ion appears on average, with the calibration's errors.</summary>
    public double MeasuredMz(int ion) => Ions[ion].Mz * (1 + (1e-6 * errorsPpm[ion]));

    /// <summary>
    /// The factor by which a pixel's mass scale is off at an m/z: a slow wave in time, a tilt of the slide, and a slight stretch.
    /// </summary>
    public double Drift(int pixel, double mz)
    {
        var wander = (0.7 * Math.Sin(4 * Math.PI * pixel / Sites.Length)) + (0.3 * Sites[pixel].X);
        return 1 + (1e-6 * Options.DriftPpm * wander * (0.7 + (0.3 * mz / Options.MzRange.High)));
    }

    /// <summary>Fills in each ion's height at a pixel, before the detector's noise.</summary>
    /// <returns>The pixel's own random numbers, to draw that noise from.</returns>
    public SeededRandom Heights(int pixel, double[] ofIon)
    {
        var random = new SeededRandom(Options.Seed, pixel);
        var laser = Math.Exp(LaserVariation * random.NextGaussian());
        var ofSpecies = new double[Species.Length];
        for (var i = 0; i < ofSpecies.Length; i++)
        {
            ofSpecies[i] = laser * heights[i] * levelOfSpecies[i][pixel] * Math.Exp(Options.Speckle * random.NextGaussian());
        }

        for (var ion = 0; ion < Ions.Length; ion++)
        {
            ofIon[ion] = 0;
            foreach (var (species, abundance) in Ions[ion].Parts)
            {
                ofIon[ion] += abundance * ofSpecies[species];
            }
        }

        return random;
    }

    /// <summary>A height as a peak picker reports it: with noise, and zero below the detection limit.</summary>
    public double Detected(int ion, double height, SeededRandom random)
    {
        var noise = Instrument.Noise(Ions[ion].Mz);
        var measured = height > 0 ? height + (noise * random.NextGaussian()) : 0;
        return measured >= Instrument.DetectionSigmas * noise ? measured : 0;
    }

    private (PixelPositions, Site[]) Measure(Anatomy anatomy)
    {
        static double Centred(int position, int count) => ((2.0 * position) - 1 - count) / count;
        var cells = Enumerable.Range(0, Options.Width * Options.Height)
            .Select(cell => (X: 1 + (cell % Options.Width), Y: 1 + (cell / Options.Width)))
            .Select(cell => (cell.X, cell.Y, Site: anatomy.At(Centred(cell.X, Options.Width), Centred(cell.Y, Options.Height))))
            .Where(cell => Options.HasOffTissue || cell.Site.Region != TissueRegion.OffTissue)
            .ToList();
        return (new PixelPositions([.. cells.Select(cell => cell.X)], [.. cells.Select(cell => cell.Y)]), [.. cells.Select(cell => cell.Site)]);
    }

    /// <summary>All matrix clusters follow the same crystals; each family of compounds has a texture of its own.</summary>
    private float[] LevelOf(Species species, SmoothField crystals, SeededRandom random)
    {
        if (!levels.TryGetValue(species.Family, out var level))
        {
            var (field, strength) = species.IsMatrix ? (crystals, CrystalTexture) : (new SmoothField(0.6, random), species.Family.Texture);
            levels[species.Family] = level = Array.ConvertAll(
                Sites, site => (float)(species.Family.Level(site) * Math.Exp(strength * field.At(site.X, site.Y))));
        }

        return level;
    }

    /// <summary>Each peak, from the strongest down, takes in the weaker ones within its width.</summary>
    private PhantomIon[] Resolve()
    {
        var peaks = Species
            .SelectMany((species, index) => species.Peaks.Select(peak =>
                (peak.Mz, Species: index, peak.Abundance, Height: peak.Abundance * species.Height)))
            .Where(peak => Options.MzRange.Contains(peak.Mz) && peak.Height * Options.Sensitivity >= SmallestListedHeight)
            .OrderBy(peak => peak.Mz)
            .ToArray();
        var axis = Array.ConvertAll(peaks, peak => peak.Mz);
        var isTaken = new bool[peaks.Length];
        var ions = new List<PhantomIon>();
        foreach (var strongest in Enumerable.Range(0, peaks.Length).OrderByDescending(i => peaks[i].Height).Where(i => !isTaken[i]))
        {
            var (first, count) = MzSearch.Within(axis, axis[strongest], Instrument.PeakWidth(axis[strongest]));
            var parts = Enumerable.Range(first, count).Where(i => !isTaken[i]).Select(i => peaks[i]).OrderByDescending(peak => peak.Height)
                .ToList();
            isTaken.AsSpan(first, count).Fill(true);
            var clusters = parts.Count(part => Species[part.Species].IsMatrix);
            ions.Add(new PhantomIon(
                parts.Sum(part => part.Mz * part.Height) / parts.Sum(part => part.Height),
                [.. parts.Select(part => (part.Species, part.Abundance))],
                clusters == 0 ? "NotMatrix" : clusters == parts.Count ? "Matrix" : "Overlapped"));
        }

        return [.. ions.OrderBy(ion => ion.Mz)];
    }
}
