namespace MsiPS.Tests.Scenes;

/// <summary>
/// Counts how each ion was measured, to say whether it is resolved. It is when it stands as a pure peak in nine
/// tenths of the pixels that show it, and the cloud of its positions is clear of its neighbours' clouds.
/// </summary>
internal sealed class IonTally(SceneIon[] ions, Instrument instrument)
{
    /// <summary>Clouds are apart when each has this many standard deviations to itself.</summary>
    private const double CloudRadius = 2.5;

    /// <summary>In peak widths. Ions nearer than this are one, however well each is measured.</summary>
    private const double LeastDistance = 0.25;

    /// <summary>A neighbour with under this share of an ion's pixels and of its signal does not disturb it.</summary>
    private const double Negligible = 0.1;

    private readonly Cloud[] clouds = [.. ions.Select(ion => new Cloud(ion.Mz))];

    /// <summary>Notes a peak that an ion leads, before the pixel's mass error moves it.</summary>
    public void Add(ScenePeak peak, bool isPure)
    {
        var cloud = clouds[peak.Ion];
        var deviation = peak.Mz - ions[peak.Ion].Mz;
        cloud.Count++;
        cloud.PureCount += isPure ? 1 : 0;
        cloud.Signal += peak.Height;
        cloud.Deviations += deviation;
        cloud.Squares += deviation * deviation;
    }

    public void Conclude(int pixelCount)
    {
        for (var i = 0; i < ions.Length; i++)
        {
            var ion = ions[i];
            var isPure = ion.SeenCount > 0 && clouds[i].PureCount >= 0.9 * ion.SeenCount;
            ion.Frequency = (double)ion.SeenCount / pixelCount;
            ion.IsResolved = isPure && IsClear(i, step: -1) && IsClear(i, step: 1);
        }
    }

    private bool IsClear(int ion, int step)
    {
        var width = instrument.WidthAt(ions[ion].Mz);
        var own = clouds[ion];
        for (var i = ion + step; i >= 0 && i < ions.Length && Math.Abs(ions[i].Mz - own.Mz) < 4 * width; i += step)
        {
            var other = clouds[i];
            var matters = other.Count >= Negligible * own.Count || other.Signal >= Negligible * own.Signal;
            var needed = Math.Max(LeastDistance * width, CloudRadius * (own.Scatter + other.Scatter));
            if (matters && Math.Abs(other.Centre - own.Centre) < needed)
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Cloud(double Mz)
    {
        public int Count { get; set; }

        public int PureCount { get; set; }

        public double Signal { get; set; }

        public double Deviations { get; set; }

        public double Squares { get; set; }

        public double Centre => Mz + (Deviations / Count);

        public double Scatter => Math.Sqrt(Math.Max(0, (Squares / Count) - Math.Pow(Deviations / Count, 2)));
    }
}
