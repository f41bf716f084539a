using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Simulation;

namespace MsiPS.Commands;

/// <summary>Writes a simulated tissue section as imzML, with its truth beside it.</summary>
/// <remarks>
/// <para>
/// The section is a kidney with the regions Cortex, Medulla, Pelvis and Lesion, on a slide whose rest is OffTissue. It
/// holds compounds with their isotopes, matrix clusters of which one is overlapped by a tissue ion, noise, mass drift
/// and peaks below the detection limit.
/// </para>
/// <para>
/// For name.imzML it also writes name.ibd; name.regions.csv, which Add-MsiRegion reads; and name.truth.csv, which
/// gives each peak's true m/z, status, source, formula, spatial family, usual height and fold change. -PassThru returns
/// the imzML alone, ready to import.
/// </para>
/// </remarks>
/// <example>
/// <code>New-MsiPhantom silver.imzML -Matrix Ag -Width 40 -Height 30 -PassThru | Import-MsiImzml</code>
/// <para>Simulates a section sputtered with silver, and imports it.</para>
/// </example>
/// <example>
/// <code>New-MsiPhantom treated.imzML -Seed 2 -FoldChange 3</code>
/// <para>
/// Simulates another animal of the same study, in which three compounds are tripled and three are cut to a third.
/// </para>
/// </example>
[Cmdlet(VerbsCommon.New, "MsiPhantom", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class NewMsiPhantomCommand : WriterCommand
{
    private static PhantomOptions Default => PhantomOptions.Default;

    /// <summary>
    /// The imzML file to write. A path without that extension gets it, and a folder gets phantom.imzML.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    /// <summary>The MALDI matrix: a preset such as DHB, CHCA or Ag, or a formula.</summary>
    [Parameter(Position = 1), ValidateNotNullOrEmpty, ArgumentCompleter(typeof(MatrixCompleter))]
    public string Matrix { get; set; } = Default.Matrix;

    /// <summary>The number of pixels across: by default 64, and 32 for profiles, which are large.</summary>
    [Parameter, ValidateRange(1, 4000)]
    public int? Width { get; set; }

    /// <summary>The number of pixels down: by default three quarters of the width.</summary>
    [Parameter, ValidateRange(1, 4000)]
    public int? Height { get; set; }

    /// <summary>Whether the spectra are picked peaks or the sampled signal.</summary>
    [Parameter, ValidateSet(nameof(SpectrumType.Centroid), nameof(SpectrumType.Profile))]
    public SpectrumType SpectrumType { get; set; } = Default.SpectrumType;

    /// <summary>The kind of instrument.</summary>
    [Parameter]
    public MassAnalyzer Analyzer { get; set; } = Default.Analyzer;

    /// <summary>The sign of the ions.</summary>
    [Parameter, ValidateSet(nameof(Polarity.Positive), nameof(Polarity.Negative))]
    public Polarity Polarity { get; set; } = Default.Polarity;

    /// <summary>
    /// Draws the animal: the section's shape, its abundances and its noise. Phantoms of different seeds hold the
    /// same compounds.
    /// </summary>
    [Parameter]
    public int Seed { get; set; } = Default.Seed;

    /// <summary>Draws the compounds and the matrix clusters.</summary>
    [Parameter]
    public int CompoundSeed { get; set; } = Default.CompoundSeed;

    /// <summary>The number of tissue compounds. Each gives two to four peaks.</summary>
    [Parameter, ValidateRange(1, 20_000)]
    public int CompoundCount { get; set; } = Default.CompoundCount;

    /// <summary>The effect of a treatment: three compounds are multiplied by it, and three are divided.</summary>
    [Parameter, ValidateRange(0.001, 1000.0)]
    public double FoldChange { get; set; } = Default.FoldChange;

    /// <summary>How far the mass scale wanders to either side during the acquisition.</summary>
    [Parameter, ValidateRange(0.0, 1000.0)]
    public double DriftPpm { get; set; } = Default.DriftPpm;

    /// <summary>The calibration's error, the same in every pixel.</summary>
    [Parameter, ValidateRange(-1000.0, 1000.0)]
    public double OffsetPpm { get; set; } = Default.OffsetPpm;

    /// <summary>
    /// At m/z 400. By default it is 60,000 for an Orbitrap, 20,000 for time-of-flight centroids and 7,900 for their
    /// profiles.
    /// </summary>
    [Parameter, ValidateRange(100.0, 1e6)]
    public double? ResolvingPower { get; set; }

    /// <summary>
    /// The files are written before the rest of the pipeline begins, so that Add-MsiRegion further down finds the
    /// regions.
    /// </summary>
    private protected override void Prepare()
    {
        // An unknown matrix is an unusable parameter, which must end the command here.
        MatrixPresets.Resolve(Matrix);
        Emit(Path, Write);
    }

    private IEnumerable<object> Write(Work work)
    {
        var path = TargetPath();
        if (!MayWrite(path, PhantomFiles.Companions(path)))
        {
            return [];
        }

        PhantomFiles.Write(new Phantom(Options()), path, Force, work);
        return Written(path);
    }

    private string TargetPath()
    {
        const string extension = ".imzML";
        var path = new OneMatrixTarget(FullPath(Path), extension).For(Default.Name);
        return path.EndsWith(extension, StringComparison.OrdinalIgnoreCase) ? path : path + extension;
    }

    private PhantomOptions Options()
    {
        var usualWidth = SpectrumType == SpectrumType.Profile ? Default.Width / 2 : Default.Width;
        var width = Width ?? usualWidth;
        return new PhantomOptions
        {
            Matrix = Matrix,
            Width = width,
            Height = Height ?? Math.Max(1, width * Default.Height / Default.Width),
            SpectrumType = SpectrumType,
            Analyzer = Analyzer,
            Polarity = Polarity,
            Seed = Seed,
            CompoundSeed = CompoundSeed,
            CompoundCount = CompoundCount,
            FoldChange = FoldChange,
            DriftPpm = DriftPpm,
            OffsetPpm = OffsetPpm,
            ResolvingPower = ResolvingPower,
        };
    }
}
