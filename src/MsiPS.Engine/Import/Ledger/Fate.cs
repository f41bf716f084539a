namespace MsiPS.Engine.Import.Ledger;

/// <summary>Why a peak is not in the matrix.</summary>
internal enum Fate
{
    /// <summary>It belongs to no ion, so it counts as noise.</summary>
    Stray,

    /// <summary>Too few pixels have its ion.</summary>
    Rare,

    /// <summary>It lies outside the m/z that were asked for.</summary>
    OutOfRange,
}
