using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>Writes the pixels of a raw acquisition as imzML, exactly as an import would read them.</summary>
internal static class AcquisitionExport
{
    public static void Write(StoredAcquisition acquisition, string path, bool overwrite, Work work)
    {
        using var writer = new ImzmlWriter(path, overwrite, Describe(acquisition));
        var reader = acquisition.NewReader();
        var positions = acquisition.Positions;
        for (var pixel = 0; pixel < positions.Count; pixel++)
        {
            work.Progress("Writing spectra", pixel, positions.Count);
            var spectrum = reader.Read(pixel);
            var ownMz = acquisition.SharedMz is null ? spectrum.Mz : [];
            writer.Add(positions.X[pixel], positions.Y[pixel], ownMz, spectrum.Intensity, positions.Z?[pixel] ?? 1);
        }

        writer.Commit(work);
    }

    private static ImzmlDescription Describe(StoredAcquisition acquisition) => new()
    {
        SpectrumType = acquisition.SpectrumType,
        SharedMz = acquisition.SharedMz,
        Polarity = acquisition.Polarity,
        Fragmentation = acquisition.Fragmentation,
        PixelSize = acquisition.PixelSize,
        PixelHeight = acquisition.PixelHeight,
        MatrixSolution = acquisition.List.MatrixSolution,
        SummedCentroids = acquisition.SummedCentroids,
        IsPeakMatrix = acquisition.ExportedMatrix is not null,
        Tolerance = acquisition.ExportedMatrix?.Tolerance,
        ProvenanceFacts = acquisition.ExportedMatrix?.Facts ?? [],
    };
}
