namespace MsiPS.Engine.Formats.Bruker.Sequences;

/// <summary>flexImaging's plan of a run: areas that were drawn on a photograph of the slide.</summary>
/// <param name="Path">The .mis file.</param>
/// <param name="PhotographPath">Beside it; null where it names none.</param>
/// <param name="TeachPoints">From the photograph to the stage, in µm.</param>
/// <param name="ToStage">The map through those.</param>
/// <param name="ReferencePoint">On the photograph. Every area's lattice of spots passes through it.</param>
/// <param name="Areas">By their numbers, which count from 0.</param>
internal sealed record Sequence(
    string Path,
    string? PhotographPath,
    PointPair[] TeachPoints,
    AffineMap ToStage,
    PlanePoint ReferencePoint,
    SequenceArea[] Areas);

/// <summary>One area to be measured.</summary>
/// <param name="Name">As the user gave it.</param>
/// <param name="Type">The code of its shape.</param>
/// <param name="Raster">From spot to spot, in µm.</param>
/// <param name="Outline">Its corners on the photograph; null for a type that has not been verified.</param>
internal sealed record SequenceArea(string Name, string Type, PlanePoint Raster, PlanePoint[]? Outline);
