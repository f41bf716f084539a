using MsiPS.Engine.Formats.Npz;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Rendering;

namespace MsiPS.Tests.Reports;

/// <summary>
/// Every ion image here is a multiple of one pattern, so the first component's loadings are those multiples, scaled to
/// unit length. The share of some ions is then the sum of their squared multiples over that of all.
/// </summary>
public class RemovedPeakShareTests
{
    /// <summary>Silver's two isotopes, and two ions of the tissue.</summary>
    private static readonly double[] Mz = [106.9045, 108.9042, 500.3, 760.585];

    private static readonly double[] Multiples = [14, 13, 10, 4];

    private static readonly double SilverShare = (196.0 + 169) / (196 + 169 + 100 + 16);

    public enum Removal
    {
        AfterMerge,
        BeforeMerge,
        BeforeMergeFromOneSample,
    }

    [Theory]
    [InlineData(Removal.AfterMerge, 0, false)]
    [InlineData(Removal.AfterMerge, 6, false)]
    [InlineData(Removal.AfterMerge, 6, true)]
    [InlineData(Removal.BeforeMerge, 0, false)]
    [InlineData(Removal.BeforeMerge, 6, false)]
    [InlineData(Removal.BeforeMerge, 6, true)]
    [InlineData(Removal.BeforeMergeFromOneSample, 6, false)]
    [InlineData(Removal.BeforeMergeFromOneSample, 6, true)]
    public void The_share_is_the_same_whenever_the_peaks_were_removed(Removal removal, double shiftPpm, bool isStored)
    {
        var first = Sample("first", -shiftPpm / 2);
        var second = Sample("second", shiftPpm / 2);
        var whole = Merge(first, second);
        var cleaned = removal switch
        {
            Removal.AfterMerge => RemoveSilver(whole),
            Removal.BeforeMerge => Merge(RemoveSilver(first), RemoveSilver(second)),
            _ => Merge(first, RemoveSilver(second)),
        };
        if (isStored)
        {
            whole = RoundTrip(whole);
            cleaned = RoundTrip(cleaned);
        }

        PrincipalComponent[] components = [FirstComponent(cleaned), FirstComponent(whole)];
        var analyses = ReportViewTests.ResultOf<ComponentsView>(components).Analyses;

        Assert.Equal([RemovalStage.Before, RemovalStage.After], analyses.Select(analysis => analysis.Stage));
        Assert.Equal(SilverShare, analyses[0].RemovedPeakShare.Value, 1e-5);
        Assert.Null(analyses[1].RemovedPeakShare);
        Assert.Contains("The removed peaks make up 76% of", Analyses.Report(components), StringComparison.Ordinal);
    }

    private static PeakMatrix Sample(string name, double shiftPpm)
    {
        var mz = Array.ConvertAll(Mz, exact => exact * (1 + (shiftPpm * 1e-6)));
        var matrix = Matrices.Of(mz, 16, (pixel, ion) => Multiples[ion] * (10 + pixel), width: 4);
        return new PeakMatrix(matrix.Data with { Name = name });
    }

    private static PeakMatrix Merge(params PeakMatrix[] samples) => new MatrixMerge().Apply(samples, new Work());

    private static PeakMatrix RemoveSilver(PeakMatrix matrix)
    {
        var silver = new MatrixChoice("Ag") { Polarity = Polarity.Positive };
        var search = MatrixAnnotation.Search(matrix, silver, new() { Rule = MatrixRule.Published }, new Work());
        var cleaned = MatrixRemoval.RemovePresent(search, new Work());
        Assert.Equal(matrix.Mz.Skip(2), cleaned.Mz);
        return cleaned;
    }

    private static PeakMatrix RoundTrip(PeakMatrix matrix)
    {
        using var stream = new MemoryStream();
        PeakMatrixFile.Write(matrix, stream, new Work());
        stream.Position = 0;
        return PeakMatrixFile.Read(stream, "stored.npz", new Work());
    }

    private static PrincipalComponent FirstComponent(PeakMatrix matrix) =>
        PrincipalComponents.Compute(matrix, matrix.AllIons(), 1, false, new Work())[0];
}
