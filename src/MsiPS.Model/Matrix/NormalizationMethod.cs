namespace MsiPS;

/// <summary>What each pixel's spectrum is divided by.</summary>
public enum NormalizationMethod
{
    /// <summary>The sum: the total ion count.</summary>
    Tic,

    /// <summary>The root mean square over all ions.</summary>
    Rms,

    /// <summary>The largest value.</summary>
    Max,

    /// <summary>The median of the detected values.</summary>
    Median,

    /// <summary>The sum of chosen ions, such as an internal standard.</summary>
    Reference,

    /// <summary>The sum of the whole spectrum as it was stored, whichever ions the matrix has.</summary>
    RawTic,
}
