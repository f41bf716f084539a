namespace MsiPS.Engine.Evidence;

/// <summary>Chooses the pixels in which an ion is compared with a parent ion.</summary>
internal interface IIonComparison
{
    /// <summary>
    /// The ion's intensity in the pixels that are chosen for this parent. Only heights for the same parent compare.
    /// </summary>
    double Height(int ion, int parent);

    /// <summary>Pearson's correlation of the two images; 0 where it is undefined.</summary>
    double Correlation(int ion, int parent);
}
