using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>Gives another pixel's peaks as they were measured. They hold until the next call.</summary>
internal delegate ReadOnlySpan<Peak> ReadUncorrected(int pixel);

/// <summary>
/// Each pixel's error against its run: its own fit, or else that of the nearest pixel that has one, or else none. Each
/// pixel is fitted when it is first asked for, so the result depends on no order. Threads may share it.
/// </summary>
/// <param name="landmarks">The run's scale.</param>
/// <param name="positions">Of all pixels.</param>
/// <param name="matters">Whether an error is worth taking off.</param>
/// <param name="needsNoFit">Whether a pixel's strongest m/z plainly have no such error.</param>
internal sealed class PixelScales(
    Landmarks landmarks, PixelPositions positions, Func<MassError, bool> matters, Func<double[], bool> needsNoFit)
{
    /// <summary>Neighbours are tried at 1, 2, 4 and more pixels up to this, beyond which a scale says little.</summary>
    private const int FarthestNeighbour = 64;

    /// <summary>Stands for a pixel that was tried and has no fit.</summary>
    private static readonly MassError NoFit = new();

    private readonly MassError?[] ownErrors = new MassError?[positions.Count];
    private readonly MassError?[] applied = new MassError?[positions.Count];
    private readonly Lazy<PixelLocator> locator = new(() => new PixelLocator(positions));

    /// <summary>The pixels with peaks that had no fit of their own.</summary>
    public int UnfittedCount =>
        Enumerable.Range(0, applied.Length).Count(pixel => applied[pixel] is not null && !HasFit(ownErrors[pixel]));

    public int MovedCount => applied.Count(error => error is { IsNone: false });

    /// <summary>The largest correction of any pixel at an m/z, of either sign.</summary>
    public double LargestPpmAt(double mz) => applied.Max(error => Math.Abs(error?.PpmAt(mz) ?? 0));

    public MassError ErrorOf(int pixel, ReadOnlySpan<Peak> peaks, ReadUncorrected readOther)
    {
        if (peaks.IsEmpty)
        {
            return MassError.None;
        }

        ownErrors[pixel] ??= Fit(peaks);
        applied[pixel] ??= HasFit(ownErrors[pixel]) ? ownErrors[pixel] : NearestError(pixel, readOther);
        return applied[pixel]!;
    }

    private static bool HasFit(MassError? error) => !ReferenceEquals(error, NoFit);

    private MassError Fit(ReadOnlySpan<Peak> peaks)
    {
        var strongest = StrongestPeaks.Choose(peaks, Landmarks.PeaksPerSpectrum);
        if (needsNoFit(strongest))
        {
            return MassError.None;
        }

        if (landmarks.Match(strongest) is not { } fit)
        {
            return NoFit;
        }

        return matters(fit.Error) ? fit.Error : MassError.None;
    }

    /// <summary>
    /// Instruments measure row by row, so at each distance a pixel of the same row is the nearer in time.
    /// </summary>
    private MassError NearestError(int pixel, ReadUncorrected readOther)
    {
        for (var distance = 1; distance <= FarthestNeighbour; distance *= 2)
        {
            (int X, int Y)[] steps = [(-distance, 0), (distance, 0), (0, -distance), (0, distance)];
            foreach (var (x, y) in steps)
            {
                if (locator.Value.PixelBeside(pixel, x, y) is not { } other)
                {
                    continue;
                }

                ownErrors[other] ??= Fit(readOther(other));
                if (HasFit(ownErrors[other]))
                {
                    return ownErrors[other]!;
                }
            }
        }

        return MassError.None;
    }
}
