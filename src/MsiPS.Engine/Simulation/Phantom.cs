using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>A simulated section: its truth, and the noise-free height of every ion at every pixel.</summary>
internal sealed class Phantom
{
    /// <summary>Matrix crystals vary more, and on a finer scale, than tissue does. The slide is 2 wide.</summary>
    private const double CrystalWavelength = 0.35;
    private const double TissueWavelength = 0.6;

    /// <summary>The standard deviation of the log intensity that the crystals give all matrix clusters.</summary>
    private const double CrystalTexture = 0.25;

    /// <summary>The standard deviation of the log intensity that the laser gives all ions of a pixel.</summary>
    private const double LaserVariation = 0.12;

    /// <summary>For each species, its relative intensity at each pixel.</summary>
    private readonly float[][] imageOfSpecies;
    private readonly double[] heightOfSpecies;
    private readonly double[] errorPpmOfIon;

    public Phantom(PhantomOptions options)
    {
        Options = options;
        Instrument = new Instrument(options);
        var compounds = TissueCompounds.Draw(options, Instrument);
        var clusters = PlantedClusters.Draw(options, Instrument);
        Species = [.. compounds, .. clusters, .. PlantedClusters.Interferences(clusters, options)];
        Ions = UnresolvedPeaks.MergeIntoIons(Species, options, Instrument);

        var random = new SeededRandom(options.Seed, RandomStreams.Animal);
        (Positions, Sites) = LayOutPixels(new Anatomy(random));
        imageOfSpecies = DrawImages(random);
        heightOfSpecies = Array.ConvertAll(Species, species => DrawHeightInThisAnimal(species, random));
        errorPpmOfIon = Array.ConvertAll(Ions, _ => options.OffsetPpm + (options.ScatterPpm * random.NextGaussian()));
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

    /// <summary>The strongest species in an ion.</summary>
    public Species SourceOf(int ion) => Species[Ions[ion].Parts[0].Species];

    /// <summary>Where an ion appears on average, with the calibration's errors.</summary>
    public double MeasuredMz(int ion) => Ions[ion].Mz * (1 + (1e-6 * errorPpmOfIon[ion]));

    /// <summary>
    /// The factor by which a pixel's mass scale is off at an m/z: a slow wave in time and a tilt of the slide, which
    /// grow slightly with m/z. Each pair of shares adds up to 1, so the option is the largest drift.
    /// </summary>
    public double DriftFactor(int pixel, double mz)
    {
        const int wavesPerAcquisition = 2;
        const double waveShare = 0.7;
        const double tiltShare = 0.3;
        const double shareAtAnyMz = 0.7;
        const double shareGrowingWithMz = 0.3;

        var wave = Math.Sin(wavesPerAcquisition * 2 * Math.PI * pixel / Sites.Length);
        var ofPixel = (waveShare * wave) + (tiltShare * Sites[pixel].X);
        var ofMz = shareAtAnyMz + (shareGrowingWithMz * mz / Options.MzRange.High);
        return 1 + (1e-6 * Options.DriftPpm * ofPixel * ofMz);
    }

    /// <summary>Fills in each ion's height at a pixel, before the detector's noise.</summary>
    /// <returns>The pixel's own random numbers, to draw that noise from.</returns>
    public SeededRandom DrawHeights(int pixel, double[] ofIon)
    {
        var random = new SeededRandom(Options.Seed, pixel);
        var laser = LogNormal(LaserVariation, random);
        var ofSpecies = new double[Species.Length];
        for (var i = 0; i < ofSpecies.Length; i++)
        {
            ofSpecies[i] = laser * heightOfSpecies[i] * imageOfSpecies[i][pixel] * LogNormal(Options.Speckle, random);
        }

        for (var ion = 0; ion < Ions.Length; ion++)
        {
            ofIon[ion] = 0;
            foreach (var part in Ions[ion].Parts)
            {
                ofIon[ion] += part.Abundance * ofSpecies[part.Species];
            }
        }

        return random;
    }

    /// <summary>A height as a peak picker reports it: with noise, and zero below the detection limit.</summary>
    public double Detect(int ion, double height, SeededRandom random)
    {
        var noise = Instrument.Noise(Ions[ion].Mz);
        var measured = height > 0 ? height + (noise * random.NextGaussian()) : 0;
        return measured >= Instrument.DetectionSigmas * noise ? measured : 0;
    }

    private static double LogNormal(double sigma, SeededRandom random) => Math.Exp(sigma * random.NextGaussian());

    private double DrawHeightInThisAnimal(Species species, SeededRandom random)
    {
        var usual = Options.Sensitivity * species.Height;
        return usual * species.ChangeByTreatment(Options.FoldChange) * LogNormal(Options.AnimalVariation, random);
    }

    private (PixelPositions Positions, Site[] Sites) LayOutPixels(Anatomy anatomy)
    {
        // From a position that counts from 1 to the middle of its pixel, on a scale from -1 to 1.
        static double Centred(int position, int count) => ((2.0 * position) - 1 - count) / count;

        var columns = new List<int>();
        var rows = new List<int>();
        var sites = new List<Site>();
        for (var y = 1; y <= Options.Height; y++)
        {
            for (var x = 1; x <= Options.Width; x++)
            {
                var site = anatomy.At(Centred(x, Options.Width), Centred(y, Options.Height));
                if (Options.HasOffTissue || site.Region != TissueRegion.OffTissue)
                {
                    columns.Add(x);
                    rows.Add(y);
                    sites.Add(site);
                }
            }
        }

        return (new PixelPositions([.. columns], [.. rows]), [.. sites]);
    }

    /// <summary>All matrix clusters follow the same crystals; each family of compounds has its own texture.</summary>
    private float[][] DrawImages(SeededRandom random)
    {
        var crystals = new SmoothField(CrystalWavelength, random);
        var imageOfFamily = new Dictionary<TissueFamily, float[]>();
        foreach (var family in Species.Select(species => species.Family).Distinct())
        {
            imageOfFamily[family] = family.IsMatrix
                ? ImageOf(family, crystals, CrystalTexture)
                : ImageOf(family, new SmoothField(TissueWavelength, random), family.Texture);
        }

        return Array.ConvertAll(Species, species => imageOfFamily[species.Family]);
    }

    private float[] ImageOf(TissueFamily family, SmoothField texture, double strength) =>
        Array.ConvertAll(Sites, site => (float)(family.Level(site) * Math.Exp(strength * texture.At(site.X, site.Y))));
}
