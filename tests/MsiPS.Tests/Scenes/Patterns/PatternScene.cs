using MsiPS.Tests.IonImages;

namespace MsiPS.Tests.Scenes.Patterns;

/// <summary>
/// Ion images of known families, drawn without the engine's phantoms: discs, bands, waves and blotches under log-normal
/// speckle and a detection limit of 1.
/// </summary>
internal sealed record PatternScene(int Seed)
{
    public const string Patternless = "None";

    /// <summary>Two patterns that correlate more than this are not planted as two.</summary>
    private const double MostAlike = 0.65;

    public int FamilyCount { get; init; } = new Dice(Seed, 1).Whole(2, 15);

    public int PatternlessCount { get; init; } = new Dice(Seed, 2).OneOf([0, 20, 100]);

    /// <summary>The log-scale spread of a factor that all ions of a pixel share, and no two pixels.</summary>
    public double Brightness { get; init; } = new Dice(Seed, 3).OneOf([0, 0.2, 0.5]);

    public int Width { get; init; } = new Dice(Seed, 4).Whole(24, 60);

    public int Height { get; init; } = new Dice(Seed, 5).Whole(24, 60);

    public static PatternScene Noise(int seed) =>
        new(seed) { FamilyCount = 0, PatternlessCount = new Dice(seed, 6).Whole(20, 200) };

    public PlantedFamilies Draw()
    {
        var dice = new Dice(Seed, 7);
        var speckle = dice.Between(0.2, 0.9);
        var texture = dice.OneOf([0, 0, 0.1, 0.15]);
        var weakest = dice.OneOf([0.5, 1, 3]);
        var largestFamily = dice.OneOf([12, 40, 80]);
        double[] isotopes = dice.Chance(0.5) ? [1, 0.45, 0.15] : [1];
        var brightness = Image((_, _) => dice.LogNormal(Brightness));

        IEnumerable<double[]> Ions(double[] pattern, double ownTexture)
        {
            while (true)
            {
                var level = dice.LogBetween(weakest, 30);
                var own = ownTexture > 0 ? Blotches(dice, 20) : new double[pattern.Length];
                var compound = pattern
                    .Select((value, i) => level * value * brightness[i] * Math.Exp(ownTexture * own[i]))
                    .Select(value => value * dice.LogNormal(speckle))
                    .ToArray();
                foreach (var share in isotopes)
                {
                    var heights = Array.ConvertAll(compound, value => share * value * dice.LogNormal(0.15));
                    if (heights.Count(height => height >= 1) > 0.02 * heights.Length)
                    {
                        yield return Array.ConvertAll(heights, height => height >= 1 ? height : 0);
                    }
                }
            }
        }

        var images = new List<double[]>();
        var families = new List<string>();
        void Add(string family, double[] pattern, double ownTexture, int count)
        {
            images.AddRange(Ions(pattern, ownTexture).Take(count));
            families.AddRange(Enumerable.Repeat(family, count));
        }

        foreach (var pattern in Patterns(dice))
        {
            Add($"From {images.Count}", pattern, texture, (int)dice.LogBetween(4, largestFamily));
        }

        Add(Patternless, Image((_, _) => 1), ownTexture: 0, PatternlessCount);
        return new(ToMatrix(images), [.. families]);
    }

    /// <summary>The matrix without a random twentieth of its ions.</summary>
    public static PeakMatrix Thinned(PeakMatrix matrix, int seed)
    {
        var dice = new Dice(seed, 8);
        var inRandomOrder = Enumerable.Range(0, matrix.IonCount).OrderBy(_ => dice.Uniform());
        return matrix.WithIons([.. inRandomOrder.Skip((int)Math.Round(0.05 * matrix.IonCount)).Order()]);
    }

    private static double Correlation(double[] first, double[] second)
    {
        static double Covariance(double[] x, double[] y) =>
            x.Zip(y, (a, b) => a * b).Average() - (x.Average() * y.Average());

        return Covariance(first, second) / Math.Sqrt(Covariance(first, first) * Covariance(second, second));
    }

    private PeakMatrix ToMatrix(List<double[]> images) => new(new MatrixData
    {
        Name = $"patterns-{Seed}",
        Mz = [.. images.Select((_, ion) => 200 + (1.7 * ion))],
        Columns = [.. images.Select(image => new MemoryColumn(Array.ConvertAll(image, value => (float)value)))],
        Positions = new(
            [.. Image((x, _) => x + 1).Select(x => (int)x)], [.. Image((_, y) => y + 1).Select(y => (int)y)]),
    });

    private List<double[]> Patterns(Dice dice)
    {
        var patterns = new List<double[]>();
        while (patterns.Count < FamilyCount)
        {
            var pattern = Pattern(dice);
            var isNew = patterns.All(other => Correlation(other, pattern) < MostAlike);
            if (isNew && pattern.Max() > 2 * pattern.Min())
            {
                patterns.Add(pattern);
            }
        }

        return patterns;
    }

    private double[] Pattern(Dice dice)
    {
        var centreX = dice.Between(0, Width);
        var centreY = dice.Between(0, Height);
        var radius = dice.Between(0.12, 0.4) * Math.Min(Width, Height);
        var floor = dice.Between(0, 0.3);
        var blotches = Blotches(dice, dice.Between(12, 40));
        return dice.Whole(0, 3) switch
        {
            0 => Image((x, y) => double.Hypot(x - centreX, y - centreY) < radius ? 1 : floor),
            1 => Image((x, y) => Math.Abs(double.Hypot(x - centreX, y - centreY) - (2 * radius)) < 3 ? 1 : floor),
            2 => Array.ConvertAll(blotches, value => value > 0.5 ? 1 : floor),
            _ => Array.ConvertAll(blotches, value => 0.3 * Math.Exp(0.8 * value)),
        };
    }

    /// <summary>A smooth field of unit variance: eight plane waves of about this length, in pixels.</summary>
    private double[] Blotches(Dice dice, double wavelength)
    {
        var field = new double[Width * Height];
        for (var wave = 0; wave < 8; wave++)
        {
            var (sine, cosine) = Math.SinCos(dice.Between(0, Math.Tau));
            var frequency = Math.Tau / wavelength * dice.Between(0.5, 1.3);
            var phase = dice.Between(0, Math.Tau);
            var values = Image((x, y) => Math.Sin((frequency * ((x * cosine) + (y * sine))) + phase) / 2);
            field = [.. field.Zip(values, (sum, value) => sum + value)];
        }

        return field;
    }

    private double[] Image(Func<int, int, double> valueAt) =>
        [.. Enumerable.Range(0, Width * Height).Select(pixel => valueAt(pixel % Width, pixel / Width))];
}
