namespace MsiPS;

/// <summary>What a spectrum is divided by before an intensity threshold turns it into bits.</summary>
public enum FingerprintNormalization
{
    /// <summary>Its own largest intensity.</summary>
    Local,

    /// <summary>The largest intensity of any pixel.</summary>
    Global,

    /// <summary>Its own sum.</summary>
    LocalTic,

    /// <summary>The largest sum of any pixel.</summary>
    GlobalTic,
}
