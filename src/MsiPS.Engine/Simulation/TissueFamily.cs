namespace MsiPS.Engine.Simulation;

/// <summary>A spatial distribution that several compounds share.</summary>
/// <param name="Name">Stands in the truth.</param>
/// <param name="Level">The relative intensity at a site, about 1 at its strongest.</param>
/// <param name="Texture">The standard deviation, on the log scale, of the family's own smooth variation.</param>
internal sealed record TissueFamily(string Name, Func<Site, double> Level, double Texture = 0.12)
{
    public static IReadOnlyList<TissueFamily> Usual { get; } =
    [
        ByRegion("Cortex", cortex: 1, medulla: 0.15, pelvis: 0.03, lesion: 0.2),
        ByRegion("Medulla", cortex: 0.12, medulla: 1, pelvis: 0.2, lesion: 0.1),
        ByRegion("Pelvis", cortex: 0.005, medulla: 0.1, pelvis: 1, lesion: 0.005),
        ByRegion("Lesion", cortex: 0.02, medulla: 0.02, pelvis: 0, lesion: 1),
        ByRegion("WholeTissue", cortex: 0.9, medulla: 1, pelvis: 0.9, lesion: 0.9),
        new("Glomeruli", GlomerularLevel),
    ];

    /// <summary>Matrix ions are suppressed on the tissue.</summary>
    public static TissueFamily Matrix { get; } =
        ByRegion("Matrix", cortex: 0.4, medulla: 0.35, pelvis: 0.55, lesion: 0.3, offTissue: 1);

    /// <summary>Clusters that take up the tissue's sodium or potassium are stronger on it.</summary>
    public static TissueFamily MatrixSalt { get; } =
        ByRegion("MatrixSalt", cortex: 0.9, medulla: 1, pelvis: 0.9, lesion: 0.7, offTissue: 0.5);

    public bool IsMatrix => this == Matrix || this == MatrixSalt;

    public static TissueFamily ByRegion(
        string name, double cortex, double medulla, double pelvis, double lesion, double offTissue = 0)
    {
        // In the order of TissueRegion.
        double[] levels = [offTissue, cortex, medulla, pelvis, lesion];
        return new(name, site => levels[(int)site.Region]);
    }

    /// <summary>Small spots on a faint cortex.</summary>
    private static double GlomerularLevel(Site site)
    {
        const double restOfCortex = 0.05;
        if (site.IsGlomerulus)
        {
            return 1;
        }

        return site.Region == TissueRegion.Cortex ? restOfCortex : 0;
    }
}
