using MathNet.Numerics.LinearAlgebra;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Decomposition;

/// <summary>
/// The largest eigenvalues of a positive semi-definite matrix that is known only by its products: block Lanczos with thick restarts, in
/// Davidson's form. It runs until the residuals are small, so close eigenvalues cost more products and no accuracy.
/// </summary>
/// <param name="dimensions">The matrix's size.</param>
/// <param name="blockSize">How many vectors one product takes; more than are wanted.</param>
/// <param name="multiply">The matrix times each vector, to float32 precision.</param>
internal sealed class LeadingEigenvectors(int dimensions, int blockSize, Func<double[][], double[][]> multiply)
{
    /// <summary>A residual's length as a share of its eigenvalue.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>A product's error as a share of the largest eigenvalue that its vector has a part in.</summary>
    private const double Rounding = 3e-7;

    private const int MostProducts = 300;
    private const int BlocksBeforeRestart = 5;
    private const int BlocksAfterRestart = 2;

    private List<double[]> basis = [];
    private List<double[]> images = [];

    /// <summary>Falling eigenvalues with their unit vectors.</summary>
    public (double Value, double[] Vector)[] Find(int count)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        var start = Enumerable.Range(0, blockSize).Select(_ => Enumerable.Range(0, dimensions).Select(_ => random.NextGaussian()).ToArray());
        var pairs = Iterate(start, count, (largest, _) => largest);

        // Random vectors all have a part in the largest eigenvalue, whose rounding can swamp small ones. These vectors no longer have.
        if (pairs[count - 1].Value * Tolerance * 10 < pairs[0].Value * Rounding)
        {
            pairs = Iterate(pairs.Select(pair => pair.Vector), count, (largest, value) =>
                Math.Sqrt(largest * Math.Max(value, largest * Rounding * Rounding)));
        }

        return [.. pairs.Take(count)];
    }

    private (double Value, double[] Vector)[] Iterate(IEnumerable<double[]> start, int count, Func<double, double, double> sizeOfRounding)
    {
        (basis, images) = ([], []);
        Extend(start);
        for (var products = 1; ; products++)
        {
            var isFull = basis.Count >= BlocksBeforeRestart * blockSize;
            var (values, vectors, vectorImages) = RitzPairs(isFull ? BlocksAfterRestart * blockSize : blockSize);
            var residuals = vectorImages.Take(blockSize).Select(image => (double[])image.Clone()).ToArray();
            Array.ForEach(residuals, Orthogonalize);
            var hasConverged = Enumerable.Range(0, count)
                .All(i => Vectors.Length(residuals[i]) <= Math.Max(Tolerance * values[i], Rounding * sizeOfRounding(values[0], values[i])));
            (basis, images) = isFull ? ([.. vectors], [.. vectorImages]) : (basis, images);
            if (hasConverged || products == MostProducts || !Extend(residuals))
            {
                return [.. values.Zip(vectors, (value, vector) => (value, vector)).Take(blockSize)];
            }
        }
    }

    /// <summary>Adds the directions that are new, and says whether there was any.</summary>
    private bool Extend(IEnumerable<double[]> directions)
    {
        const double leastNewShare = 1e-8;
        foreach (var direction in directions)
        {
            var before = Vectors.Length(direction);
            Orthogonalize(direction);
            Orthogonalize(direction);
            var length = Vectors.Length(direction);
            if (length > before * leastNewShare && basis.Count < dimensions)
            {
                basis.Add(Array.ConvertAll(direction, value => value / length));
            }
        }

        double[][] added = [.. basis.Skip(images.Count)];
        images.AddRange(added.Length > 0 ? multiply(added) : []);
        return added.Length > 0;
    }

    private void Orthogonalize(double[] vector) => basis.ForEach(unit => Vectors.AddScaled(vector, unit, -Vectors.Dot(unit, vector)));

    /// <summary>The best approximations within the basis (Rayleigh and Ritz), with the matrix's products of them.</summary>
    private (double[] Values, double[][] Vectors, double[][] Images) RitzPairs(int count)
    {
        var projected = Matrix<double>.Build.Dense(basis.Count, basis.Count);
        for (var i = 0; i < basis.Count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                projected[i, j] = projected[j, i] = Vectors.Dot(basis[j], images[i]);
            }
        }

        var solution = projected.Evd(Symmetricity.Symmetric);
        int[] leading = [.. Enumerable.Range(0, basis.Count).OrderByDescending(i => solution.EigenValues[i].Real).Take(count)];
        double[][] Combine(List<double[]> parts) => Array.ConvertAll(leading, pair =>
        {
            var sum = new double[dimensions];
            for (var i = 0; i < parts.Count; i++)
            {
                Vectors.AddScaled(sum, parts[i], solution.EigenVectors[i, pair]);
            }

            return sum;
        });
        return (Array.ConvertAll(leading, i => Math.Max(0, solution.EigenValues[i].Real)), Combine(basis), Combine(images));
    }
}
