namespace MsiPS;

/// <summary>The plots that Export-MsiPlot draws.</summary>
public enum PlotKind
{
    /// <summary>
    /// A mean, medoid or stored spectrum. Rows about ions are coloured in their matrix's mean spectrum.
    /// </summary>
    Spectrum,

    /// <summary>An ion's intensities in each region.</summary>
    Histogram,

    /// <summary>A cluster's computed isotope pattern against the measured one.</summary>
    Pattern,

    /// <summary>Each cluster's pattern fit, S1, against the likeness of its images, S2.</summary>
    ClusterScores,

    /// <summary>Precision against recall, for each score of a validation.</summary>
    PrecisionRecall,

    /// <summary>Each ion's fold change against its test, for one comparison of regions.</summary>
    Volcano,

    /// <summary>The share of each side's pixels in which each ion is detected, for one comparison of regions.</summary>
    Detection,

    /// <summary>The variance that each principal component explains.</summary>
    Variance,

    /// <summary>A principal component's loadings along m/z.</summary>
    Loadings,

    /// <summary>The similarity of each component's Low, Mid and High groups, or of each region.</summary>
    Similarity,

    /// <summary>Each group's similarity against the coincidence threshold.</summary>
    SimilarityCurve,

    /// <summary>A heat map of the E-index over intensity thresholds and group sizes.</summary>
    EIndex,

    /// <summary>The ions at their first two UMAP coordinates, by group.</summary>
    Umap,

    /// <summary>A key ion's mean in each replicate, such as each animal, by region or condition.</summary>
    Dot,

    /// <summary>How well each key ion tells the pixels of one comparison apart: its ROC curve.</summary>
    Roc,
}
