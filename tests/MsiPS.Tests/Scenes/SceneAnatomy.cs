namespace MsiPS.Tests.Scenes;

/// <summary>The region of each pixel, row by row: 0 is the slide, then come the tissues, then the lesions.</summary>
internal static class SceneAnatomy
{
    public const int Slide = 0;

    public static int[] Draw(SceneSettings settings, Dice dice)
    {
        var pixels = Enumerable.Range(0, settings.PixelCount).ToArray();
        double Distance(int a, int b) =>
            double.Hypot((a % settings.Width) - (b % settings.Width), (a / settings.Width) - (b / settings.Width));

        var middle = (settings.Height / 2 * settings.Width) + (settings.Width / 2);
        var tissueSize = (int)Math.Round(pixels.Length * (1 - settings.SlideShare));
        var tissue = pixels.OrderBy(pixel => Distance(pixel, middle)).Take(tissueSize).ToArray();
        var centres = Enumerable.Range(0, settings.TissueCount).Select(_ => dice.OneOf(tissue)).ToArray();

        var regions = new int[pixels.Length];
        foreach (var pixel in tissue)
        {
            regions[pixel] = 1 + centres.Index().MinBy(centre => Distance(pixel, centre.Item)).Index;
        }

        for (var lesion = 0; lesion < settings.LesionCount; lesion++)
        {
            var centre = dice.OneOf(tissue);
            var size = Math.Max(6, (int)(pixels.Length * dice.Between(0.01, 0.045)));
            foreach (var pixel in tissue.OrderBy(pixel => Distance(pixel, centre)).Take(size))
            {
                regions[pixel] = 1 + settings.TissueCount + lesion;
            }
        }

        return regions;
    }
}
