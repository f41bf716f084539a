using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Sums the named ions of each class, such as PC, in each region.</summary>
internal static class ClassesBuilder
{
    /// <summary>Each is a column of a table.</summary>
    private const int MostRegions = 16;

    /// <summary>As many as the map has room to name.</summary>
    private const int MostMappedClasses = 14;

    /// <summary>From the most processed matrix that has such ions, and if possible regions.</summary>
    /// <param name="chapter">Has the matrices.</param>
    /// <param name="names">They give the classes for a matrix that has no names of its own.</param>
    /// <param name="work">Reads the intensities.</param>
    public static ClassesView? Build(Chapter chapter, List<IonAnnotation> names, Work work)
    {
        var classAtMz = names.ToLookup(row => row.Mz, row => row.Class);
        string? ClassOf(PeakMatrix matrix, int ion)
        {
            var classes = matrix.HasNames()
                ? matrix.IonLabel(Label.CompoundClass, ion)
                : classAtMz[matrix.Mz[ion]].FirstOrDefault();
            return IonNames.Isomers(classes).FirstOrDefault();
        }

        var matrix = chapter.Matrices
            .Where(each => each.AllIons().Any(ion => ClassOf(each, ion) is not null))
            .OrderBy(each => each.Labels.ContainsKey(Label.Region))
            .LastOrDefault();
        if (matrix is null)
        {
            return null;
        }

        var ionsByClass = matrix.AllIons().ToLookup(ion => ClassOf(matrix, ion));
        var regions = matrix.Labels.GetValueOrDefault(Label.Region) is { Values.Count: > 0 } label ? label : null;
        var classes = ionsByClass
            .Where(ions => ions.Key is not null)
            .Select(ions => new ClassSignal(ions.Key!, ions.Count(), Means(matrix, regions, [.. ions], work)))
            .OrderByDescending(signal => signal.Means.Sum())
            .ToList();
        return ToView(matrix.Name, (regions?.Values ?? []).AtMost(MostRegions), classes);
    }

    /// <summary>The sum of the ions' means in each region, or without regions in all pixels.</summary>
    private static double[] Means(PeakMatrix matrix, Label? regions, int[] ions, Work work)
    {
        if (regions is null)
        {
            return [IonSummaries.Compute(matrix, ions, work).Sum(ion => ion.Mean)];
        }

        var means = IonSummaries.By(matrix, regions, ions, work).ToLookup(row => row.Region, row => row.Mean);
        return [.. regions.Values.Take(MostRegions).Select(region => means[region].Sum())];
    }

    private static ClassesView ToView(string dataset, Excerpt<string> regions, List<ClassSignal> classes)
    {
        double[] totals = [.. classes[0].Means.Select((_, region) => classes.Sum(signal => signal.Means[region]))];
        ClassRow ToRow(ClassSignal signal) => new(
            signal.Name,
            signal.IonCount,
            [.. signal.Means.Zip(totals, (mean, total) => total > 0 ? mean / total : (double?)null)]);

        var mapped = classes.Take(MostMappedClasses).Select(signal => (signal.Name, signal.Means));
        var map = regions.Total > 1 ? ClassPlot.Create(dataset, regions.Shown, [.. mapped]) : null;
        return new ClassesView(regions, classes.AsTable(ToRow), map);
    }

    private sealed record ClassSignal(string Name, int IonCount, double[] Means);
}
