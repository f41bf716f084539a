namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>
/// What the header needs of a spectrum whose arrays are in the ibd already. Its bytes go into the file's UUID, so a
/// change of its fields changes every UUID.
/// </summary>
internal readonly record struct WrittenSpectrum(int X, int Y, int Z, int PointCount, double Tic);
