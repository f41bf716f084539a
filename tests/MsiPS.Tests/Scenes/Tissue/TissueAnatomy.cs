namespace MsiPS.Tests.Scenes.Tissue;

/// <summary>A measured pixel, and how far it is from the nearest tissue, which is <paramref name="Nearest"/>.</summary>
internal sealed record Spot(int X, int Y, Ground Ground, double Distance, Ground Nearest);

/// <summary>Lays out one sample from lobed discs, of which later ones cover earlier ones.</summary>
internal sealed class TissueAnatomy
{
    private readonly TissueSceneSettings settings;
    private readonly Dice dice;
    private readonly int width;
    private readonly int height;
    private readonly Ground[] grounds;

    private TissueAnatomy(TissueSceneSettings settings, Dice dice)
    {
        this.settings = settings;
        this.dice = dice;
        width = dice.Whole(26, 56);
        height = dice.Whole(24, 44);
        grounds = new Ground[width * height];
    }

    public static Spot[] Draw(TissueSceneSettings settings, Dice dice)
    {
        var anatomy = new TissueAnatomy(settings, dice);
        anatomy.Mount();
        return anatomy.MeasuredSpots();
    }

    private void Mount()
    {
        switch (settings.Mounting)
        {
            case Mounting.NoSlide:
                DrawSection(new Disc(0.5, 0.5, 0.5), fillsFrame: true);
                break;
            case Mounting.OnePiece:
                DrawSection(new Disc(0.5, 0.5, dice.Between(0.17, 0.56)));
                break;
            case Mounting.CutByFrame:
                DrawSection(new Disc(dice.Between(0.1, 0.4), dice.Between(0.2, 0.8), dice.Between(0.4, 0.7)));
                break;
            case Mounting.TwoPieces:
                Paint(new Disc(0.8, dice.Between(0.25, 0.75), dice.Between(0.08, 0.18)), Ground.FaintPiece);
                DrawSection(new Disc(0.3, 0.5, dice.Between(0.2, 0.28)));
                break;
            default:
                DrawMicroarray();
                break;
        }
    }

    private void DrawSection(Disc section, bool fillsFrame = false)
    {
        var outline = fillsFrame ? section with { Radius = 2 } : section;
        Paint(outline, settings.HasStroma ? Ground.Stroma : Ground.First);
        if (settings.HasStroma)
        {
            Paint(Within(section, offset: dice.Between(0, 0.4), size: dice.Between(0.45, 0.75)), Ground.First, true);
        }

        for (var region = 1; region < settings.RegionCount; region++)
        {
            var disc = Within(section, offset: dice.Between(0, 0.7), size: dice.Between(0.3, 0.6));
            Paint(disc, Ground.First + region, onlyOnTissue: true);
        }

        PaintIf(settings.HasFat, Within(section, offset: 0.9, size: dice.Between(0.4, 0.9)), Ground.Fat);
        PaintIf(settings.HasLesion, Within(section, offset: 0.3, size: dice.Between(0.2, 0.5)), Ground.Lesion);
        PaintIf(settings.HasNecrosis, Within(section, offset: 0.1, size: dice.Between(0.2, 0.35)), Ground.Necrosis);
        for (var left = dice.Whole(1, 3); left > 0; left--)
        {
            var hole = Within(section, offset: 0.55, size: dice.Between(0.08, 0.2));
            PaintIf(settings.HasHoles && !fillsFrame, hole, Ground.Slide);
        }
    }

    private void DrawMicroarray()
    {
        List<Ground> kinds = [Ground.FaintPiece, .. Enumerable.Range(1, settings.RegionCount).Select(i => (Ground)i)];
        kinds.AddRange(settings.HasStroma ? [Ground.Stroma] : []);
        kinds.AddRange(settings.HasFat ? [Ground.Fat] : []);
        kinds.AddRange(settings.HasLesion ? [Ground.Lesion] : []);
        var side = dice.Whole(2, 4);
        var radius = dice.Between(0.25, 0.4) / side;
        for (var core = 0; core < side * side; core++)
        {
            var disc = new Disc(((core % side) + 0.5) / side, ((core / side) + 0.5) / side, radius);
            Paint(disc, core == 0 ? Ground.First : dice.OneOf(kinds));
        }
    }

    private Disc Within(Disc section, double offset, double size)
    {
        var (sine, cosine) = Math.SinCos(Math.Tau * dice.Uniform());
        var reach = offset * section.Radius;
        return new Disc(section.X + (reach * cosine), section.Y + (reach * sine), size * section.Radius);
    }

    private void PaintIf(bool isPresent, Disc disc, Ground ground)
    {
        if (isPresent)
        {
            Paint(disc, ground, onlyOnTissue: true);
        }
    }

    private void Paint(Disc disc, Ground ground, bool onlyOnTissue = false)
    {
        var lobes = dice.Whole(2, 5);
        var depth = dice.Between(0, 0.18);
        var phase = Math.Tau * dice.Uniform();
        for (var pixel = 0; pixel < grounds.Length; pixel++)
        {
            var across = (((pixel % width) + 0.5) / width) - disc.X;
            var down = (((pixel / width) + 0.5) / height) - disc.Y;
            var radius = disc.Radius * (1 + (depth * Math.Sin((lobes * Math.Atan2(down, across)) + phase)));
            var isAllowed = !onlyOnTissue || grounds[pixel] != Ground.Slide;
            if (isAllowed && double.Hypot(across, down) <= radius)
            {
                grounds[pixel] = ground;
            }
        }
    }

    private Spot[] MeasuredSpots()
    {
        int[] tissue = [.. Enumerable.Range(0, grounds.Length).Where(pixel => grounds[pixel] != Ground.Slide)];
        double Distance(int a, int b) => double.Hypot((a % width) - (b % width), (a / width) - (b / width));
        Spot At(int pixel)
        {
            var nearest = grounds[pixel] == Ground.Slide ? tissue.MinBy(other => Distance(pixel, other)) : pixel;
            return new Spot(pixel % width, pixel / width, grounds[pixel], Distance(pixel, nearest), grounds[nearest]);
        }

        var spots = Enumerable.Range(0, grounds.Length).Select(At);
        if (settings.Margin is not { } margin)
        {
            return [.. spots];
        }

        // An outline that was drawn by hand has its corners cut, also where it lies within the tissue.
        bool IsInCorner(Spot spot) => spot.X + spot.Y < 2 * margin || width - spot.X + spot.Y < 3 * margin;
        return [.. spots.Where(spot => spot.Distance <= margin && !IsInCorner(spot))];
    }

    /// <summary>In shares of the frame.</summary>
    private sealed record Disc(double X, double Y, double Radius);
}
