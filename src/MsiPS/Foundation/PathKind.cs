namespace MsiPS.Commands;

/// <summary>What a path parameter may name.</summary>
internal enum PathKind
{
    File,

    /// <summary>A file, unless it belongs to an acquisition of another format.</summary>
    Imzml,

    /// <summary>A file or a folder of raw spectra, which is then known by its main path.</summary>
    Acquisition,
}
