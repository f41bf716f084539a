using MathNet.Numerics.Distributions;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>Finds ions whose peak fell into one column in some pixels, and into a neighbour in the others.</summary>
/// <remarks>
/// Two isobars in two regions share no pixel either, and their sum may be just as smooth. So a split needs its cause
/// shown: scatter, which mingles the two columns' pixels, or drift, which moves other ions in the same pixels.
/// </remarks>
internal static class SplitColumns
{
    /// <summary>Scatter reaches the next column, which lies two tolerances away, and seldom the one after.</summary>
    private const double ReachInTolerances = 4;

    /// <summary>A jump reaches further, whatever the tolerance: as far as time of flight moves between days.</summary>
    private const double JumpPpm = 50;

    /// <summary>Half the spacing of a doubly charged ion's isotope peaks.</summary>
    private const double MostReachDa = 0.25;

    /// <summary>The chance of so few shared pixels that is accepted, for all pairs of neighbours together.</summary>
    private const double Significance = 0.01;

    /// <summary>
    /// Neighbouring pixels must change column at least this share as often as at random. Regions do so far less.
    /// </summary>
    private const double MingledShare = 0.6;

    /// <summary>The intensity may step this many times further between the columns than within them.</summary>
    private const double SmoothFactor = 1.5;

    /// <summary>Fewer changes of column do not show how far the intensity steps there.</summary>
    private const int FewestChanges = 5;

    public static void AddTo(TwinClaim?[] claims, SampledIons sample, Work work)
    {
        var mz = sample.Source.Mz;
        var runs = ExclusiveRuns(claims, sample, work);
        var peakCount = claims.Count(claim => claim is null) - runs.Sum(run => run.Count - 1);
        var followsDrift = SharedDrift.Judge(runs, peakCount, sample);
        for (var index = 0; index < runs.Count; index++)
        {
            var strongest = runs[index][0];
            var joined = sample.Images[strongest].ToArray();
            foreach (var ion in runs[index].Skip(1))
            {
                var isNear = Math.Abs(mz[ion] - mz[strongest]) <= ReachOfScatter(mz[ion], sample.Source);
                if (followsDrift[index])
                {
                    claims[ion] = new TwinClaim(strongest, "Split by drift");
                }
                else if (isNear && IsSplitByScatter(joined, sample.Images[ion], sample))
                {
                    claims[ion] = new TwinClaim(strongest, "Split by scatter");
                    Overlap.Join(joined, sample.Images[ion]);
                }
            }
        }
    }

    /// <summary>Runs of close columns that share next to no pixel. The strongest column of each comes first.</summary>
    private static List<List<int>> ExclusiveRuns(TwinClaim?[] claims, SampledIons sample, Work work)
    {
        var matrix = sample.Source;
        var isTaken = Array.ConvertAll(claims, claim => claim is not null);
        var runs = new List<List<int>>();
        var joined = new float[sample.PixelCount];
        foreach (var strongest in matrix.AllIons().OrderByDescending(ion => sample.Totals[ion]))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (isTaken[strongest])
            {
                continue;
            }

            isTaken[strongest] = true;
            sample.Images[strongest].CopyTo(joined, 0);
            List<int> run = [strongest];
            Extend(run, direction: -1);
            Extend(run, direction: 1);
            if (run.Count > 1)
            {
                runs.Add(run);
            }
        }

        return runs;

        void Extend(List<int> run, int direction)
        {
            var last = run[0];
            var reachDa = Math.Max(ReachOfScatter(matrix.Mz[last], matrix), 1e-6 * JumpPpm * matrix.Mz[last]);
            for (var ion = last + direction; ion >= 0 && ion < matrix.IonCount; ion += direction)
            {
                if (Math.Abs(matrix.Mz[ion] - matrix.Mz[last]) > reachDa)
                {
                    return;
                }

                if (!isTaken[ion] && Overlap.Between(joined, sample.Images[ion]).IsExclusive)
                {
                    isTaken[ion] = true;
                    run.Add(ion);
                    Overlap.Join(joined, sample.Images[ion]);
                    last = ion;
                }
            }
        }
    }

    private static double ReachOfScatter(double mz, PeakMatrix matrix)
    {
        var ofTolerance = Math.Min(ReachInTolerances * matrix.DaltonsAt(mz), MostReachDa);
        return Math.Max(ofTolerance, matrix.Data.PeakWidth?.At(mz) ?? 0);
    }

    private static bool IsSplitByScatter(float[] first, float[] second, SampledIons sample) =>
        AvoidEachOther(Overlap.Between(first, second), sample)
        && MingleSmoothly(first, second, sample.LeftNeighbours);

    /// <summary>Two rare ions share no pixel by chance alone.</summary>
    private static bool AvoidEachOther(Overlap overlap, SampledIons sample) =>
        Hypergeometric.CDF(sample.PixelCount, overlap.First, overlap.Second, overlap.Both)
        <= Significance / sample.Source.IonCount;

    private static bool MingleSmoothly(float[] first, float[] second, int[] leftNeighbours)
    {
        var pairs = 0;
        var inSecond = 0;
        var changes = 0;
        var stepsAtChanges = 0.0;
        var stepsWithin = 0.0;
        foreach (var left in leftNeighbours)
        {
            var leftValue = Math.Max(first[left], second[left]);
            var rightValue = Math.Max(first[left + 1], second[left + 1]);
            if (leftValue <= 0 || rightValue <= 0)
            {
                continue;
            }

            var endsInSecond = (leftValue > first[left] ? 1 : 0) + (rightValue > first[left + 1] ? 1 : 0);
            var step = Math.Abs(Math.Log(leftValue / rightValue));
            pairs++;
            inSecond += endsInSecond;
            if (endsInSecond == 1)
            {
                changes++;
                stepsAtChanges += step;
            }
            else
            {
                stepsWithin += step;
            }
        }

        if (changes < FewestChanges || changes == pairs)
        {
            return false;
        }

        var share = inSecond / (2.0 * pairs);
        var changesAtRandom = 2 * share * (1 - share) * pairs;
        var isSmooth = stepsAtChanges / changes <= SmoothFactor * stepsWithin / (pairs - changes);
        return isSmooth && changes >= MingledShare * changesAtRandom;
    }
}
