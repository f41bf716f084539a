using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>
/// Images in which a difference counts by how far it exceeds the noise (the minimum noise fraction transform). The
/// noise is what differs between neighbours of one kind. It is often largest along a single direction, such as a
/// pixel's brightness, which would otherwise rule the regions.
/// </summary>
/// <param name="Images">One array a direction.</param>
/// <param name="NoiseLimit">The squared distance between neighbours that noise seldom exceeds.</param>
internal sealed record SignalImages(float[][] Images, double NoiseLimit)
{
    /// <summary>A covariance needs about ten pairs for each dimension, and each is seen from both ends.</summary>
    private const int FewestPairsPerDimension = 20;

    /// <summary>Of the whole noise. A direction without any must not get all the weight.</summary>
    private const double Ridge = 1e-4;

    /// <summary>Even without signal so many directions are kept, so that there is something to divide.</summary>
    private const int FewestDirections = 2;

    /// <summary>The share of signal that such a direction is given.</summary>
    private const double LeastSignalShare = 0.01;

    /// <summary>Measured and not derived, since real noise has far longer tails than a normal one.</summary>
    private const double NoiseQuantile = 0.98;

    /// <param name="components">The principal components. They stay as they are if noise cannot be measured.</param>
    /// <param name="classOfPixel">See <see cref="SpectralClasses"/>.</param>
    /// <param name="survey">Of the same matrix.</param>
    public static SignalImages From(float[][] components, int[] classOfPixel, SurveyedPixels survey)
    {
        var differences = survey.Pairs
            .Where(pair => pair.Direction is NeighbourDirection.Row or NeighbourDirection.Column)
            .Where(pair => classOfPixel[pair.Pixel] == classOfPixel[pair.Neighbour])
            .Select(pair => Array.ConvertAll(components, image => (double)image[pair.Pixel] - image[pair.Neighbour]))
            .Where(difference => difference.Any(value => value != 0))
            .ToArray();
        if (differences.Length == 0)
        {
            return new SignalImages(components, NoiseLimit: 0);
        }

        var noise = Matrix<double>.Build.DenseOfRowArrays(differences);
        if (differences.Length < FewestPairsPerDimension * components.Length)
        {
            return new SignalImages(components, LimitOf(noise));
        }

        var weights = Weights(noise, survey.PointsIn(components));
        float[][] images = [.. weights.EnumerateColumns().Select(column => Combine(components, column))];
        return new SignalImages(images, LimitOf(noise * weights));
    }

    private static double LimitOf(Matrix<double> differences) =>
        Quantiles.At(differences.PointwiseMultiply(differences).RowSums(), NoiseQuantile);

    /// <summary>A column for each direction with signal, scaled so that the signal's variance is all it has.</summary>
    private static Matrix<double> Weights(Matrix<double> differences, double[][] points)
    {
        // A difference holds the noise of two pixels.
        var noise = differences.TransposeThisAndMultiply(differences) / (2 * differences.RowCount);
        noise.SetDiagonal(noise.Diagonal() + (Ridge * noise.Trace()));
        var whitening = noise.Cholesky().Factor.Inverse();

        var total = new PointCloud(points, [.. Enumerable.Range(0, points.Length)]).Scatter / points.Length;
        var eigen = (whitening * total).TransposeAndMultiply(whitening).Evd(Symmetricity.Symmetric);
        var directions = whitening.TransposeThisAndMultiply(eigen.EigenVectors);

        // Noise alone has variances of 1, of which the largest strays by 2√(p/n) (Marchenko and Pastur).
        var chanceVariance = 1 + (2 * Math.Sqrt((double)noise.RowCount / points.Length));
        var columns = eigen.EigenValues
            .Select((value, i) => (Variance: value.Real, Direction: directions.Column(i)))
            .OrderByDescending(each => each.Variance)
            .TakeWhile((each, rank) => rank < FewestDirections || each.Variance > chanceVariance)
            .Select(each => each.Direction * Math.Sqrt(SignalShare(each.Variance)));
        return Matrix<double>.Build.DenseOfColumnVectors(columns);
    }

    private static double SignalShare(double variance) => Math.Max(LeastSignalShare, 1 - (1 / Math.Max(1, variance)));

    private static float[] Combine(float[][] components, Vector<double> weights)
    {
        var image = new float[components[0].Length];
        for (var i = 0; i < components.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(components[i], (float)weights[i], image, image);
        }

        return image;
    }
}
