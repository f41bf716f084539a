namespace MsiPS.Engine.Formats.Imzml.Header;

/// <summary>
/// What our writer takes off each position, so that positions start from 1 as other programs expect. Taking it off and
/// adding it back both wrap around, so that any two positions survive.
/// </summary>
internal readonly record struct PositionShift(int X, int Y, int Z);
