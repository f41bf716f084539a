using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats;

/// <summary>Raw data that only its vendor's library reads. It is recognised in order to say how to export it.</summary>
internal static class ForeignFormats
{
    private static readonly Foreign Thermo = new(
        "Thermo",
        "Convert it to imzML, with its position file: by RAW2IMZML, or by ProteoWizard's msconvert and then "
        + "imzMLConverter.");

    private static readonly Foreign Waters = new(
        "Waters",
        "Export it as imzML from High Definition Imaging (HDI), or read HDI's text file of peaks with Import-MsiCsv.");

    private static readonly Foreign SolariX = new(
        "Bruker solariX or scimaX", "Export it as imzML from SCiLS Lab or flexImaging.");

    private static readonly Foreign Baf = new("Bruker BAF", SolariX.Export);

    /// <summary>How a raw file starts, whatever its name. Finnigan was the instruments' first maker.</summary>
    private static readonly byte[] ThermoMagic = [0x01, 0xA1, .. Encoding.Unicode.GetBytes("Finnigan")];

    /// <summary>Whole sentences that say what a file or folder is and how to export it; null if it is none.</summary>
    public static string? Describe(string path)
    {
        try
        {
            var found = Directory.Exists(path) ? InFolder(new DirectoryInfo(path)) : OfFile(path);
            return found?.Describe(path);
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            return null;
        }
    }

    private static Foreign? InFolder(DirectoryInfo folder)
    {
        var files = folder.GetFiles();
        var names = files.Select(file => file.Name.ToLowerInvariant()).ToHashSet();
        if (names.Overlaps(["_func001.dat", "_header.txt", "_extern.inf", "_functns.inf"]))
        {
            return Waters;
        }

        var hasMethod = folder.GetDirectories("*.m").Any(method => method.GetFiles("apexAcquisition*").Length > 0);
        if (hasMethod || names.Overlaps(["peaks.sqlite", "ser", "imaginginfo.xml"]))
        {
            return SolariX;
        }

        if (names.Contains("analysis.baf"))
        {
            return Baf;
        }

        // Thermo's raw data are single files, which often lie beside their exports.
        var hasExport = names.Any(name => name.EndsWith(".imzml", StringComparison.Ordinal));
        return names.Any(IsRaw) && !hasExport ? Thermo : null;
    }

    private static Foreign? OfFile(string path)
    {
        if (IsRaw(path))
        {
            return Thermo;
        }

        using var stream = InputFile.OpenUnlocked(path);
        var start = new byte[ThermoMagic.Length];
        var isWhole = stream.Read(start, 0, start.Length) == start.Length;
        return isWhole && start.AsSpan().SequenceEqual(ThermoMagic) ? Thermo : null;
    }

    private static bool IsRaw(string name) => name.EndsWith(".raw", StringComparison.OrdinalIgnoreCase);

    private sealed record Foreign(string Vendor, string Export)
    {
        public string Describe(string path) => $"'{path}' holds {Vendor} data, which MsiPS cannot read. {Export}";
    }
}
