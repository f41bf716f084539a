using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>A peak and the nearest peak of another spectrum.</summary>
/// <param name="DistancePpm">Between the two.</param>
/// <param name="MeanGapPpm">Between the other spectrum's peaks there, which says how near chance would put one.</param>
internal readonly record struct Match(double DistancePpm, double MeanGapPpm);

/// <summary>
/// Tells true matches from chance ones, by expectation maximisation. A share of the peaks have their ion in the other
/// spectrum, at a distance that is exponential, since real errors have long tails. All other peaks of that spectrum
/// lie at random.
/// </summary>
internal static class MatchMixture
{
    /// <summary>The fit starts near its answer, and a tolerance has only two digits.</summary>
    private const int Rounds = 20;

    /// <summary>The scale waits so many of them for the share, or chance matches would pull it outwards.</summary>
    private const int RoundsAtFirstScale = 8;

    /// <summary>A few recurring peaks among many of noise say little about the ions of their tier.</summary>
    private const double LeastTrueShare = 0.05;

    /// <summary>The nearest matches are the true ones, unless there are hardly any.</summary>
    private const double StartQuantile = 0.2;

    /// <summary>Keeps the likelihood finite where m/z repeat exactly.</summary>
    private const double LeastScalePpm = 0.01;

    /// <param name="matches">Of peaks that scatter alike.</param>
    /// <param name="quantile">From 0 to 1.</param>
    /// <param name="startPpm">A guess at their mean distance, if there is one.</param>
    /// <returns>
    /// That quantile of the true matches' distances, and the natural logarithm of the likelihood ratio against chance.
    /// </returns>
    [MethodImpl(Jit.Optimized)]
    public static (double DistancePpm, double Evidence) Fit(List<Match> matches, double quantile, double? startPpm)
    {
        if (matches.Count == 0)
        {
            return default;
        }

        double[] distances = [.. matches.Select(match => match.DistancePpm)];

        // Rounded m/z often repeat exactly. A fit that started there would never see the others.
        var inexact = distances.Where(distance => distance > LeastScalePpm).DefaultIfEmpty(LeastScalePpm);
        var scale = startPpm > LeastScalePpm ? startPpm.Value : Quantiles.At(inexact, StartQuantile);
        var share = 0.5;
        var isTrue = new double[matches.Count];
        var evidence = 0.0;
        for (var round = 0; round < Rounds; round++)
        {
            evidence = 0;
            double withPartner = 0;
            double partnerDistances = 0;
            for (var i = 0; i < matches.Count; i++)
            {
                // Each relative to chance alone: the nearest peak is the partner, or hides it, or there is none.
                var beyond = share * Math.Exp(-distances[i] / scale);
                var nearest = beyond * matches[i].MeanGapPpm / (2 * scale);
                var likelihood = nearest + beyond + (1 - share);
                isTrue[i] = nearest / likelihood;
                withPartner += (nearest + beyond) / likelihood;
                partnerDistances += ((nearest * distances[i]) + (beyond * (distances[i] + scale))) / likelihood;
                evidence += round == Rounds - 1 ? Math.Log(likelihood) : 0;
            }

            // One match without a partner is assumed, so that no distance becomes impossible.
            share = withPartner / (matches.Count + 1);
            if (round >= RoundsAtFirstScale && withPartner > 0)
            {
                scale = Math.Max(LeastScalePpm, partnerDistances / withPartner);
            }
        }

        if (share < LeastTrueShare)
        {
            return default;
        }

        Array.Sort(distances, isTrue);
        return (WeightedQuantile.OfAscending(distances, isTrue, quantile), evidence);
    }
}
