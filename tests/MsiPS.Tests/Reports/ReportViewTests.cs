using System.Reflection;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Reports;
using MsiPS.Engine.Reports.Builders;
using MsiPS.Engine.Reports.Views;
using MsiPS.Tests.Architecture;
using MsiPS.Tests.Quality;
using MsiPS.Tests.Rendering;

namespace MsiPS.Tests.Reports;

public class ReportViewTests
{
    private static readonly string Folder = Path.Combine(Shared.Checkout, "src", "MsiPS.Engine", "Reports");

    /// <summary>The matrix, and the rows and analyses through which it can be reached.</summary>
    private static readonly Type[] DataTypes =
    [
        typeof(PeakMatrix),
        typeof(MatrixData),
        typeof(MatrixSearch),
        typeof(IKeyIonAnalysis),
        typeof(IonImageClustering),
        typeof(PlainRow),
        .. typeof(MatrixRow).Assembly.GetTypes().Where(typeof(MatrixRow).IsAssignableFrom),
    ];

    [Fact]
    public void The_writers_name_no_matrix_row_analysis_or_builder()
    {
        var names = SourceTree.Read(Path.Combine(Folder, "Writers"))
            .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>())
            .Select(name => name.Identifier.Text)
            .ToList();

        Assert.Contains(nameof(ReportView), names);
        Assert.Empty(names.Intersect([.. DataTypes.Select(type => type.Name), "Builders"]));
    }

    [Fact]
    public void No_property_of_a_view_leads_to_a_matrix_row_or_analysis()
    {
        var views = typeof(ReportView).Assembly.GetTypes()
            .Where(type => type.Namespace == typeof(ReportView).Namespace);
        var reached = new HashSet<Type>();
        var waiting = new Stack<Type>(views);
        while (waiting.TryPop(out var type))
        {
            foreach (var next in TypesWithin(type).Where(reached.Add))
            {
                waiting.Push(next);
            }
        }

        Assert.Contains(typeof(KeyIonRow), reached);
        Assert.Empty(reached.Intersect([.. DataTypes, typeof(object)]));
    }

    [Fact]
    public void The_builders_and_views_hold_no_markup()
    {
        var texts = SourceTree.Read(Path.Combine(Folder, "Builders"))
            .Concat(SourceTree.Read(Path.Combine(Folder, "Views")))
            .SelectMany(tree => tree.GetRoot().DescendantNodes())
            .Where(node => node is LiteralExpressionSyntax or InterpolatedStringTextSyntax);

        Assert.All(texts, text => Assert.DoesNotMatch("</?[a-z]", text.ToString()));
    }

    [Fact]
    public void The_quality_is_given_in_numbers()
    {
        var quality = ResultOf<QualityView>([Matrices.OfSpectra([1, 2], [0, 0], [3, 4], [0, 1], [9, 11])]);

        Assert.Equal(new MatrixSize(5, 2), quality.Acquisition.Size);
        Assert.Equal(1, quality.EmptyPixelCount);
        Assert.Equal(0.2, quality.EmptyPixelFraction);
        Assert.Null(quality.MassError);

        // The totals are 0, 1, 3, 7 and 20.
        Assert.Equal(0.2, quality.Tic.Percentile5, 1e-9);
        Assert.Equal(3, quality.Tic.Median);
        Assert.Equal(17.4, quality.Tic.Percentile95, 1e-9);
    }

    [Fact]
    public void The_quality_checks_are_those_piped_in_or_else_computed_with_the_gravest_first()
    {
        var matrix = new Section { Gain = (_, y, _) => y == 9 ? 0.3 : 1 }.Measure();
        var computed = ResultOf<QualityView>([matrix]);
        var piped = ResultOf<QualityView>(matrix.Quality("DHB"));

        Assert.Equal("Stripes", computed.Checks.Shown[0].Check);
        Assert.Equal(["SignalKept", "Drift", "MassError"], computed.ChecksNotMade);
        Assert.Equal(["Stripes", "MassError"], piped.Faults.Select(fault => fault.Check));
    }

    [Fact]
    public void Key_ions_give_each_regions_leading_ion_and_names_as_they_are()
    {
        var view = ResultOf<KeyIonsView>(Analyses.KeyIons(Analyses.Striped("test", "<A>", "B & C")));

        var analysis = Assert.Single(view.Analyses);
        Assert.Equal([new LeadingIon("<A>", 100, null), new LeadingIon("B & C", 200, null)], analysis.LeadingIons);
        Assert.Equal([new RegionRow("<A>", 10), new RegionRow("B & C", 10)], analysis.Regions.Sizes.Shown);
        Assert.Equal([new RegionPairRow("<A>", "B & C", UpCount: 1, DownCount: 1)], analysis.Regions.Pairs.Shown);
    }

    [Fact]
    public void Calls_and_a_ranking_of_the_same_regions_give_one_list_of_leading_ions()
    {
        var matrix = Analyses.Striped("test", "A", "B");
        var ranking = KeyIonFinder.Find(matrix, new() { Scopes = [KeyIonScope.Rest] }, new Work());
        var view = ResultOf<KeyIonsView>([.. ranking, .. Analyses.KeyIons(matrix)]);
        Assert.Equal([0, 2], view.Analyses.Select(analysis => analysis.LeadingIons.Count));
        Assert.Equal(2, ResultOf<KeyIonsView>(ranking).Analyses[0].LeadingIons.Count);
    }

    [Fact]
    public void A_long_table_keeps_its_first_rows_and_knows_how_many_it_left_out()
    {
        var view = ResultOf<PlainTablesView>(Enumerable.Range(0, 1200).Select(row => (object)(row + 0.5)));

        var rows = Assert.Single(view.Tables).Rows;
        Assert.Equal(200, rows.LeftOut);
        Assert.Equal([new NumberCell(999.5)], rows.Shown[^1]);
    }

    [Fact]
    public void A_section_with_only_notices_has_no_result_and_puts_the_gravest_first()
    {
        var note = Notice.FromNote("Get-KeyIon: Tried twice.");
        var error = new Notice(NoticeKind.Error, "Get-KeyIon", "Too few regions.");
        var report = ReportBuilder.Build([], [note, error], null, new Work());

        var section = Assert.Single(Assert.Single(report.Chapters).Sections);
        Assert.Null(section.Result);
        Assert.Equal([error, note], section.Notices.Shown);
    }

    /// <summary>The one result of its kind in a report on the items, which must be of one data set.</summary>
    internal static T ResultOf<T>(IEnumerable<object> items)
    {
        PlainRow[] rows = [.. items.Select(item => new PlainRow(item, () => [("Value", item)]))];
        var chapter = Assert.Single(ReportBuilder.Build(rows, [], null, new Work()).Chapters);
        return Assert.Single(chapter.Sections.Select(section => section.Result).OfType<T>());
    }

    /// <summary>A type's elements and type arguments, and the types of its properties if it is one of ours.</summary>
    private static IEnumerable<Type> TypesWithin(Type type)
    {
        if (type.IsArray)
        {
            return [type.GetElementType()];
        }

        const BindingFlags instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var isOurs = type.Namespace?.StartsWith("MsiPS", StringComparison.Ordinal) == true;
        var properties = isOurs ? type.GetProperties(instance) : [];
        return [.. type.GenericTypeArguments, .. properties.Select(property => property.PropertyType)];
    }
}
