namespace MsiPS;

/// <summary>Which ions are grouped, and what k-means compares.</summary>
public enum GroupingRule
{
    /// <summary>
    /// Ions whose images are no better than shuffled pixels go to the noise group, and k-means compares the others by
    /// shape alone.
    /// </summary>
    Evidence,

    /// <summary>As in Zhang et al. 2021: every ion is grouped, and k-means takes the vectors as they are.</summary>
    Published,
}
