namespace MsiPS;

/// <summary>A point on a photograph, a stage or a grid. Whole numbers are the centres of pixels.</summary>
internal readonly record struct PlanePoint(double X, double Y);
