namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>A matrix as the simulator knows it. It shares no list and no rate with the engine's presets.</summary>
/// <param name="Name">As the user would give it.</param>
/// <param name="Unit">One molecule or atom.</param>
/// <param name="Charge">1 or -1.</param>
/// <param name="LargestSize">In units.</param>
/// <param name="WaterLossChance">For each molecule of a cluster.</param>
/// <param name="MostMetals">The most atoms of sodium and potassium in a cluster.</param>
internal sealed record SceneMatrix(
    string Name, Atoms Unit, int Charge, int LargestSize, double WaterLossChance = 0, int MostMetals = 0)
{
    public static readonly SceneMatrix Dhb = new("DHB", new(C: 7, H: 6, O: 4), 1, 8, 0.6, MostMetals: 4);
    public static readonly SceneMatrix Chca = new("CHCA", new(C: 10, H: 7, N: 1, O: 3), 1, 6, 0.06, MostMetals: 5);

    public static readonly SceneMatrix[] All =
    [
        Dhb,
        Chca,
        Dhb with { Charge = -1, WaterLossChance = 0.2, MostMetals = 3 },
        new("9AA", new(C: 13, H: 10, N: 2), -1, 5, MostMetals: 1),
        new("Ag", new(Ag: 1), 1, 13),
        new("Au", new(Au: 1), 1, 7),
    ];

    private static readonly Atoms Hydrogen = new(H: 1);
    private static readonly Atoms Water = new(H: 2, O: 1);

    /// <summary>Changes that real spectra show, and that a list of candidates is likely to lack.</summary>
    private static readonly Atoms[] Oddities = [new(C: 1, H: 2), new(C: -1, O: -1), new(O: 1), new(H: -1, O: -1)];

    private bool IsMetal => Unit.C == 0;

    /// <summary>
    /// Up to so many different clusters in the instrument's range, of which about a tenth are odd ones.
    /// </summary>
    /// <param name="dice">The stream.</param>
    /// <param name="count">Fewer come where the matrix has no more.</param>
    /// <param name="instrument">Gives the range.</param>
    public List<Atoms> DrawClusters(Dice dice, int count, Instrument instrument)
    {
        var saltiness = dice.Between(0.1, 0.7);
        var potassiumShare = dice.Between(0.1, 0.6);
        var clusters = new List<Atoms>();
        var oddCount = 0;
        for (var tries = 0; tries < 20 * count && clusters.Count < count; tries++)
        {
            var size = (int)dice.LogBetween(1, LargestSize + 1);
            var cluster = IsMetal ? size * Unit : DrawOfCompound(dice, size, saltiness, potassiumShare);
            var isOdd = oddCount + 1 <= clusters.Count / 10;
            if (isOdd)
            {
                cluster += IsMetal ? dice.OneOf([Water, new(N: 1, H: 3)]) : dice.OneOf(Oddities);
            }

            var mz = cluster.Mz(Charge);
            var isInRange = mz > instrument.LowMz + 1 && mz < instrument.HighMz - 1;
            if (isInRange && cluster.O >= 0 && !clusters.Contains(cluster))
            {
                clusters.Add(cluster);
                oddCount += isOdd ? 1 : 0;
            }
        }

        return clusters;
    }

    private Atoms DrawOfCompound(Dice dice, int size, double saltiness, double potassiumShare)
    {
        var waters = Enumerable.Range(0, size).Count(_ => dice.Chance(WaterLossChance));
        var cluster = (size * Unit) + (-waters * Water) + (Charge * Hydrogen);
        var places = Math.Min(MostMetals, size + Charge);
        for (var left = Enumerable.Range(0, places).Count(_ => dice.Chance(saltiness)); left > 0; left--)
        {
            cluster += dice.Chance(potassiumShare) ? new Atoms(H: -1, K: 1) : new Atoms(H: -1, Na: 1);
        }

        var isPlain = cluster.Na + cluster.K == 0;
        var rareChange = dice.OneOf([new Atoms(C: -1, O: -2), -Charge * Hydrogen]);
        return isPlain && dice.Chance(0.12) ? cluster + rareChange : cluster;
    }
}
