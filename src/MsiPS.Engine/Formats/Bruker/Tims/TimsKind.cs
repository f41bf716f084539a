namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>One of the two formats of timsTOF instruments.</summary>
/// <param name="Name">As Bruker calls it.</param>
/// <param name="DatabaseName">The file with the tables. The spectra are in that name plus _bin.</param>
/// <param name="CompressionType">The only TimsCompressionType that was verified.</param>
internal sealed record TimsKind(string Name, string DatabaseName, int CompressionType)
{
    /// <summary>Recorded without ion mobility.</summary>
    public static TimsKind Tsf { get; } = new("TSF", "analysis.tsf", 3);

    /// <summary>Recorded with ion mobility.</summary>
    public static TimsKind Tdf { get; } = new("TDF", "analysis.tdf", 2);

    public string BinaryName => DatabaseName + "_bin";

    public bool HasMobility => this == Tdf;
}
