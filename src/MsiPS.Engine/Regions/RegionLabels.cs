using MsiPS.Engine.Tables;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Lays files of regions over a matrix, as a label.</summary>
internal static class RegionLabels
{
    /// <summary>Keeps a message to a few lines, since paths are long.</summary>
    private const int MostPathsListed = 3;

    /// <param name="matrix">One section, or several merged.</param>
    /// <param name="files">At least one.</param>
    /// <param name="label">Replaced where it exists, except in samples that no file is for.</param>
    /// <param name="sample">The sample that the files are for, where the user says so.</param>
    /// <param name="work">Gets the warnings.</param>
    public static PeakMatrix Attach(
        PeakMatrix matrix, IReadOnlyList<RegionFile> files, string label, string? sample, Work work)
    {
        var claims = new RegionClaims(matrix);
        var spots = new SpotMatching(matrix, claims);
        var sequences = new SequenceMatching(matrix, claims);
        foreach (var file in files)
        {
            var pixels = RegionSamples.PixelsFor(matrix, file, sample, work);

            // A file that names samples opens only those, as it is matched.
            if (!RegionSamples.AreNamedInFile(matrix, file))
            {
                claims.Open(pixels);
            }

            switch (file)
            {
                case PlacedRegions placed:
                    PositionMatching.Claim(matrix, pixels, placed, claims, work);
                    break;
                case SpotRegions numbered:
                    spots.Claim(pixels, numbered, work);
                    break;
                case SequenceRegions sequence:
                    sequences.Claim(pixels, sequence, work);
                    break;
                case MaskRegions mask:
                    MaskMatching.Claim(matrix, pixels, mask, claims, work);
                    break;
                case OrderedRegions ordered:
                    ClaimInOrder(matrix, pixels, ordered, claims);
                    break;
            }
        }

        var placedMatrix = spots.WithPositions(files[0].Path, work);
        var source = Prose.Quoted(files.Select(file => file.Path), MostPathsListed);
        var regions = claims.ToLabel(label, source, work);
        LabelReplacement.Warn(matrix.Data.Labels, regions, source, "Give another -Label to keep both.", work);
        return sequences.AddFactsTo(placedMatrix.WithLabel(regions));
    }

    private static void ClaimInOrder(PeakMatrix matrix, int[] pixels, OrderedRegions file, RegionClaims claims)
    {
        if (file.Regions.Count != pixels.Length)
        {
            throw new MsiException(
                "RegionCountWrong",
                ErrorKind.InvalidData,
                $"'{file.Path}' has no positions, and its {Prose.Count(file.Regions.Count, "row")} "
                + $"are not one for each of the {Prose.Count(pixels.Length, "pixel")} of '{matrix.Name}'. "
                + "Add the regions before selecting pixels, or give the file columns x and y.");
        }

        for (var i = 0; i < pixels.Length; i++)
        {
            claims.Add(pixels[i], file.Regions[i]);
        }
    }
}
