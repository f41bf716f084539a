namespace MsiPS.Engine.Quality;

/// <summary>
/// Reads the import's ledger. Only rare ions are a loss: noise and baseline are no signal, and a range was asked for.
/// </summary>
internal static class SignalCheck
{
    public const string Name = "SignalKept";

    private const string PixelsName = "PixelsLosingSignal";
    private const string Remedy = "Import with a lower -MinimumFrequency, or give the ions with -Mz.";

    /// <summary>The tail of ions at the detection limit holds less than this.</summary>
    private const double ToleratedLoss = 0.05;

    /// <summary>A loss of this share, of the signal or of the pixels, is as large as a region of the image.</summary>
    private const double FailingLoss = 0.2;

    /// <summary>As for empty pixels, which such pixels resemble.</summary>
    private const double ToleratedPixelShare = 0.01;

    /// <summary>Null without a ledger, or without signal.</summary>
    public static Finding? JudgeTotal(JudgedSample sample)
    {
        if (sample.Ledger is not { } ledger)
        {
            return null;
        }

        var signal = ledger.Kept.Sum() + ledger.Rare.Sum();
        if (signal <= 0)
        {
            return null;
        }

        var kept = ledger.Kept.Sum() / signal;
        var status = Finding.Grade(1 - kept, ToleratedLoss, FailingLoss);
        var observation = $"The import kept {Finding.Percent(kept)} of the signal in ions, noise and baseline aside.";
        return new Finding(Name, kept, 1 - ToleratedLoss, status, observation) { Remedy = Remedy };
    }

    /// <summary>A small region can lose everything while the total hardly changes.</summary>
    public static Finding? JudgePixels(JudgedSample sample)
    {
        if (sample.Ledger is not { } ledger)
        {
            return null;
        }

        var count = ledger.Rare.Where((rare, pixel) => rare > Math.Max(0, ledger.Kept[pixel])).Count();
        var share = (double)count / sample.PixelCount;
        var limit = Chance.LargestShare(sample.PixelCount, ToleratedPixelShare);
        var pixels = count == 0 ? "No pixel" : Prose.Count(count, "pixel");
        var observation = $"{pixels} lost over half of the signal with the rare ions that the import dropped.";
        return new Finding(PixelsName, share, limit, Finding.Grade(share, limit, FailingLoss), observation)
        {
            Remedy = Remedy,
        };
    }
}
