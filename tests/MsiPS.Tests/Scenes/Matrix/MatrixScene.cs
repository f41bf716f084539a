namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>A section under a matrix, built straight as a peak matrix, with the truth about each column.</summary>
internal sealed class MatrixScene
{
    private const double LeastFrequency = 0.05;
    private const double TwinPpm = 4;

    private readonly Dice dice;
    private readonly Instrument instrument;
    private readonly int[] regions;

    /// <summary>Drawn once and read from a random place, since 50 million fresh ones would take seconds.</summary>
    private readonly float[] normals;
    private readonly float[] pixelFactors;

    /// <param name="settings">Decide the scene.</param>
    /// <param name="tissue">The tissue's ions; without them, random ones.</param>
    public MatrixScene(MatrixSceneSettings settings, List<Atoms> tissue = null)
    {
        Settings = settings;
        instrument = settings.Instrument;
        var section = settings.Section;
        dice = new Dice(section.Seed, 13);
        regions = SceneAnatomy.Draw(section, dice);
        normals = [.. Enumerable.Range(0, 50_000 + regions.Length).Select(_ => (float)dice.Normal())];
        pixelFactors = Array.ConvertAll(normals, normal => (float)Math.Exp(section.PixelSpread * normal));

        tissue ??= TissueFormulas.Draw(dice, section.CompoundCount, settings.Matrix.Charge, instrument);
        Clusters = DrawClusters();
        var lines = Clusters.Concat(tissue.Select(OfTissue)).SelectMany(LinesOf).ToList();
        var listed = SceneColumn.Resolve(lines, instrument)
            .Select(Measure)
            .Where(column => column.Values.Count(value => value > 0) > LeastFrequency * regions.Length)
            .OrderByDescending(column => column.Values.Sum())
            .Take(settings.IonCount);
        Columns = [.. listed.SelectMany(WithTwin).DistinctBy(column => column.Mz).OrderBy(column => column.Mz)];
        Matrix = Assemble();
    }

    public MatrixSceneSettings Settings { get; }

    public SceneSpecies[] Clusters { get; }

    public SceneColumn[] Columns { get; }

    public PeakMatrix Matrix { get; }

    /// <summary>Plain clusters avoid the tissue. Salts follow its sodium or its potassium, and may prefer it.</summary>
    private SceneSpecies[] DrawClusters()
    {
        var coat = Array.ConvertAll(regions, _ => dice.LogNormal(Settings.Section.PixelSpread));
        var plain = Levels(onSlide: 1, onTissue: dice.LogBetween(0.1, 0.8), spread: 0.3);
        var sodium = Levels(onSlide: 1, onTissue: dice.LogBetween(0.3, 3), spread: 0.4);
        var potassium = Levels(onSlide: dice.LogBetween(0.1, 1), onTissue: 1, spread: 0.4);
        return [.. Settings.Matrix.DrawClusters(dice, Settings.ClusterCount, instrument).Select(OfCluster)];

        SceneSpecies OfCluster(Atoms formula)
        {
            var ofSalt = formula.K > 0 ? potassium : sodium;
            var levels = formula.Na + formula.K > 0 ? ofSalt : plain;
            var height = Settings.ClusterHeight * dice.LogNormal(1.5);
            var own = Array.ConvertAll(levels, level => height * level * dice.LogNormal(0.15));
            return new SceneSpecies(formula, IsCluster: true, Paint(pixel => own[regions[pixel]] * coat[pixel]));
        }
    }

    /// <summary>
    /// One in twenty is a contaminant of the slide. Each decade of height has 40% as many ions as the last.
    /// </summary>
    private SceneSpecies OfTissue(Atoms formula)
    {
        var height = 2 * Math.Pow(10, dice.Exponential() / -Math.Log(0.4) % 4);
        var levels = dice.Chance(0.05) ? Levels(height, 0.3 * height, 0.3) : Levels(0.01 * height, height, 0.7);
        return new SceneSpecies(formula, IsCluster: false, Paint(pixel => levels[regions[pixel]]));
    }

    private double[] Levels(double onSlide, double onTissue, double spread) =>
        [onSlide, .. Enumerable.Range(0, Settings.Section.TissueCount).Select(_ => onTissue * dice.LogNormal(spread))];

    private float[] Paint(Func<int, double> levelAt)
    {
        var start = dice.Whole(0, normals.Length - regions.Length);
        var image = new float[regions.Length];
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            image[pixel] = (float)levelAt(pixel) * pixelFactors[start + pixel];
        }

