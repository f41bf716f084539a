namespace MsiPS.Engine.IonImages.Families;

/// <summary>A set of images in a <see cref="FamilyTree"/>: one image, or two smaller branches joined.</summary>
internal sealed class Branch
{
    public Branch(int image, double weight)
    {
        Members = [image];
        Weight = weight;
    }

    /// <param name="left">One side.</param>
    /// <param name="right">The other.</param>
    /// <param name="correlation">The weighted mean over all pairs with one image on each side.</param>
    public Branch(Branch left, Branch right, double correlation)
    {
        Sides = [left, right];
        Members = [.. left.Members, .. right.Members];
        Weight = left.Weight + right.Weight;
        CorrelationOfSides = correlation;

        var weightAcross = left.Weight * right.Weight;
        PairWeight = left.PairWeight + right.PairWeight + weightAcross;
        var sumWithin = (left.PairWeight * left.Cohesion) + (right.PairWeight * right.Cohesion);
        Cohesion = (sumWithin + (weightAcross * correlation)) / PairWeight;
    }

    /// <summary>Two, or none for a single image.</summary>
    public Branch[] Sides { get; } = [];

    public int[] Members { get; }

    public double Weight { get; }

    public double CorrelationOfSides { get; }

    /// <summary>The weighted mean correlation of two different members; 1 for a single image.</summary>
    public double Cohesion { get; } = 1;

    /// <summary>How surely the two sides are different families, from 0 to 1.</summary>
    public double Distinctness { get; set; }

    private double PairWeight { get; }
}
