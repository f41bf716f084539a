using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Storage;

namespace MsiPS.Commands;

/// <summary>Writes the raw spectra of an acquisition as imzML, for other imaging programs.</summary>
/// <remarks>
/// <para>
/// Nothing is picked, aligned or binned, so the imzML gives the same matrix as the acquisition. It holds one polarity,
/// MS level and precursor, and one spectrum for each pixel. Positions start from 1 in the file, and MsiPS restores the
/// original ones. Regions have no place in imzML.
/// </para>
/// </remarks>
/// <example>
/// <code>Convert-MsiAcquisition section.imzML -Destination converted/ -PassThru</code>
/// <para>Writes converted/section.imzML and its ibd. A folder such as section.d is given alike.</para>
/// </example>
/// <seealso cref="ImportMsiAcquisitionCommand"/>
[Cmdlet(VerbsData.Convert, "MsiAcquisition", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ConvertMsiAcquisitionCommand : ReaderCommand
{
    private OneMatrixTarget? target;

    /// <summary>
    /// The imzML file, or a folder (one that exists, or any name without an extension) that gets a file for each
    /// acquisition.
    /// </summary>
    [Parameter(Mandatory = true, Position = 1)]
    public string Destination { get; set; } = "";

    /// <summary>Profile for the profiles of a TSF folder, in place of its centroids.</summary>
    [Parameter]
    public SpectrumType SpectrumType { get; set; }

    /// <summary>Chooses the spectra of one polarity from an acquisition that mixes them.</summary>
    [Parameter]
    public Polarity Polarity { get; set; }

    /// <summary>Chooses the spectra of one MS level from an acquisition that mixes them.</summary>
    [Parameter, ValidateRange(1, 100)]
    public int? MsLevel { get; set; }

    /// <summary>Chooses the MS/MS spectra of one precursor: the nearest within 0.5 of this m/z.</summary>
    [Parameter, ValidateRange(1.0, 1e7)]
    public double? PrecursorMz { get; set; }

    /// <summary>The mobility scans of a TDF folder to sum, counted from 0, such as 100..300; all by default.</summary>
    [Parameter, ScanRangeArgument, ValidateNotNull]
    public int[]? ScanRange { get; set; }

    /// <summary>Converts the spectra that are whole from a damaged or unfinished acquisition.</summary>
    [Parameter]
    public SwitchParameter Salvage { get; set; }

    /// <summary>Replaces files that already exist.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Returns the imzML files that were written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected override PathKind Reads => PathKind.Acquisition;

    private ReadOptions ReadOptions => new()
    {
        Salvage = Salvage,
        Polarity = Polarity,
        MsLevel = MsLevel,
        PrecursorMz = PrecursorMz,
        SpectrumType = SpectrumType,
        ScanRange = ScanRangeArgumentAttribute.Read(ScanRange),
    };

    private protected override void Prepare()
    {
        var destination = FullPath(Destination);
        var isFolder = !System.IO.Path.HasExtension(destination);
        var separator = isFolder ? System.IO.Path.DirectorySeparatorChar.ToString() : "";
        target = new(destination + separator, ImzmlExport.Extension, nameof(Destination));
    }

    private protected override IEnumerable<object> Read(string path, Work work)
    {
        using var acquisition = AcquisitionFormats.Open(path, ReadOptions, work);
        var imzml = System.IO.Path.GetFullPath(target!.For(acquisition.Name));
        RefuseInside(acquisition.Path, imzml);
        AtomicFile.CheckTarget(imzml, Force);
        AtomicFile.CheckTarget(IbdPaths.Expected(imzml), Force);
        if (!ShouldProcess(imzml, File.Exists(imzml) ? "Replace file" : "Write file"))
        {
            return [];
        }

        AcquisitionExport.Write(acquisition, imzml, Force, work);
        return PassThru ? Items([imzml]) : [];
    }

    private static void RefuseInside(string source, string imzml)
    {
        var sourceFolder = source + System.IO.Path.DirectorySeparatorChar;
        var isInside = imzml.StartsWith(sourceFolder, StringComparison.OrdinalIgnoreCase);
        if (isInside || imzml.Equals(source, StringComparison.OrdinalIgnoreCase))
        {
            throw new MsiException(
                "DestinationInAcquisition",
                ErrorKind.InvalidArgument,
                $"'{imzml}' would change the acquisition '{source}' itself. Give a -Destination outside it.");
        }
    }
}