        return image;
    }

    private IEnumerable<SceneLine> LinesOf(SceneSpecies species)
    {
        var isFaintLost = dice.Chance(Settings.FaintIsotopesLost);
        foreach (var (mz, abundance) in species.Formula.Lines(Settings.Matrix.Charge))
        {
            var line = new SceneLine(species, mz, abundance < 1 ? abundance * instrument.IsotopeResponse : 1);
            if (mz > instrument.HighMz || line.Mean < 0.05 || (isFaintLost && abundance < 0.1))
            {
                continue;
            }

            yield return line;
            var lobe = line with { Abundance = line.Abundance * instrument.LobeHeight };
            if (lobe.Mean > 0.3)
            {
                yield return lobe with { Mz = mz - (instrument.LobeDistance * instrument.WidthAt(mz)) };
                yield return lobe with { Mz = mz + (instrument.LobeDistance * instrument.WidthAt(mz)) };
            }
        }
    }

    /// <summary>
    /// Adds noise, the detection limit, the run's error, and a scatter that falls with the pixels seen.
    /// </summary>
    private SceneColumn Measure(SceneColumn column)
    {
        var values = new float[regions.Length];
        foreach (var line in column.Lines)
        {
            var image = line.Species.Image;
            for (var pixel = 0; pixel < values.Length; pixel++)
            {
                values[pixel] += (float)line.Abundance * image[pixel];
            }
        }

        var start = dice.Whole(0, normals.Length - regions.Length);
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            var noise = 0.2f * MathF.Sqrt(1 + values[pixel] + (0.05f * values[pixel] * values[pixel]));
            var noisy = values[pixel] + (noise * normals[start + pixel]);
            values[pixel] = noisy >= 1 ? noisy * (float)instrument.Gain : 0;
        }

        var seenCount = Math.Max(1, values.Count(value => value > 0));
        var height = Math.Max(1, values.Sum() / instrument.Gain / seenCount);
        var ofPixels = instrument.ScatterAt(height) * instrument.WidthAt(column.Mz) / Math.Sqrt(seenCount);
        var scatter = double.Hypot(ofPixels, 1e-6 * Settings.ColumnScatterPpm * column.Mz) * dice.Normal();
        var error = Settings.Section.RunError.DaltonsAt(column.Mz, instrument);
        return column with { Mz = column.Mz + error + scatter, Values = values };
    }

    /// <summary>Two windows overlap, so that the second holds the same value in some of the pixels.</summary>
    private IEnumerable<SceneColumn> WithTwin(SceneColumn column)
    {
        if (!dice.Chance(Settings.TwinShare))
        {
            return [column];
        }

        var share = dice.Between(0.05, 1);
        var gap = dice.Sign() * 1e-6 * TwinPpm * column.Mz;
        var copied = Array.ConvertAll(column.Values, value => dice.Chance(share) ? value : 0);
        var first = column with { Mz = column.Mz - (gap * share / 2) };
        var twin = column with { Mz = first.Mz + gap, Values = copied, IsTwin = true };
        return copied.Any(value => value > 0) ? [first, twin] : [column];
    }

    private PeakMatrix Assemble()
    {
        var width = Settings.Section.Width;
        int[] pixels = [.. Enumerable.Range(0, regions.Length)];
        double[] knots = [.. Enumerable.Range(1, 15).Select(hundreds => 100.0 * hundreds)];
        var table = new MatrixData
        {
            Name = $"scene{Settings.Section.Seed}",
            Mz = Array.ConvertAll(Columns, column => column.Mz),
            Columns = [.. Columns.Select(column => new MemoryColumn(column.Values))],
            Positions = new([.. pixels.Select(i => 1 + (i % width))], [.. pixels.Select(i => 1 + (i / width))]),
            Polarity = Settings.Matrix.Charge > 0 ? Polarity.Positive : Polarity.Negative,
        };
        var imported = table with
        {
            PeakWidth = new(knots, Array.ConvertAll(knots, instrument.WidthAt)),
            Tolerance = MassTolerance.Ppm(Math.Max(3, 0.5e6 * instrument.WidthAt(600) / 600)),
            MeasuredRange = new(instrument.LowMz, instrument.HighMz),
        };
        return new PeakMatrix(Settings.IsTable ? table : imported);
    }
}
