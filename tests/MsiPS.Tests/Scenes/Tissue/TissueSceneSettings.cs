namespace MsiPS.Tests.Scenes.Tissue;

/// <summary>What lies under a pixel.</summary>
internal enum Ground
{
    Slide,
    First,
    Second,
    Third,
    Stroma,
    Lesion,
    Fat,
    Necrosis,
    FaintPiece,
}

internal enum Mounting
{
    /// <summary>Tissue fills the frame.</summary>
    NoSlide,
    OnePiece,
    CutByFrame,
    TwoPieces,
    Microarray,
}

/// <summary>One random experiment for the tissue search. Intensities are in detection limits.</summary>
internal sealed record TissueSceneSettings
{
    public required int Seed { get; init; }

    public int SampleCount { get; init; }

    public Mounting Mounting { get; init; }

    /// <summary>The slide is measured up to this many pixels from the tissue; null for a rectangle.</summary>
    public double? Margin { get; init; }

    public int RegionCount { get; init; }

    public bool HasStroma { get; init; }

    public bool HasLesion { get; init; }

    public bool HasFat { get; init; }

    public bool HasNecrosis { get; init; }

    public bool HasHoles { get; init; }

    public int IonCount { get; init; }

    /// <summary>The share of the ions that come from the matrix.</summary>
    public double MatrixShare { get; init; }

    /// <summary>A matrix ion on the slide, over a tissue ion on the tissue.</summary>
    public double MatrixLevel { get; init; }

    /// <summary>A typical matrix ion on the tissue, over the same on the slide.</summary>
    public double MatrixOnTissue { get; init; }

    /// <summary>The share of the tissue's ions that lies right beside it.</summary>
    public double Halo { get; init; }

    /// <summary>The pixels over which the halo falls to 1/e.</summary>
    public double HaloLength { get; init; }

    /// <summary>The share of the tissue's ions that washing has spread over the whole slide.</summary>
    public double Film { get; init; }

    /// <summary>The standard deviation of the logarithm of the matrix's thickness.</summary>
    public double Unevenness { get; init; }

    /// <summary>Whether noise stands where an ion is not detected, as in a table of integrated windows.</summary>
    public bool HasNoiseFloor { get; init; }

    public bool HasIsotopePeaks { get; init; }

    public static TissueSceneSettings Draw(int seed)
    {
        var dice = new Dice(seed, 100);
        Mounting[] mountings =
        [
            Mounting.NoSlide, Mounting.NoSlide, Mounting.OnePiece, Mounting.OnePiece, Mounting.CutByFrame,
            Mounting.TwoPieces, Mounting.Microarray,
        ];
        return new TissueSceneSettings
        {
            Seed = seed,
            SampleCount = dice.Chance(0.12) ? dice.Whole(2, 3) : 1,
            Mounting = dice.OneOf(mountings),
            Margin = dice.Chance(0.3) ? dice.Between(1.5, 6) : null,
            RegionCount = dice.Whole(1, 3),
            HasStroma = dice.Chance(0.35),
            HasLesion = dice.Chance(0.35),
            HasFat = dice.Chance(0.25),
            HasNecrosis = dice.Chance(0.25),
            HasHoles = dice.Chance(0.3),
            IonCount = (int)dice.LogBetween(60, 500),
            MatrixShare = dice.Between(0.08, 0.45),
            MatrixLevel = dice.LogBetween(0.3, 20),
            MatrixOnTissue = dice.Chance(0.8) ? dice.LogBetween(0.05, 0.7) : dice.LogBetween(0.7, 2),
            Halo = dice.Chance(0.6) ? dice.LogBetween(0.02, 0.3) : 0,
            HaloLength = dice.LogBetween(0.7, 3),
            Film = dice.Chance(0.35) ? dice.LogBetween(0.003, 0.06) : 0,
            Unevenness = dice.Between(0, 0.5),
            HasNoiseFloor = dice.Chance(0.15),
            HasIsotopePeaks = dice.Chance(0.6),
        };
    }
}
