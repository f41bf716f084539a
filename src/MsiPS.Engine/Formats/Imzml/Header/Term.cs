namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>The terms of the MS and imaging MS ontologies that matter for reading, and some userParams.</summary>
internal enum Term
{
    None,

    // The file as a whole.
    Continuous, Uuid, Md5, Sha1, Sha256, MatrixSolution,
    CountX, ExtentX, PixelSizeX, PixelSizeY,

    // A spectrum.
    Centroid, Profile, Positive, Negative, MsLevel, SelectedIon, IsolationTarget,
    PositionX, PositionY, PositionZ,

    // An array.
    MzArray, IntensityArray, MobilityArray, Offset, Count, StoredBytes,
    Float32, Float64, Int8, Int16, Int32, Int64,
    NoCompression, Zlib, Lz4, Zstd, Xz, Unsupported,

    // The userParams, which must stay last: see Vocabulary.IsUserTerm.
    SectionDepth, ShiftX, ShiftY, ShiftZ, PeakMatrix, Provenance, SummedCentroids,
}
