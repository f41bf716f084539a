using MsiPS.Engine.Regions;
using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Scenes.Segments;

/// <summary>How a segmentation of a TIC-normalised matrix agrees with its label Region.</summary>
internal sealed record SegmentScore(Label Truth, Label Segments, Work Work)
{
    public bool HasTrueCount => Segments.Values.Count == Truth.Values.Count;

    public bool IsCalledIndistinct => Work.Warnings.Any(warning => warning.Id == "RegionsNotDistinct");

    /// <summary>Hubert and Arabie (1985), over the pixels that have a true region.</summary>
    public double AdjustedRandIndex
    {
        get
        {
            static double Pairs<T>(IEnumerable<T> labels) =>
                labels.CountBy(label => label).Sum(each => each.Value * (each.Value - 1.0) / 2);

            var pixels = Truth.Codes.Zip(Segments.Codes).Where(pixel => pixel.First != Label.None).ToArray();
            var inTruth = Pairs(pixels.Select(pixel => pixel.First));
            var inSegments = Pairs(pixels.Select(pixel => pixel.Second));
            var expected = inTruth * inSegments / Pairs(pixels.Select(_ => 0));
            var most = (inTruth + inSegments) / 2;
            return most == expected ? 1 : (Pairs(pixels) - expected) / (most - expected);
        }
    }

    public static SegmentScore Of(PeakMatrix matrix, Segmentation segmentation)
    {
        var normalized = Normalization.Apply(matrix, NormalizationMethod.Tic, new Work());
        var work = new Work { ThreadLimit = 1 };
        var segments = segmentation.Apply(normalized, "Segment", work).Labels["Segment"];
        return new SegmentScore(matrix.Labels[Label.Region], segments, work);
    }

    public override string ToString() =>
        $"index {AdjustedRandIndex:F3}; true sizes {string.Join(", ", Truth.PixelsByValue().Select(p => p.Length))}; "
        + string.Join("; ", Work.Details.Select(detail => $"{detail.Key} {detail.Value}"));
}
