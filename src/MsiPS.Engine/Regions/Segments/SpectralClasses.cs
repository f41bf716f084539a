using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>
/// The kinds of spectra that are plainly apart before anything is weighted or smoothed. A difference between
/// neighbours of two such kinds is an edge, and must not be counted as noise.
/// </summary>
internal static class SpectralClasses
{
    /// <summary>
    /// Two kinds are intermixed where, in every direction, they meet more often than this share of what chance gives.
    /// A layer of single pixels stays below it, since they follow each other along the layer.
    /// </summary>
    private const double MostMixing = 1.0 / 3;

    /// <summary>Each pixel's kind.</summary>
    /// <param name="images">The principal components.</param>
    /// <param name="survey">Of the same matrix.</param>
    /// <param name="keepsScattered">Whether kinds may be intermixed, as cells are, or must form areas.</param>
    /// <param name="seed">For k-means.</param>
    /// <param name="work">For threads and progress.</param>
    public static int[] Find(float[][] images, SurveyedPixels survey, bool keepsScattered, int seed, Work work)
    {
        var modes = Modes.Find(survey.PointsIn(images), DistinctRegions.ValleyAt(radius: 0), seed, work);
        var modeOfPixel = LinearDiscriminant.Assign(modes, images, work);
        var meetings = CountMeetings(survey, modeOfPixel, modes.Length);

        int[] classOfMode = [.. Enumerable.Range(0, modes.Length)];
        for (var a = 0; a < modes.Length; a++)
        {
            for (var b = 0; b < a; b++)
            {
                var formAreas = meetings.Any(table => AreUnmixed(table, a, b));
                var staysApart = formAreas || (keepsScattered && DifferBeyondSpread(modes[a], modes[b]));
                if (!staysApart)
                {
                    Rename(classOfMode, classOfMode[a], classOfMode[b]);
                }
            }
        }

        return classOfMode.At(modeOfPixel);
    }

    /// <summary>Moves every member of one group to another.</summary>
    public static void Rename(int[] groups, int from, int to)
    {
        for (var i = 0; i < groups.Length; i++)
        {
            groups[i] = groups[i] == from ? to : groups[i];
        }
    }

    /// <summary>For each direction that occurs, how often a pixel of one mode has a neighbour of another.</summary>
    private static List<int[,]> CountMeetings(SurveyedPixels survey, int[] modeOfPixel, int modeCount)
    {
        var tables = new List<int[,]>();
        foreach (var pairs in survey.Pairs.GroupBy(pair => pair.Direction))
        {
            var table = new int[modeCount, modeCount];
            foreach (var pair in pairs)
            {
                table[modeOfPixel[pair.Pixel], modeOfPixel[pair.Neighbour]]++;
            }

            tables.Add(table);
        }

        return tables;
    }

    /// <summary>With shares p and q mixed at random, like meets like as p² and q², and unlike as 2pq.</summary>
    private static bool AreUnmixed(int[,] meetings, int a, int b)
    {
        var byChance = 2 * Math.Sqrt((double)meetings[a, a] * meetings[b, b]);
        return meetings[a, b] + meetings[b, a] <= MostMixing * byChance;
    }

    /// <summary>
    /// One ion that is now detected and now missed makes two modes too, but moves a spectrum less than all the other
    /// noise does.
    /// </summary>
    private static bool DifferBeyondSpread(PointCloud first, PointCloud second)
    {
        var variance = (first.Scatter.Trace() + second.Scatter.Trace()) / (first.Count + second.Count);
        return first.SquaredDistanceTo(second) > 2 * variance;
    }
}
