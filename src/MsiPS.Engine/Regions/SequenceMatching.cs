using MsiPS.Engine.Tables.Areas;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Gives pixels the areas of a flexImaging sequence, and keeps the photographs that it places.</summary>
internal sealed class SequenceMatching(PeakMatrix matrix, RegionClaims claims)
{
    private Provenance provenance = matrix.Provenance;

    /// <summary>Null unless the matrix is one section, and its place in a sequence is certain.</summary>
    private PlanePoint? raster;

    /// <summary>The matrix with the photographs and the pixel size that the sequences have given.</summary>
    public PeakMatrix AddFactsTo(PeakMatrix labelled)
    {
        var placed = labelled.WithProvenance(provenance);
        return raster is { } known ? SequenceFit.WithRaster(placed, known) : placed;
    }

    public void Claim(int[] pixels, SequenceRegions file, Work work)
    {
        RegionFileChecks.RequirePositions(matrix, file);
        var fitting = new SequenceFit(file.Sequence, matrix, work);

        // Each sample may have been exported with an origin of its own.
        foreach (var sample in pixels.GroupBy(pixel => matrix.Samples?[pixel]))
        {
            var fit = fitting.ByShape([.. sample]);
            fitting.ReportDoubts(fit);
            var spots = new PlacedRegions(file.Path, SequenceFit.RegionsOf(fit));
            PositionMatching.Claim(matrix, [.. sample], spots, claims, work);
            if (fit.Shifts.Count == 1 && sample.Count() == matrix.PixelCount)
            {
                raster = fit.Lattice.Raster;
            }

            if (SequenceFit.PhotographOf(fit) is { } photograph && HasOwnFile(sample.Key))
            {
                provenance = provenance.WithPhotograph(photograph, sample.Key);
            }
        }
    }

    /// <summary>A photograph is kept for a whole file, and the samples of one table may lie anywhere.</summary>
    private bool HasOwnFile(string? sample) =>
        matrix.Samples is not { Values.Count: > 1 }
        || (sample is not null && provenance.OriginsOf([sample]).All(origin => origin.Samples.SequenceEqual([sample])));
}
