namespace MsiPS;

/// <summary>What a key ion's call rests on.</summary>
public enum KeyIonEvidence
{
    /// <summary>Not called.</summary>
    None,

    /// <summary>The shares of pixels in which the ion is undetected.</summary>
    Null,

    /// <summary>The rank test and the fold change of the detected values.</summary>
    Volcano,

    /// <summary>Null and volcano evidence.</summary>
    Both,

    /// <summary>
    /// An absolute call with null evidence alone against one region, and volcano evidence alone against another.
    /// </summary>
    Mixed,

    /// <summary>The area under the ROC curve against the rest. It ranks, and has no cut-off.</summary>
    Auc,

    /// <summary>The test between replicates.</summary>
    Replicates,

    /// <summary>A large effect that does not reach the percentiles, as in a small region.</summary>
    Effect,
}
