using System.Text;
using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.KeyIons;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports;
using MsiPS.Engine.Similarity;
using MsiPS.Engine.Similarity.Medoids;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.Rendering;

/// <summary>Results of every method, for plots and reports.</summary>
internal static class Analyses
{
    public static readonly string[] HostileNames =
        ["<script>", "=1+1", "a/b", "CON", "\u00D6l & Fett", "x_{1}^{2}\"\u0001", new('W', 300)];

    private static readonly Lazy<List<object>> PhantomResults = new(() =>
    {
        var phantom = new Phantom(PhantomOptions.Default with { Width = 40, Height = 30 });
        return Of(PhantomMatrix.Create(phantom, new Work()).Matrix.WithLabel(phantom.Regions), "DHB");
    });

    public static List<object> OfPhantom => PhantomResults.Value;

    public static List<object> Of(PeakMatrix matrix, string maldiMatrix)
    {
        var work = new Work();
        var removal = new Work();
        var choice = new MatrixChoice(maldiMatrix) { Polarity = Polarity.Positive };
        var search = MatrixAnnotation.Search(matrix, choice, new(), work);
        var clean = MatrixRemoval.RemovePresent(search, removal).After("Remove-MatrixPeak", removal);
        var groups = IonImageGrouping.Cluster(clean, RegularImages.Represent(clean), new() { Count = 6 }, work);
        return
        [
            matrix, .. search.Clusters, .. Components(matrix), .. Components(clean), .. KeyIons(clean),
            .. groups.Groups, new IsotopePairs().Measure(groups, work),
            .. ExtendedSimilarities.Measure(clean, new(), [SimilarityIndex.RussellRao], work),
            .. EIndexGrid.Default.Measure(clean, new(), work),
            .. MedoidSpectra.Find(clean, new(), SimilarityIndex.RussellRao, work),
        ];
    }

    /// <summary>
    /// Ten pixels of each region. Ion i is nine times as strong in region i, and the other ions are flat.
    /// </summary>
    public static PeakMatrix Striped(string name, params string[] regions)
    {
        var mz = Enumerable.Range(1, 20 * regions.Length).Select(ion => 100.0 * ion).ToArray();
        static double Intensity(int pixel, int ion) => (pixel / 10 == ion ? 9 : 1) * (100 + (pixel % 10));
        var matrix = Matrices.Of(mz, 10 * regions.Length, Intensity, width: 10);
        return new(matrix.Labelled(pixel => regions[pixel / 10]).Data with { Name = name });
    }

    public static IReadOnlyList<KeyIon> KeyIons(PeakMatrix matrix) => KeyIonFinder.Find(matrix, new(), new Work());

    public static PrincipalComponent[] Components(PeakMatrix matrix) =>
        PrincipalComponents.Compute(matrix, [.. Enumerable.Range(0, matrix.IonCount)], 3, false, new Work());

    public static PeakMatrix After(this PeakMatrix matrix, string command, Work work)
    {
        var warnings = work.Warnings.Select(warning => warning.Text);
        return matrix.WithStep(new(command, [], work.Details, warnings, HistoryStep.CurrentVersion));
    }

    public static List<Plot> Plots(PlotKind kind, IEnumerable<object> items)
    {
        var suitable = items.Where(item => RowPlots.KindsOf(item).Contains(kind));
        return [.. new RowPlots(null, new Work()).Choose(kind, [.. suitable])];
    }

    public static string Report(IEnumerable<object> items, Notice[]? notices = null, int threads = 2)
    {
        var work = new Work { ThreadLimit = threads };
        using var stream = new MemoryStream();
        var rows = items.Select(item => new PlainRow(item, () => [("Value", item)]));
        HtmlReport.Write(stream, [.. rows], notices ?? [], null, work);
        Assert.Empty(work.Warnings);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
