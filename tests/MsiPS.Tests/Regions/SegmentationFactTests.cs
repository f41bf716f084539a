using MsiPS.Engine.Formats.Npz;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Regions;

public sealed class SegmentationFactTests
{
    private const int PixelCount = 60;

    private static readonly PeakMatrix Plain =
        Matrices.OfSpectra([.. Enumerable.Range(0, PixelCount).Select(pixel => new double[] { pixel + 1 })]);

    private static readonly PeakMatrix Segmented =
        Plain.WithLabel(new Label("Segment", Values(pixel => $"{1 + (pixel % 3)}")).AsSegmentation());

    [Fact]
    public void ItFollowsASelection() =>
        Assert.True(PixelSelection.Keep(Segmented, [0, 1, 5], new Work()).Labels["Segment"].IsSegmentation);

    [Theory, InlineData("Segment"), InlineData("Copy")]
    public void AnExactCopyIsASegmentation(string name) =>
        Assert.True(Claim(name, pixel => pixel < 50 ? $"{1 + (pixel % 3)}" : null, new Work()).IsSegmentation);

    [Fact]
    public void ADrawingThatReplacesItIsNone()
    {
        var work = new Work();
        Assert.False(Claim("Segment", pixel => pixel < 30 ? "1" : "2", work).IsSegmentation);
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void ADrawingOfOnlySomePixelsLeavesASegmentation() =>
        Assert.True(Claim("Segment", pixel => pixel < 30 ? "a" : null, new Work(), openCount: 30).IsSegmentation);

    [Fact]
    public void JoinedSegmentsGetAWarning()
    {
        var work = new Work();
        Claim("Region", pixel => pixel % 3 == 0 ? "Tumour" : "Stroma", work);
        Assert.Equal("RegionsFollowSegmentation", Assert.Single(work.Warnings).Id);
    }

    /// <summary>A step is its verb's object, its label, and the sample that a merge marked it with.</summary>
    [Theory]
    [InlineData(true, "Segmentation")]
    [InlineData(true, "Region", "Segmentation 'region'")]
    [InlineData(true, "Segmentation", "Region 'Drawn'")]
    [InlineData(true, "Segmentation 'Region' a", "Region 'Region' b")]
    [InlineData(false, "Segmentation 'Region' a", "Region 'Region' a")]
    [InlineData(false, "Segmentation 'Region' a", "Region")]
    [InlineData(false, "Segmentation 'Other'")]
    public void AFileOfTheFirstReleaseGetsItFromItsHistory(bool isSegmentation, params string[] steps)
    {
        static HistoryStep Step(string[] words) => new(
            "Add-Msi" + words[0],
            words.Skip(1).Take(1).ToDictionary(_ => "Label"),
            words.Skip(2).ToDictionary(_ => Label.Sample),
            [],
            "0.1.0");

        var data = Plain.Data with
        {
            Labels = [new Label(Label.Region, Values(pixel => $"{pixel % 2}"))],
            History = [.. steps.Select(step => Step(step.Split(' ')))],
        };
        Assert.Equal(isSegmentation, ProvenanceFromHistory.DeriveSegmentations(data)[0].IsSegmentation);
    }

    private static string?[] Values(Func<int, string?> valueOf) => [.. Enumerable.Range(0, PixelCount).Select(valueOf)];

    private static Label Claim(string name, Func<int, string?> regionOf, Work work, int openCount = PixelCount)
    {
        var claims = new RegionClaims(Segmented);
        claims.Open(Enumerable.Range(0, openCount));
        for (var pixel = 0; pixel < PixelCount; pixel++)
        {
            claims.Add(pixel, regionOf(pixel));
        }

        return claims.ToLabel(name, "'regions.csv'", work);
    }
}
