namespace MsiPS.Engine.Simulation;

internal enum TissueRegion
{
    OffTissue,
    Cortex,
    Medulla,
    Pelvis,
    Lesion,
}

/// <summary>A place on the slide.</summary>
/// <param name="X">From -1 to 1 across the measured rectangle.</param>
/// <param name="Y">From -1 to 1 down it.</param>
/// <param name="Region">What lies there.</param>
/// <param name="IsGlomerulus">Whether it lies in one of the small spots of the cortex.</param>
internal readonly record struct Site(double X, double Y, TissueRegion Region, bool IsGlomerulus);
