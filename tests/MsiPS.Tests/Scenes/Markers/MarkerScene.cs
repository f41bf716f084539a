namespace MsiPS.Tests.Scenes.Markers;

/// <summary>A peak matrix with drawn regions, and the truth about its ions.</summary>
/// <param name="Matrix">Its label Region has the tissues, and perhaps a lesion.</param>
/// <param name="Markers">The ions that are ten times as strong in the lesion as in any tissue.</param>
/// <param name="Host">The tissue that the lesion's centre lies in.</param>
internal sealed record MarkerScene(PeakMatrix Matrix, int[] Markers, string Host)
{
    public const string Lesion = "lesion";

    private const int IonCount = 120;
    private const int MarkerCount = 10;

    /// <summary>Tissues that differ in most ions, and a lesion of 1% of the pixels.</summary>
    public static MarkerScene WithLesion(int seed)
    {
        var dice = new Dice(seed, 1);
        var canvas = new Canvas(dice.Whole(32, 80), dice.Whole(32, 60));
        var tissueCount = dice.Whole(1, 6);
        var tissues = canvas.Patches(tissueCount, dice);
        var centre = dice.Whole(0, canvas.PixelCount - 1);
        var lesion = canvas.Disc(centre, canvas.PixelCount / 100).ToHashSet();
        var spread = dice.Between(0.15, 0.7);
        var dropout = dice.Chance(0.5) ? dice.Between(0, 0.15) : 0;

        double[] Image(int ion)
        {
            // Intensities are in units of the detection limit. A marker may lie below it outside the lesion.
            var level = dice.LogBetween(0.4, 200);
            double[] levels = [.. Enumerable.Range(0, tissueCount).Select(_ => level * dice.LogBetween(0.2, 5))];
            var inLesion = ion < MarkerCount ? 10 * Math.Max(level, levels.Max()) : levels[tissues[centre]];
            return canvas.Map(pixel =>
            {
                var value = (lesion.Contains(pixel) ? inLesion : levels[tissues[pixel]]) * dice.LogNormal(spread);
                return value < 1 || dice.Chance(dropout) ? 0 : value;
            });
        }

        var matrix = canvas.Matrix(IonCount, Image)
            .WithLabel(canvas.Regions(pixel => lesion.Contains(pixel) ? Lesion : $"t{tissues[pixel]}"));
        var host = matrix.Labels[Label.Region].Values.Where(value => value != Lesion)
            .MaxBy(value => value == $"t{tissues[centre]}")!;
        return new(matrix, [.. Enumerable.Range(0, MarkerCount)], host);
    }

    /// <summary>
    /// Independent pixels in up to 30 regions, of which some have 1 to 12 pixels. Ions are sparse or dense, have long
    /// tails or short, and may be small counts.
    /// </summary>
    public static PeakMatrix Noise(int seed)
    {
        var dice = new Dice(seed, 2);
        var canvas = new Canvas(dice.Whole(8, 40), dice.Whole(8, 30));
        var patchCount = (int)dice.LogBetween(2, 25);
        var regions = canvas.Patches(patchCount, dice);
        var spotCount = dice.Whole(1, 6);
        for (var spot = 0; spot < spotCount; spot++)
        {
            foreach (var pixel in canvas.Disc(dice.Whole(0, canvas.PixelCount - 1), dice.Whole(1, 12)))
            {
                regions[pixel] = patchCount + spot;
            }
        }

        double[] Image(int ion)
        {
            var detection = Math.Min(1, dice.LogBetween(0.005, 3));
            var spread = dice.Between(0.2, 2);
            var isCount = dice.Chance(0.3);
            double Value() => isCount ? Math.Ceiling(dice.LogNormal(spread)) : dice.LogNormal(spread);
            return canvas.Map(_ => dice.Chance(detection) ? Value() : 0);
        }

        return canvas.Matrix(IonCount, Image).WithLabel(canvas.Regions(pixel => $"r{regions[pixel]}"));
    }
}
