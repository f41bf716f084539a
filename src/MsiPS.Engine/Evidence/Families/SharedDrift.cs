using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Tells which runs of columns a drift or a jump has made. It moves many ions the same way in the same pixels, and
/// leaves their intensities as they were.
/// </summary>
internal static class SharedDrift
{
    /// <summary>
    /// The other runs must move at least this share as far as a run does. It is well under 1, since an error in daltons
    /// is more ppm at the low end of the range.
    /// </summary>
    private const double LeastSlope = 0.3;

    /// <summary>Unrelated shifts correlate above three standard errors about once in a thousand runs.</summary>
    private const double StandardErrorsOfChance = 3;

    /// <summary>The chance that is accepted for so many runs to agree in direction. It takes seven at least.</summary>
    private const double Significance = 0.01;

    /// <summary>
    /// A drift splits at least this share of the peaks. Isobars of the slide and the tissue agree in direction too, by
    /// their mass defects, but even in crowded spectra they are about one peak in a hundred.
    /// </summary>
    private const double LeastShareOfPeaks = 0.05;

    /// <summary>The parts of a split ion lie in different places, so their heights may differ this much.</summary>
    private const double LevelFactor = 4;

    /// <param name="runs">Of columns that share no pixel, each with its strongest first.</param>
    /// <param name="peakCount">The matrix's peaks, if every run is one.</param>
    /// <param name="sample">The images.</param>
    public static bool[] Judge(List<List<int>> runs, int peakCount, SampledIons sample)
    {
        var totals = new double[sample.PixelCount];
        var counts = new int[sample.PixelCount];
        var shifts = new double[sample.PixelCount];
        foreach (var run in runs)
        {
            MeasureShifts(run, sample, shifts);
            for (var pixel = 0; pixel < shifts.Length; pixel++)
            {
                if (!double.IsNaN(shifts[pixel]))
                {
                    totals[pixel] += shifts[pixel];
                    counts[pixel]++;
                }
            }
        }

        var directions = runs.ConvertAll(run =>
        {
            MeasureShifts(run, sample, shifts);
            return KeepsLevel(run, sample) ? DirectionAmongOthers(shifts, totals, counts) : 0;
        });
        var along = directions.Count(direction => direction > 0);
        var against = directions.Count(direction => direction < 0);
        var agree = TailChance.OfBinomial(along, along + against, rate: 0.5) <= Significance;
        var isDrift = agree && along >= LeastShareOfPeaks * peakCount;
        return [.. directions.Select(direction => isDrift && direction > 0)];
    }

    private static bool KeepsLevel(List<int> run, SampledIons sample)
    {
        var level = MeanWhereDetected([run[0]]);
        var others = MeanWhereDetected([.. run.Skip(1)]);
        return Math.Max(level / others, others / level) <= LevelFactor;

        double MeanWhereDetected(int[] ions) =>
            ions.Sum(ion => sample.Totals[ion]) / ions.Sum(ion => SampledIons.CountDetected(sample.Images[ion]));
    }

    /// <summary>Each pixel's m/z relative to the run's mean; NaN where no column of the run holds a peak.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void MeasureShifts(List<int> run, SampledIons sample, double[] shifts)
    {
        var mz = sample.Source.Data.Mz;
        var total = 0.0;
        var count = 0;
        for (var pixel = 0; pixel < shifts.Length; pixel++)
        {
            var highest = 0f;
            shifts[pixel] = double.NaN;
            foreach (var ion in run)
            {
                if (sample.Images[ion][pixel] > highest)
                {
                    highest = sample.Images[ion][pixel];
                    shifts[pixel] = mz[ion];
                }
            }

            if (highest > 0)
            {
                total += shifts[pixel];
                count++;
            }
        }

        for (var pixel = 0; pixel < shifts.Length; pixel++)
        {
            shifts[pixel] = (shifts[pixel] * count / total) - 1;
        }
    }

    /// <summary>1 where a run moves with the mean of all other runs, -1 where against it, and else 0.</summary>
    [MethodImpl(Jit.Optimized)]
    private static int DirectionAmongOthers(double[] shifts, double[] totals, int[] counts)
    {
        var own = new List<double>();
        var others = new List<double>();
        for (var pixel = 0; pixel < shifts.Length; pixel++)
        {
            if (!double.IsNaN(shifts[pixel]) && counts[pixel] > 1)
            {
                own.Add(shifts[pixel]);
                others.Add((totals[pixel] - shifts[pixel]) / (counts[pixel] - 1));
            }
        }

        var correlation = Correlation.Pearson(own, others);
        var slope = correlation * others.StandardDeviation() / own.StandardDeviation();
        var beatsChance = Math.Abs(correlation) >= StandardErrorsOfChance / Math.Sqrt(own.Count);
        return beatsChance && Math.Abs(slope) >= LeastSlope ? Math.Sign(slope) : 0;
    }
}
