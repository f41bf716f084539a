using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Images;

namespace MsiPS.Commands;

/// <summary>Writes ion images, region maps and other pictures of a section as PNG files.</summary>
/// <remarks>
/// <para>
/// For a peak matrix it draws the ions of -Mz and -Compound, the regions of -Label and the -Tic image; with none of
/// these, every ion. For rows it draws what each stands for: a key ion's image, a matrix cluster's peaks, a principal
/// component's scores, a group's mean image. Each ion is written once, as Dataset_mz.png, with any name in its title.
/// </para>
/// <para>
/// Hot spots are clipped, cells that were not measured are transparent, and small images are enlarged without blur. The
/// samples of a merged matrix stand side by side on one scale.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Export-IonImage -Path images -Mz 760.585, 798.541 -Label Region -Outline</code>
/// <para>Draws two ions with the outlines of the regions, and the region map.</para>
/// </example>
/// <example>
/// <code>$section | Get-MsiIon | Sort-Object Mean -Descending | Select-Object -First 12 |
///     Export-IonImage images -ContactSheet</code>
/// <para>Puts the twelve strongest ions on one page.</para>
/// </example>
/// <example>
/// <code>$section | Export-IonImage images -Mz 734.569, 782.567, 798.541 -Composite</code>
/// <para>Draws three ions as the red, green and blue of one picture.</para>
/// </example>
[Cmdlet(VerbsData.Export, "IonImage", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportIonImageCommand : ExporterCommand
{
    private PictureFiles files = null!;
    private bool wantsPictures;

    /// <summary>The folder to write to. It is made if it is missing.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    /// <summary>
    /// The ions of a matrix to draw. Each matches within the matrix's tolerance or the last digit typed.
    /// </summary>
    [Parameter(Position = 1), MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>
    /// Ions to draw, by their names from Add-MsiAnnotation.
    /// Each stands for all its adducts, unless one follows it, as in 'PC 34:1 [M+K]+'. A * stands for any text.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CompoundCompleter))]
    public string[]? Compound { get; set; }

    /// <summary>Draws a map of this label's regions, with a legend.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? Label { get; set; }

    /// <summary>Draws the sum of each pixel's intensities.</summary>
    [Parameter]
    public SwitchParameter Tic { get; set; }

    /// <summary>
    /// Draws the borders between regions on every picture: those of -Label, or else of the label Region.
    /// </summary>
    [Parameter]
    public SwitchParameter Outline { get; set; }

    /// <summary>The colours. The default is Viridis, and BlueRed for scores.</summary>
    [Parameter]
    public ColorMap? ColorMap { get; set; }

    /// <summary>Detected intensities above this percentile take the top colour. 100 clips nothing.</summary>
    [Parameter, ValidateRange(50.0, 100.0)]
    public double ClipPercentile { get; set; } = PictureOptions.DefaultClipPercentile;

    /// <summary>The intensity of the top colour, in place of -ClipPercentile.</summary>
    [Parameter, ValidateRange(1e-30, 1e30)]
    public double? Maximum { get; set; }

    /// <summary>Gives all pictures of this call one intensity scale, so that their colours can be compared.</summary>
    [Parameter]
    public SwitchParameter SharedScale { get; set; }

    /// <summary>Draws the section alone, with one image pixel for each measured pixel.</summary>
    [Parameter]
    public SwitchParameter Bare { get; set; }

    /// <summary>
    /// The number of image pixels across each measured pixel. By default a section comes out about 700 pixels wide.
    /// </summary>
    [Parameter, ValidateRange(1, 1000)]
    public int? Zoom { get; set; }

    /// <summary>Text to stand above each picture or sheet. The m/z then moves to the second line.</summary>
    [Parameter, ValidateNotNull]
    public string? Title { get; set; }

    /// <summary>Starts each file's name in place of the data set's name, such as a shorter form of it.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? BaseName { get; set; }

    /// <summary>
    /// Draws up to three ions, components or groups of each data set as the red, green and blue of one picture.
    /// </summary>
    [Parameter]
    public SwitchParameter Composite { get; set; }

    /// <summary>Puts the pictures on pages of 24, in the order in which they come.</summary>
    [Parameter]
    public SwitchParameter ContactSheet { get; set; }

    /// <summary>
    /// The optical image to draw over: a flexImaging .mis file, which places its photograph, or a PNG, JPEG or TIFF
    /// cropped to the box around the measured pixels. The default is the photograph of the matrix's own .mis file.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? BackgroundPath { get; set; }

    /// <summary>Leaves out the matrix's own photograph, as -Bare does.</summary>
    [Parameter]
    public SwitchParameter NoBackground { get; set; }

    /// <summary>How much of the background the strongest signal covers, from 0 to 1.</summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double Opacity { get; set; } = PictureOptions.DefaultOpacity;

    /// <inheritdoc/>
    protected override void EndProcessing() => Emit(Path, work =>
    {
        if (!wantsPictures)
        {
            work.Warn(
                "NothingToDraw",
                "No picture was written, because nothing that has one was piped in. "
                + "Check what the previous command gives.");
        }

        return Flush(work);
    });

    private protected override void Prepare()
    {
        RefuseTogether(nameof(Maximum), nameof(ClipPercentile));
        RefuseTogether(nameof(Bare), nameof(Title));
        RefuseTogether(nameof(NoBackground), nameof(BackgroundPath));
        var folder = FullPath(Path);
        var isMeantAsFile = !Directory.Exists(folder) && Path.EndsWith(".png", StringComparison.OrdinalIgnoreCase);
        if (File.Exists(folder) || isMeantAsFile)
        {
            throw new MsiException(
                "PathIsFile",
                ErrorKind.InvalidArgument,
                $"'{folder}' names a file. Give a folder: each picture is named after its data set and m/z.");
        }

        var options = new PictureOptions
        {
            ColorMap = ColorMap,
            ClipPercentile = ClipPercentile,
            Maximum = Maximum,
            IsBare = Bare,
            Zoom = Zoom,
            Title = Title,
            OutlineLabel = Outline ? Label ?? MsiPS.Label.Region : null,
            Opacity = Opacity,
        };
        files = new PictureFiles(folder, options)
        {
            AsComposite = Composite,
            AsContactSheets = ContactSheet,
            SharesScale = SharedScale,
            BaseName = BaseName,
            Background = ChooseBackground(),
        };
    }

    private protected override IEnumerable<object> Accept(PSObject item, Work work)
    {
        var row = item.BaseObject as MatrixRow;
        var matrix = row?.Source ?? item.BaseObject as PeakMatrix;
        if (matrix is null)
        {
            throw Unsupported(item, "a peak matrix, or rows about its ions");
        }

        if (files.IsCompleteBefore(matrix))
        {
            foreach (var file in Flush(work))
            {
                yield return file;
            }
        }

        // An ion that is not found has an error of its own.
        wantsPictures |= Mz is not null || Compound is not null;
        foreach (var picture in ChoosePictures(matrix, row, work))
        {
            files.Add(picture);
            wantsPictures = true;
        }
    }

    private BackgroundSource? ChooseBackground()
    {
        if (BackgroundPath is not null)
        {
            return BackgroundSource.Read(ExistingFile(BackgroundPath));
        }

        return NoBackground || Bare ? null : new OwnBackground();
    }

    private List<Picture> ChoosePictures(PeakMatrix matrix, MatrixRow? row, Work work)
    {
        var ions = ChooseIons(matrix, row, work);
        var pictures = new List<Picture>();
        if (row is not null)
        {
            pictures.AddRange(RowPictures.ForRow(row));
        }

        pictures.AddRange(ions.Select(ion => ValuePicture.ForIon(matrix, ion)));
        if (Tic)
        {
            pictures.Add(RowPictures.Tic(matrix, work));
        }

        if (Label is not null)
        {
            pictures.Add(LabelPicture.Create(matrix, Label));
        }

        return pictures;
    }

    /// <summary>Those of -Mz and -Compound; without them, every ion, unless another picture was asked for.</summary>
    private int[] ChooseIons(PeakMatrix matrix, MatrixRow? row, Work work)
    {
        if (matrix.IonsChosen(Mz, Compound, work) is { } chosen)
        {
            return chosen;
        }

        var hasOtherPicture = row is not null || Label is not null || Tic;
        return hasOtherPicture ? [] : matrix.AllIons();
    }

    /// <summary>
    /// Draws the waiting pictures. One that may not be written is an error of its own, and the others go on.
    /// </summary>
    private IEnumerable<object> Flush(Work work)
    {
        var allowed = new List<PlannedPicture>();
        foreach (var file in files.Take(work))
        {
            Run(file.Path, _ =>
            {
                if (MayWrite(file.Path))
                {
                    allowed.Add(file);
                }
            });
        }

        // Pictures of one matrix often fail for one reason, which is reported once.
        var failures = PictureFiles.Write(allowed, Force, work);
        foreach (var failure in failures.OfType<MsiException>().DistinctBy(failure => failure.Message))
        {
            Run(Path, _ => throw failure);
        }

        return Written(allowed.Where((_, i) => failures[i] is null).Select(file => file.Path));
    }
}
