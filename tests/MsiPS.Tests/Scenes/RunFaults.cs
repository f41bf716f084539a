namespace MsiPS.Tests.Scenes;

/// <summary>A stretch of the run on another mass scale. Its start and length are shares of the run.</summary>
internal sealed record ScaleJump(double Start, double Share, ScaleError Error)
{
    public override string ToString() => $"jump {Error} in {Share:P1} from {Start:P0}";
}

/// <summary>What goes wrong along a run. A clean run has only a slight drift and jitter.</summary>
internal sealed record RunFaults
{
    /// <summary>No mass error that differs between pixels, and no fault.</summary>
    public static RunFaults None { get; } = new();

    /// <summary>From one extreme of the run to the other.</summary>
    public ScaleError Drift { get; init; }

    /// <summary>The drift is so wide that it counts as a fault.</summary>
    public bool IsDrifting { get; init; }

    /// <summary>Half periods of the drift's cosine over the run; 0 for a straight line.</summary>
    public double DriftTurns { get; init; }

    /// <summary>The standard deviation of an error that all peaks of a pixel share.</summary>
    public double JitterPpm { get; init; }

    public IReadOnlyList<ScaleJump> Jumps { get; init; } = [];

    /// <summary>The share of pixels with no peak.</summary>
    public double EmptyShare { get; init; }

    /// <summary>The share of pixels with only noise.</summary>
    public double NoiseOnlyShare { get; init; }

    /// <summary>The share of the intensity that is lost by the end of the run.</summary>
    public double Fading { get; init; }

    public bool IsClean => !IsDrifting && Jumps.Count == 0 && EmptyShare + NoiseOnlyShare + Fading == 0;

    public static RunFaults Draw(Dice dice, Instrument instrument)
    {
        var middle = (instrument.LowMz + instrument.HighMz) / 2;
        var widthPpm = 1e6 * instrument.WidthAt(middle) / middle;
        var clean = new RunFaults
        {
            Drift = new ScaleError(Ppm: dice.Sign() * dice.Between(0, 0.25) * widthPpm),
            DriftTurns = dice.Chance(0.5) ? 0 : dice.Between(1, 4),
            JitterPpm = dice.Between(0, 0.04) * widthPpm,
        };
        if (dice.Chance(1.0 / 3))
        {
            return clean;
        }

        var faults = clean;
        while (faults.IsClean)
        {
            var isDrifting = dice.Chance(0.55);
            var jumpCount = dice.Chance(0.55) ? dice.Whole(1, 2) : 0;
            faults = clean with
            {
                IsDrifting = isDrifting,
                Drift = isDrifting ? DrawError(dice, instrument) : clean.Drift,
                JitterPpm = clean.JitterPpm * (isDrifting ? 3 : 1),
                Jumps = [.. Enumerable.Range(0, jumpCount).Select(_ => DrawJump(dice, instrument))],
                EmptyShare = dice.Chance(0.3) ? dice.LogBetween(0.005, 0.15) : 0,
                NoiseOnlyShare = dice.Chance(0.3) ? dice.LogBetween(0.005, 0.15) : 0,
                Fading = dice.Chance(0.2) ? dice.Between(0.3, 0.8) : 0,
            };
        }

        return faults;
    }

    /// <summary>A drift, a jump or a whole run's error, in one form or several.</summary>
    public static ScaleError DrawError(Dice dice, Instrument instrument)
    {
        var largestPpm = instrument.IsFourier ? 20 : 120;
        double Sometimes(double chance, double largest) =>
            dice.Chance(chance) ? dice.Sign() * dice.LogBetween(largest / 10, largest) : 0;

        var error = default(ScaleError);
        while (error == default)
        {
            error = new ScaleError(
                Ppm: Sometimes(0.7, largestPpm),
                Daltons: Sometimes(instrument.IsFourier ? 0.1 : 0.4, instrument.IsFourier ? 0.003 : 0.075),
                SlopePpm: Sometimes(0.3, largestPpm / 2.0),
                BowPpm: Sometimes(0.2, largestPpm / 3.0));
        }

        return error;
    }

    /// <param name="time">From 0 at the first pixel to 1 after the last.</param>
    /// <param name="dice">For the jitter.</param>
    public ScaleError ErrorAt(double time, Dice dice)
    {
        var swing = DriftTurns == 0 ? time - 0.5 : -0.5 * Math.Cos(Math.PI * DriftTurns * time);
        var error = (swing * Drift) + new ScaleError(Ppm: JitterPpm * dice.Normal());
        return Jumps
            .Where(jump => time >= jump.Start && time < jump.Start + jump.Share)
            .Aggregate(error, (sum, jump) => sum + jump.Error);
    }

    public override string ToString() =>
        $"{(IsClean ? "clean" : "faulty")}: drift {Drift}, jitter {JitterPpm:0.##} ppm, "
        + string.Concat(Jumps.Select(jump => $"{jump}, "))
        + $"empty {EmptyShare:P1}, noise only {NoiseOnlyShare:P1}, fading {Fading:P0}";

    private static ScaleJump DrawJump(Dice dice, Instrument instrument)
    {
        var share = dice.LogBetween(0.01, 0.5);
        var start = dice.Chance(0.4) ? 1 - share : dice.Between(0, 1 - share);
        return new ScaleJump(start, share, DrawError(dice, instrument));
    }
}
