namespace MsiPS.Tests.Scenes.Names;

/// <summary>Matrices whose m/z no longer name anything, or only roughly.</summary>
internal static class Spoilt
{
    /// <summary>
    /// Each column moves on its own, by 20 to 60 ppm either way, or for odd seeds by anything up to 50.
    /// </summary>
    public static PeakMatrix Scrambled(this PeakMatrix matrix, int seed)
    {
        var dice = new Dice(seed, 23);
        double Ppm() => dice.Sign() * (seed % 2 == 0 ? dice.Between(20, 60) : dice.Between(0, 50));
        return matrix.Moved(mz => mz * (1 + (1e-6 * Ppm())));
    }

    /// <summary>Where two columns come to one m/z, the first stays.</summary>
    public static PeakMatrix Moved(this PeakMatrix matrix, Func<double, double> move)
    {
        double[] mz = [.. matrix.Mz.Select(move)];
        int[] order = [.. matrix.AllIons().DistinctBy(ion => mz[ion]).OrderBy(ion => mz[ion])];
        var data = matrix.Data with { Mz = mz.At(order), Columns = matrix.Data.Columns.At(order) };
        return new PeakMatrix(data with { NoiseLevels = data.NoiseLevels?.At(order) });
    }

    public static Polarity Opposite(this Polarity polarity) =>
        polarity == Polarity.Negative ? Polarity.Positive : Polarity.Negative;
}
