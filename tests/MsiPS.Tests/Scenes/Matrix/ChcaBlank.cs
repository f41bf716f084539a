namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>
/// One time-of-flight profile of a CHCA blank, with 80 contaminants. Its error runs between 20 and 75 mDa, in a way
/// that no offset in ppm describes.
/// </summary>
internal sealed class ChcaBlank
{
    private readonly SceneSettings settings;
    private readonly Dice dice;
    private readonly Func<double, double> errorAt;

    public ChcaBlank(int seed)
    {
        dice = new Dice(seed, 14);
        var instrument = new Instrument
        {
            Analyzer = Analyzer.TimeOfFlight,
            IsProfile = true,
            LowMz = 100,
            HighMz = Math.Round(dice.Between(700, 1200)),
            ResolvingPower = dice.LogBetween(4000, 15_000),
            ResolutionExponent = 0.3,
            PointsPerWidth = dice.Between(3, 6),
            PointNoise = 0.12,
        };
        settings = new SceneSettings { Seed = seed, Instrument = instrument, Width = 1, Height = 1 };
        Clusters = SceneMatrix.Chca.DrawClusters(dice, dice.Whole(15, 35), instrument);

        var isRising = dice.Chance(0.6);
        var power = dice.Between(0.5, 1.5);
        var sign = dice.Sign();
        errorAt = mz =>
        {
            var place = Math.Pow(Math.Max(0, mz - instrument.LowMz) / (instrument.HighMz - instrument.LowMz), power);
            return sign * (0.02 + (0.055 * (isRising ? place : 1 - place)));
        };
    }

    public List<Atoms> Clusters { get; }

    public void Write(string path)
    {
        var contaminants = TissueFormulas.Draw(dice, 80, charge: 1, settings.Instrument);
        var clusterPeaks = Clusters.SelectMany(formula => PeaksOf(formula, 100 * dice.LogNormal(1.3)));
        var otherPeaks = contaminants.SelectMany(formula => PeaksOf(formula, 6 * dice.LogNormal(1.3)));
        ScenePeak[] peaks = [.. clusterPeaks, .. otherPeaks];

        var pixel = new ScenePixel(0, PixelState.Sound, default, peaks, peaks);
        var (mz, heights) = new SceneProfile(settings).Render(pixel);
        using var writer = new SceneWriter(path, settings);
        writer.Add(mz, heights);
    }

    /// <summary>Space charge and saturation move each compound by a few ppm more.</summary>
    private IEnumerable<ScenePeak> PeaksOf(Atoms formula, double height)
    {
        var ownError = 5e-6 * formula.Mass * dice.Normal();
        return formula.Lines(charge: 1).Select(line =>
            new ScenePeak(line.Mass + errorAt(line.Mass) + ownError, (float)(height * line.Abundance), 0));
    }
}
