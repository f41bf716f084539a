namespace MsiPS.Tests.Scenes.Segments;

/// <summary>
/// A peak matrix with known regions. Four ions are 20 to 300 times too strong, 5 to 70% of the values are undetected,
/// every pixel has a brightness of its own, and smooth fields run through all tissues.
/// </summary>
internal sealed class RegionScene
{
    private const int StrongIons = 4;
    private const int Markers = 10;
    private const int SmallestTissue = 20;

    private readonly RegionSceneKind kind;
    private readonly Dice dice;
    private readonly int width;
    private readonly int height;
    private readonly int ionCount;
    private readonly int tissueCount;

    private RegionScene(RegionSceneKind kind, int seed)
    {
        this.kind = kind;
        dice = new Dice(seed, (int)kind, 77);
        var longestSide = kind == RegionSceneKind.Study ? 30 : 55;
        width = dice.Whole(22, longestSide);
        height = dice.Whole(22, longestSide);
        ionCount = dice.Whole(60, 300);
        tissueCount = kind switch
        {
            RegionSceneKind.OneTissue or RegionSceneKind.Gradient => 1,
            RegionSceneKind.Scattered => 2,
            RegionSceneKind.Plain => dice.Whole(2, 10),
            _ => dice.Whole(2, 4),
        };
    }

    private int[] Pixels => [.. Enumerable.Range(0, width * height)];

    /// <summary>Not normalised. The truth is the label Region.</summary>
    public static PeakMatrix Draw(RegionSceneKind kind, int seed) =>
        kind == RegionSceneKind.Acquisition ? OfAcquisition(seed) : new RegionScene(kind, seed).Measure();

    /// <summary>Each true peak goes into its ion's column, and the pixels whose shot failed have no region.</summary>
    private static PeakMatrix OfAcquisition(int seed)
    {
        var settings = SceneSettings.Draw(seed);
        var scene = new Scene(settings with { CompoundCount = Math.Min(settings.CompoundCount, 400) });
        float[][] columns = [.. scene.Ions.Select(_ => new float[settings.PixelCount])];
        foreach (var (pixel, measured) in scene.Pixels.Index())
        {
            foreach (var peak in measured.Peaks.Where(peak => peak.Ion >= 0))
            {
                columns[peak.Ion][pixel] = peak.Height;
            }
        }

        var regions = scene.Pixels.Select(pixel => pixel.State == PixelState.Sound ? $"{pixel.Region}" : null).ToList();
        return Assemble(columns, settings.Width, settings.Height, [new Label(Label.Region, regions)]);
    }

    private static PeakMatrix Assemble(float[][] columns, int width, int height, Label[] labels)
    {
        var pixels = Enumerable.Range(0, columns[0].Length).ToList();
        return new PeakMatrix(new MatrixData
        {
            Name = "scene",
            Mz = [.. columns.Select((_, ion) => 100.0 + ion)],
            Columns = [.. columns.Select(column => new MemoryColumn(column))],
            Positions = new([.. pixels.Select(i => i % width)], [.. pixels.Select(i => i / width % height)]),
            Labels = labels,
        });
    }

    private PeakMatrix Measure()
    {
        var profiles = DrawProfiles();
        var levels = EachIon(ion => dice.LogNormal(1.2) * (ion < StrongIons ? dice.Between(20, 300) : 1));
        var noise = dice.Between(0.2, 0.45);
        var animals = kind == RegionSceneKind.Study ? dice.Whole(2, 6) : 1;
        var spectra = new List<double[]>();
        var regions = new List<int>();
        for (var animal = 0; animal < animals; animal++)
        {
            var anatomy = DrawAnatomy(profiles);
            var ofAnimal = EachIon(_ => 0.15 * dice.Normal());
            var smooth = DrawSmoothVariation();
            foreach (var pixel in Pixels)
            {
                var brightness = dice.LogNormal(0.3);
                double Logarithm(int ion) => profiles[anatomy[pixel]][ion] + ofAnimal[ion] + smooth(pixel, ion);
                double Expected(int ion) => levels[ion] * brightness * Math.Exp(Logarithm(ion));
                spectra.Add(EachIon(ion => Expected(ion) * dice.LogNormal(noise)));
            }

            regions.AddRange(anatomy);
        }

        var ascending = spectra.Where((_, pixel) => pixel % 17 == 0).SelectMany(each => each).Order().ToArray();
        var limit = ascending[(int)(ascending.Length * dice.Between(0.05, 0.7))];
        float[] Detected(int ion) => [.. spectra.Select(spectrum => spectrum[ion] < limit ? 0 : (float)spectrum[ion])];

        var truth = new Label(Label.Region, [.. regions.Select(region => $"{region}")]);
        var samples = new Label(Label.Sample, [.. regions.Select((_, pixel) => $"{pixel / (width * height)}")]);
        return Assemble(EachIon(Detected), width, height, animals > 1 ? [samples, truth] : [truth]);
    }

