using System.Text;
using System.Text.RegularExpressions;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>Writes the plot that suits a peak matrix or rows, as SVG.</summary>
/// <remarks>
/// <para>
/// A matrix gives its mean spectrum, or with -Mz those ions' histograms. Matrix clusters give their patterns, key ions
/// a volcano for each comparison, components their explained variance, similarities the "V", E-indices a heat map,
/// medoids their spectra, and ion groups the UMAP scatter. -Kind chooses another plot where rows suit several.
/// </para>
/// <para>
/// Rows remember their analysis, so a plot shows their context too: ten key ions are named among all the ions of their
/// volcano. Key ions also have -Kind Roc and, in a study, -Kind Dot, with a point for each animal.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Export-MsiPlot spectrum.svg</code>
/// <para>Draws the mean spectrum.</para>
/// </example>
/// <example>
/// <code>$section | Get-KeyIon -Region Cortex -Versus Medulla | Export-MsiPlot volcano.svg</code>
/// <para>Draws one comparison, with its key ions named.</para>
/// </example>
/// <example>
/// <code>$section | Get-KeyIon Lesion -Scope Rest | Select-Object -First 3 | Export-MsiPlot roc.svg -Kind Roc</code>
/// <para>Draws how well its three best markers tell the lesion from the rest.</para>
/// </example>
/// <example>
/// <code>$section | Get-MsiPrincipalComponent -Count 3 | Export-MsiPlot plots -Kind Variance, Loadings -PassThru</code>
/// <para>Writes four files into a folder.</para>
/// </example>
/// <example>
/// <code>$section | Export-MsiPlot histograms.svg -Mz 760.585, 798.541 -Width 480 -Height 320</code>
/// <para>Draws two ions' intensities in each region, as two panels of one figure.</para>
/// </example>
/// <seealso cref="ExportIonImageCommand"/>
/// <seealso cref="ExportMsiReportCommand"/>
[Cmdlet(VerbsData.Export, "MsiPlot", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportMsiPlotCommand : ExporterCommand
{
    /// <summary>Eight by eight. A file with more panels is too large to read, and a folder suits them better.</summary>
    private const int MostPanels = 64;

    /// <summary>A path with such an ending was meant as a file, and must not become a folder.</summary>
    private static readonly Regex OtherFormat =
        new(@"(?i)\.(png|jpe?g|tiff?|pdf|eps|emf|html?)$", RegexOptions.CultureInvariant);

    private readonly List<PlotRequest> requests = [];
    private readonly HashSet<string> reportedErrors = [];
    private string fullPath = "";
    private bool isFolder;

    /// <summary>An .svg file, in which several plots become panels; or a folder, for a file for each plot.</summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>The plots to draw, in place of the usual one. Each kind is drawn for the rows that suit it.</summary>
    [Parameter(Position = 1), ValidateNotNullOrEmpty]
    public PlotKind[]? Kind { get; set; }

    /// <summary>
    /// The ions to draw, in place of those of any rows: as histograms, or with -Kind Spectrum in the mean spectrum.
    /// </summary>
    [Parameter, MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>
    /// Ions to draw as with -Mz, by their names from Add-MsiAnnotation.
    /// Each stands for all its adducts, unless one follows it, as in 'PC 34:1 [M+K]+'. A * stands for any text.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CompoundCompleter))]
    public string[]? Compound { get; set; }

    /// <summary>
    /// The label whose regions a histogram tells apart; Region by default. For a matrix, it gives each region's mean
    /// spectrum.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? By { get; set; }

    /// <summary>Text to stand above each plot, in place of its own title.</summary>
    [Parameter, ValidateNotNull]
    public string? Title { get; set; }

    /// <summary>The width of one plot, at 96 to the inch. Text keeps its size.</summary>
    [Parameter, ValidateRange(300, 5000)]
    public int Width { get; set; } = Plot.DefaultWidth;

    /// <summary>The height of one plot. A long legend adds to it.</summary>
    [Parameter, ValidateRange(280, 5000)]
    public int Height { get; set; } = Plot.DefaultHeight;

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        var plots = new List<Plot>();
        Run(fullPath, work => plots.AddRange(ChoosePlots(work)));

        if (isFolder)
        {
            var names = new FileNames();
            foreach (var plot in plots)
            {
                var path = System.IO.Path.Combine(fullPath, plot.FileName(names));
                Emit(path, _ => WriteSvg(path, [plot]));
            }
        }
        else if (plots.Count > 0)
        {
            Emit(fullPath, _ => WriteSvg(fullPath, plots));
        }
    }

    private protected override void Prepare()
    {
        fullPath = FullPath(Path);
        isFolder = Directory.Exists(fullPath) || !fullPath.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
        if (!isFolder)
        {
            AtomicFile.CheckTarget(fullPath, Force);
            return;
        }

        var isMeantAsFile = !Directory.Exists(fullPath) && OtherFormat.IsMatch(fullPath);
        if (File.Exists(fullPath) || isMeantAsFile)
        {
            throw new MsiException(
                "PathNotSvg",
                ErrorKind.InvalidArgument,
                $"'{fullPath}' is neither an SVG file nor a folder. Give a path that ends in .svg, or a folder.");
        }
    }

    private protected override IEnumerable<object> Accept(PSObject item, Work work)
    {
        try
        {
            AddRequests(item, work);
        }
        catch (MsiException failure)
        {
            // The same error for each of a thousand rows would say no more than the first.
            if (reportedErrors.Add(failure.Message))
            {
                throw;
            }
        }

        return [];
    }

    private void AddRequests(PSObject item, Work work)
    {
        var value = item.BaseObject;
        var matrix = value as PeakMatrix ?? (value as MatrixRow)?.Source;
        if (By is not null)
        {
            // Fails now, with the item at hand, if the label is missing.
            _ = matrix?.LabelNamed(By);
        }

        object[] subjects = [value];
        if (matrix?.IonsChosen(Mz, Compound, work) is { } ions)
        {
            subjects = IonSummaries.Compute(matrix, ions, work);
        }

        var suitable = RowPlots.KindsOf(subjects[0]);
        if (suitable.Length == 0)
        {
            throw Unsupported(
                item, "a peak matrix, a spectrum, or rows about ions, clusters, components, similarity or groups");
        }

        var isChosenByMz = subjects[0] != value;
        var usualKind = isChosenByMz ? PlotKind.Histogram : suitable[0];
        var kinds = (Kind ?? [usualKind]).Intersect(suitable).ToList();
        if (kinds.Count == 0)
        {
            throw KindNotSuitable(subjects[0], suitable);
        }

        requests.AddRange(kinds.SelectMany(kind => subjects.Select(subject => new PlotRequest(kind, subject))));
    }

    private MsiException KindNotSuitable(object subject, PlotKind[] suitable)
    {
        var alternative = subject switch
        {
            PeakMatrix => ", or add -Mz for histograms",
            KeyIon when Kind!.Contains(PlotKind.Dot) => ". A dot plot needs replicates, as in a merged study",
            _ => "",
        };
        return new MsiException(
            "PlotKindNotSuitable",
            ErrorKind.InvalidArgument,
            $"There is no {string.Join(" or ", Kind!)} plot of {subject.GetType().Name}. "
            + $"Use -Kind {string.Join(" or ", suitable)}{alternative}.");
    }

    /// <summary>Gives them one by one, so that a kind that fails does not cost the plots before it.</summary>
    private IEnumerable<Plot> ChoosePlots(Work work)
    {
        var chooser = new RowPlots(By, work);
        var plots = requests
            .GroupBy(request => request.Kind, request => request.Subject)
            .SelectMany(subjects => chooser.Choose(subjects.Key, [.. subjects]));

        var hasPlots = false;
        foreach (var plot in plots)
        {
            hasPlots = true;
            yield return plot with { Title = Title ?? plot.Title };
        }

        if (!hasPlots && reportedErrors.Count == 0)
        {
            work.Warn(
                "NothingToDraw",
                "No plot was written, because nothing that has one was piped in. "
                + "Check what the previous command gives.");
        }
    }

    private IEnumerable<object> WriteSvg(string path, List<Plot> panels)
    {
        if (panels.Count > MostPanels)
        {
            throw new MsiException(
                "TooManyPanels",
                ErrorKind.LimitsExceeded,
                $"'{path}' would hold {Prose.Count(panels.Count, "plot")}, and one file takes {MostPanels}. "
                + "Give a folder as -Path, or pipe in fewer rows.");
        }

        return WriteFile(path, stream =>
        {
            var svg = Encoding.UTF8.GetBytes(Plot.Panels(panels, Width, Height));
            stream.Write(svg, 0, svg.Length);
        });
    }

    /// <summary>A kind of plot that is wanted of a matrix or a row.</summary>
    private sealed record PlotRequest(PlotKind Kind, object Subject);
}
