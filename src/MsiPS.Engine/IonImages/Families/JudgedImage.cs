namespace MsiPS.Engine.IonImages.Families;

/// <summary>One ion's image, with what shuffling its pixels would leave of it.</summary>
internal sealed record JudgedImage
{
    public required int Ion { get; init; }

    /// <summary>Smoothed, centred and of unit length.</summary>
    public required float[] Vector { get; init; }

    /// <summary>
    /// The unsmoothed image, scaled so that the product of two is the mean product of their vectors when both are
    /// shuffled alike. That part of a correlation comes from shared speckle or brightness, and not from a pattern.
    /// Empty where images are compared pixel by pixel.
    /// </summary>
    public required float[] Speckle { get; init; }

    /// <summary>The share of the vector's variance that shuffling would destroy.</summary>
    public required double PatternShare { get; init; }

    /// <summary>The standard deviation of the shuffled image's product with a smooth unit vector, at most.</summary>
    public required double ChanceProduct { get; init; }

    /// <summary>How many pixels carry the variance: (Σx²)² / Σx⁴. In few, a coincidence weighs much.</summary>
    public required double EffectivePixels { get; init; }

    /// <summary>The share of the pixels in which the ion is detected.</summary>
    public required double Frequency { get; init; }

    /// <summary>Whether it is smoother than shuffled images are. True where that cannot be judged.</summary>
    public required bool MayBePatterned { get; init; }
}
