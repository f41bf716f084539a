using MathNet.Numerics.LinearAlgebra;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Decomposition;

/// <summary>An eigenvalue with its unit vector.</summary>
internal sealed record Eigenpair(double Value, double[] Vector);

/// <summary>
/// The largest eigenvalues of a positive semi-definite matrix that is known only by its products: block Lanczos with
/// thick restarts, in Davidson's form. It runs until the residuals are small, so close eigenvalues cost more products
/// and no accuracy. MathNet only decomposes whole matrices, and does so here for the small projected one.
/// </summary>
/// <param name="dimensions">The matrix's size.</param>
/// <param name="blockSize">How many vectors one product takes; more than are wanted.</param>
/// <param name="multiply">The matrix times each vector, to float32 precision.</param>
internal sealed class LeadingEigenvectors(int dimensions, int blockSize, Func<double[][], double[][]> multiply)
{
    /// <summary>A pair has converged when its residual's length is this share of its eigenvalue.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>A product's error as a share of the largest eigenvalue that its vector has a part in.</summary>
    private const double Rounding = 3e-7;

    /// <summary>Rounding that exceeds the tolerance by more than this factor is worth a second search.</summary>
    private const double MostRoundingPerTolerance = 10;

    /// <summary>A direction with less than this share of its length outside the basis adds only rounding.</summary>
    private const double LeastNewShare = 1e-8;

    /// <summary>Bounds the time where the residuals never get small; the best pairs so far are then taken.</summary>
    private const int MostProducts = 300;

    /// <summary>A larger basis needs fewer products, but costs more to keep orthogonal and to decompose.</summary>
    private const int BlocksBeforeRestart = 5;

    /// <summary>Keeping more than the wanted block saves what was learnt of the next eigenvalues.</summary>
    private const int BlocksAfterRestart = 2;

    /// <summary>Orthonormal.</summary>
    private List<double[]> basis = [];

    /// <summary>The matrix times each vector of the basis.</summary>
    private List<double[]> products = [];

    /// <summary>The largest eigenvalue whose rounding reaches the product of an eigenvalue's vector.</summary>
    private delegate double RoundingScale(double largestValue, double value);

    /// <summary>By falling eigenvalue.</summary>
    public Eigenpair[] Find(int count)
    {
        // Random vectors all have a part in the largest eigenvalue, whose rounding can swamp small ones.
        var pairs = Iterate(RandomBlock(), count, (largestValue, _) => largestValue);

        // The vectors just found no longer have, so a search that starts from them gets further.
        var isSwamped = pairs[count - 1].Value * Tolerance * MostRoundingPerTolerance < pairs[0].Value * Rounding;
        if (isSwamped)
        {
            pairs = Iterate(pairs.Select(pair => pair.Vector), count, RoundingScaleOfSecondSearch);
        }

        return [.. pairs.Take(count)];
    }

    /// <summary>The geometric mean of the two, with the value taken no lower than rounding alone makes it.</summary>
    private static double RoundingScaleOfSecondSearch(double largestValue, double value) =>
        Math.Sqrt(largestValue * Math.Max(value, largestValue * Rounding * Rounding));

    private IEnumerable<double[]> RandomBlock()
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        for (var i = 0; i < blockSize; i++)
        {
            yield return [.. Enumerable.Range(0, dimensions).Select(_ => random.NextGaussian())];
        }
    }

    private Eigenpair[] Iterate(IEnumerable<double[]> start, int count, RoundingScale roundingScale)
    {
        basis = [];
        products = [];
        ExtendBasis(start);
        for (var productCount = 1; ; productCount++)
        {
            var mustRestart = basis.Count >= BlocksBeforeRestart * blockSize;
            var ritzPairs = FindRitzPairs(mustRestart ? BlocksAfterRestart * blockSize : blockSize);
            var block = ritzPairs.Take(blockSize).ToArray();
            var residuals = Array.ConvertAll(block, Residual);

            var hasConverged = Enumerable.Range(0, count).All(i =>
            {
                var roundingError = Rounding * roundingScale(block[0].Value, block[i].Value);
                return Vectors.Length(residuals[i]) <= Math.Max(Tolerance * block[i].Value, roundingError);
            });

            if (mustRestart)
            {
                basis = [.. ritzPairs.Select(pair => pair.Vector)];
                products = [.. ritzPairs.Select(pair => pair.Product)];
            }

            var isDone = hasConverged || productCount == MostProducts;
            if (isDone || !ExtendBasis(residuals))
            {
                return Array.ConvertAll(block, pair => new Eigenpair(pair.Value, pair.Vector));
            }
        }
    }

    /// <summary>Av − λv, which for a Ritz pair is the part of Av that lies outside the basis.</summary>
    private double[] Residual(RitzPair pair)
    {
        var residual = (double[])pair.Product.Clone();
        Orthogonalize(residual);
        return residual;
    }

    /// <summary>Adds the directions that are new, and says whether there was any.</summary>
    private bool ExtendBasis(IEnumerable<double[]> directions)
    {
        foreach (var direction in directions)
        {
            var wholeLength = Vectors.Length(direction);

            // The second time removes what rounding left of the first.
            Orthogonalize(direction);
            Orthogonalize(direction);
            var newLength = Vectors.Length(direction);
            if (newLength > wholeLength * LeastNewShare && basis.Count < dimensions)
            {
                basis.Add(Array.ConvertAll(direction, value => value / newLength));
            }
        }

        double[][] added = [.. basis.Skip(products.Count)];
        if (added.Length == 0)
        {
            return false;
        }

        products.AddRange(multiply(added));
        return true;
    }

    /// <summary>Modified Gram-Schmidt.</summary>
    private void Orthogonalize(double[] vector)
    {
        foreach (var unit in basis)
        {
            Vectors.AddScaled(vector, unit, -Vectors.Dot(unit, vector));
        }
    }

    /// <summary>The best approximations within the basis (Rayleigh and Ritz), by falling eigenvalue.</summary>
    private RitzPair[] FindRitzPairs(int count)
    {
        var projected = Matrix<double>.Build.Dense(basis.Count, basis.Count);
        for (var i = 0; i < basis.Count; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                projected[i, j] = Vectors.Dot(basis[j], products[i]);
                projected[j, i] = projected[i, j];
            }
        }

        var solution = projected.Evd(Symmetricity.Symmetric);
        var leading = Enumerable.Range(0, basis.Count).OrderByDescending(i => solution.EigenValues[i].Real).Take(count);
        return [.. leading.Select(i =>
        {
            var value = Math.Max(0, solution.EigenValues[i].Real);
            var weights = solution.EigenVectors.Column(i).ToArray();
            return new RitzPair(value, WeightedSum(basis, weights), WeightedSum(products, weights));
        })];
    }

    private double[] WeightedSum(List<double[]> vectors, double[] weights)
    {
        var sum = new double[dimensions];
        for (var i = 0; i < vectors.Count; i++)
        {
            Vectors.AddScaled(sum, vectors[i], weights[i]);
        }

        return sum;
    }

    /// <summary>An approximate eigenpair, with the matrix's product of its vector.</summary>
    private sealed record RitzPair(double Value, double[] Vector, double[] Product);
}
