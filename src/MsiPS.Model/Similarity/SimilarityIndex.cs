namespace MsiPS;

/// <summary>
/// An extended similarity index. a, d and u count the 1-similar, 0-similar and dissimilar bins, p all; A, D, U and W
/// are weighted.
/// </summary>
public enum SimilarityIndex
{
    /// <summary>A/p.</summary>
    RussellRao,

    /// <summary>(2/π)·asin √((A+D)/p).</summary>
    AustinColwell,

    /// <summary>(√(AD)+A)/(√(ad)+a+u).</summary>
    BaroniUrbaniBuser,

    /// <summary>ln(1+A+D)/ln(1+p).</summary>
    ConsonniTodeschini1,

    /// <summary>[ln(1+W) − ln(1+U)]/ln(1+p).</summary>
    ConsonniTodeschini2,

    /// <summary>ln(1+A)/ln(1+p).</summary>
    ConsonniTodeschini3,

    /// <summary>ln(1+A)/ln(1+a+u).</summary>
    ConsonniTodeschini4,

    /// <summary>(A+D/2)/p.</summary>
    Faith,

    /// <summary>2A/(2a+u).</summary>
    Gleason,

    /// <summary>(2·min(A,D) − U)/(2·min(a,d)+u).</summary>
    GoodmanKruskal,

    /// <summary>½[A/(a+u) + D/(d+u)].</summary>
    HawkinsDotson,

    /// <summary>3A/(3a+u).</summary>
    Jaccard,

    /// <summary>3(A+D)/(3(a+d)+u): the Jaccard index with shared zeros counted as similar.</summary>
    JaccardSymmetric,

    /// <summary>A/(a+u).</summary>
    JaccardTanimoto,

    /// <summary>(A+D)/(p+u).</summary>
    RogersTanimoto,

    /// <summary>A/(2a+u) + D/(2d+u).</summary>
    RogotGoldberg,

    /// <summary>(A+D)/p.</summary>
    SokalMichener,

    /// <summary>A/(a+2u).</summary>
    SokalSneath1,

    /// <summary>2(A+D)/(p+a+d).</summary>
    SokalSneath2,
}
