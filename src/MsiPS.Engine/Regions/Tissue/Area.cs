namespace MsiPS.Engine.Regions.Tissue;

/// <summary>Some pixels of a section, summed up.</summary>
/// <param name="Pixels">How many they are.</param>
/// <param name="Levels">Each ion's mean intensity, in detection limits.</param>
internal sealed record Area(int Pixels, double[] Levels)
{
    /// <summary>Its smallest detected value, or 1. Normalising a dim area raises its detection limit.</summary>
    public double DetectionLimit { get; init; } = 1;

    public static Area Union(IEnumerable<Area> areas) => areas.Aggregate((union, area) =>
    {
        var pixels = union.Pixels + area.Pixels;
        double Mean(double level, int ion) => ((union.Pixels * level) + (area.Pixels * area.Levels[ion])) / pixels;
        return new Area(pixels, [.. union.Levels.Select(Mean)]);
    });

    /// <summary>The ions that most of its pixels show.</summary>
    public int[] UsualIons => field ??= [.. Enumerable.Range(0, Levels.Length).Where(ion => Levels[ion] >= 1)];

    /// <summary>
    /// How much it says that an ion of this level is missing elsewhere, from 0 to 1. A weak ion vanishes wherever the
    /// signal is a little lower, whereas one of twenty detection limits would still show in faint tissue.
    /// </summary>
    public static double Weight(double level)
    {
        const double clearLevel = 20;
        var clarity = Math.Min(1, Math.Log(1 + level) / Math.Log(1 + clearLevel));
        return clarity * clarity * clarity;
    }
}