    private T[] EachIon<T>(Func<int, T> value) => [.. Enumerable.Range(0, ionCount).Select(value)];

    /// <summary>Each tissue's log fold changes, in two fifths of the ions; and one more to spare.</summary>
    private double[][] DrawProfiles()
    {
        var spread = kind == RegionSceneKind.Faint ? dice.Between(2, 3) / Math.Sqrt(ionCount) : dice.Between(0.5, 0.9);
        double[] Profile(int tissue) => EachIon(_ => dice.Chance(0.4) ? spread * dice.Normal() : 0);
        return [.. Enumerable.Range(0, tissueCount + 1).Select(Profile)];
    }

    /// <summary>A lesion or a layer is the region after the tissues. A lesion takes its host's profile.</summary>
    private int[] DrawAnatomy(double[][] profiles)
    {
        if (kind == RegionSceneKind.Scattered)
        {
            return Array.ConvertAll(Pixels, _ => dice.Whole(0, 1));
        }

        var regions = DrawTissues();
        if (kind == RegionSceneKind.Lesion)
        {
            var centre = dice.OneOf(Pixels);
            var host = profiles[regions[centre]];
            profiles[tissueCount] = EachIon(ion => host[ion] + (ion >= ionCount - Markers ? Math.Log(10) : 0));
            var size = Math.Max(10, regions.Length / 100);
            Array.ForEach([.. Pixels.OrderBy(i => Distance(i, centre)).Take(size)], i => regions[i] = tissueCount);
        }

        if (kind == RegionSceneKind.ThinLayer)
        {
            var halfThickness = dice.Whole(1, 2) / 2.0;
            double Offset(int i) => (i / width) - (height / 2.0) - (3 * Math.Sin(i % width / 5.0));
            var layer = Array.FindAll(Pixels, i => Math.Abs(Offset(i)) < halfThickness);
            Array.ForEach(layer, i => regions[i] = tissueCount);
        }

        return regions;
    }

    private int[] DrawTissues()
    {
        var pixels = Pixels;
        while (true)
        {
            var centres = Enumerable.Range(0, tissueCount).Select(_ => dice.OneOf(pixels)).ToArray();
            var regions = Array.ConvertAll(pixels, i => centres.Index().MinBy(each => Distance(i, each.Item)).Index);
            if (regions.CountBy(region => region).Count(each => each.Value > SmallestTissue) == tissueCount)
            {
                return regions;
            }
        }
    }

    private double Distance(int a, int b) => double.Hypot((a % width) - (b % width), (a / width) - (b / width));

    /// <summary>What is added to the logarithm, by pixel and ion. All ions follow the same few fields.</summary>
    private Func<int, int, double> DrawSmoothVariation()
    {
        var spread = kind switch
        {
            RegionSceneKind.OneTissue => dice.Between(0, 0.3),
            RegionSceneKind.Faint => 0,
            _ => dice.Between(0, 0.15),
        };
        double[][] fields = [.. Enumerable.Range(0, dice.OneOf([1, 3, 10])).Select(_ => DrawField())];
        var loadings = EachIon(_ => Array.ConvertAll(fields, _ => spread * dice.Normal() / Math.Sqrt(fields.Length)));
        var slopes = EachIon(_ => kind == RegionSceneKind.Gradient ? dice.Normal() / width : 0);
        return (pixel, ion) =>
        {
            var sum = slopes[ion] * ((pixel % width) - (width / 2.0));
            for (var field = 0; field < fields.Length; field++)
            {
                sum += fields[field][pixel] * loadings[ion][field];
            }

            return sum;
        };
    }

    /// <summary>A sum of random waves, with a variance of 1.</summary>
    private double[] DrawField()
    {
        const int waves = 20;
        var length = dice.Between(2, 10);
        var field = new double[width * height];
        for (var wave = 0; wave < waves; wave++)
        {
            var across = dice.Normal() / length;
            var down = dice.Normal() / length;
            var phase = Math.Tau * dice.Uniform();
            for (var i = 0; i < field.Length; i++)
            {
                field[i] += Math.Sqrt(2.0 / waves) * Math.Cos((across * (i % width)) + (down * (i / width)) + phase);
            }
        }

        return field;
    }
}
