using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Ledger;

/// <summary>
/// Warns where an import has dropped real signal that nobody asked it to: rare ions, stray peaks that are too high to
/// be noise, and far more stray peaks than other pixels have.
/// </summary>
internal sealed class LostSignal
{
    /// <summary>A twentieth of the signal matters. The estimate misses faint real peaks, so it warns earlier.</summary>
    private const double MostLostOverall = 0.03;

    /// <summary>A pixel that loses more than it keeps is no longer described by the matrix.</summary>
    private const double MostLostInPixel = 0.5;

    /// <summary>Of a usual pixel's signal. An off-tissue pixel that loses less had next to nothing to lose.</summary>
    private const double LeastPixelLoss = 0.1;

    /// <summary>Noise varies between pixels, so only strays above this multiple of the usual are signal.</summary>
    private const double NoiseVariation = 3;

    /// <summary>Of a good spectrum's base peak. One as high is among the first that anyone sees.</summary>
    private const double StrongPeakShare = 0.5;

    /// <summary>A lone peak is no noise where it is this many times the highest stray peak of a usual pixel.</summary>
    private const double LonePeakRatio = 10;

    private const int Listed = 3;

    private readonly IAcquisition file;
    private readonly PixelAccount[] pixels;
    private readonly bool rareWereUnwanted;
    private readonly double usualKept;
    private readonly double usualStray;
    private readonly double usualStrayPerKept;
    private readonly double usualHighestStray;

    /// <param name="file">The spectra.</param>
    /// <param name="accounts">Once every ion is kept or dropped.</param>
    /// <param name="rareWereUnwanted">Whether the user chose the frequency filter.</param>
    public LostSignal(IAcquisition file, SignalAccounts accounts, bool rareWereUnwanted)
    {
        this.file = file;
        this.rareWereUnwanted = rareWereUnwanted;
        pixels = accounts.Pixels;

        var withIons = pixels.Where(account => account.IonCount > 0).ToList();
        usualKept = Quantiles.Median(withIons.Select(account => account.Kept));
        usualStray = Quantiles.Median(withIons.Select(account => account.Stray));
        usualStrayPerKept = Quantiles.Median(withIons.Select(account => account.Stray / account.Kept));
        usualHighestStray = Quantiles.Median(withIons.Select(account => (double)account.HighestStray.Height));
    }

    private PixelPositions Positions => file.Positions;

    private string Remedy => rareWereUnwanted
        ? "Import with -Align or a wider -Tolerance, or lower -MinimumFrequency."
        : "Lower -MinimumFrequency to keep rare ions; if the mass scale moves, give -Align or a wider -Tolerance.";

    /// <summary>Gives one warning at most, for the widest kind of loss.</summary>
    public void Warn(PeakHeights heights, Func<double, double> daltonsAt, Work work)
    {
        var lost = Sums.InAnyOrder(pixels.Select(LostIn));
        var lostShare = lost / (lost + Sums.InAnyOrder(pixels.Select(account => account.Kept)));
        work.Record("SignalLost", Math.Round(lostShare, 4));

        var losingPixels = PixelsWhere(LosesItsSignal, LostIn);
        if (losingPixels.Count > 0)
        {
            var places = losingPixels.Select(pixel => Invariant($"({Positions.X[pixel]}, {Positions.Y[pixel]})"));
            work.Warn(
                "PixelSignalLost",
                $"In {Prose.Count(losingPixels.Count, "pixel")} of '{file.Name}', most of the signal is in peaks that "
                + $"match no ion of the matrix: {Prose.List(places, Listed)}. {Remedy}");
            return;
        }

        if (lostShare > MostLostOverall)
        {
            work.Warn(
                "SignalLost",
                Invariant($"About {100 * lostShare:F0}% of the signal of '{file.Name}' is in peaks that are no noise, ")
                + $"but that too few pixels share. {Remedy}");
            return;
        }

        var withStrongPeak = PixelsWhere(
            account => HighestLost(account).Height >= StrongPeakShare * heights.BasePeak,
            account => HighestLost(account).Height);
        if (withStrongPeak.Count > 0 && !rareWereUnwanted)
        {
            var strongMz = withStrongPeak.Select(pixel => HighestLost(pixels[pixel]).Mz);
            var listed = FirstIons(strongMz, daltonsAt);
            work.Warn(
                "StrongPeakDropped",
                $"'{file.Name}' has strong peaks in too few pixels to be kept, such as at m/z {listed}. "
                + "Lower -MinimumFrequency, or extract them with -Mz.");
        }
    }

    /// <summary>Each ion is named once, though several pixels have lost it.</summary>
    private static string FirstIons(IEnumerable<double> peakMz, Func<double, double> daltonsAt)
    {
        var ions = new List<double>();
        foreach (var mz in peakMz.TakeWhile(_ => ions.Count < Listed))
        {
            if (ions.TrueForAll(other => Math.Abs(other - mz) > daltonsAt(mz)))
            {
                ions.Add(mz);
            }
        }

        return Prose.List(ions.Select(mz => Invariant($"{mz:F4}")));
    }

    /// <summary>Noise is either even over the image or grows with the signal, so the larger is allowed for.</summary>
    private double LostIn(PixelAccount account)
    {
        var noise = NoiseVariation * Math.Max(usualStray, usualStrayPerKept * account.Kept);
        var stray = Math.Max(account.StrongStray, account.Stray - noise);
        return rareWereUnwanted ? stray : stray + account.Rare;
    }

    private Peak HighestLost(PixelAccount account)
    {
        var leastStray = Math.Max(LonePeakRatio * usualHighestStray, account.HighestRare.Height);
        return account.HighestStray.Height > leastStray ? account.HighestStray : account.HighestRare;
    }

    private bool LosesItsSignal(PixelAccount account)
    {
        var lost = LostIn(account);
        return lost > MostLostInPixel * (lost + account.Kept) && lost > LeastPixelLoss * usualKept;
    }

    /// <summary>The worst first, and equals by position, so that the file's order does not matter.</summary>
    private List<int> PixelsWhere(Func<PixelAccount, bool> holds, Func<PixelAccount, double> severity) =>
    [
        .. Enumerable.Range(0, pixels.Length)
            .Where(pixel => holds(pixels[pixel]))
            .OrderByDescending(pixel => severity(pixels[pixel]))
            .ThenBy(pixel => Positions.Y[pixel])
            .ThenBy(pixel => Positions.X[pixel]),
    ];
}
