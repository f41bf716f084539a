using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Analyze;

/// <summary>Analyze 7.5, a format of medical images, with a file of m/z beside it.</summary>
internal sealed class AnalyzeFormat : AcquisitionFormat
{
    public override string Name => "Analyze";

    /// <summary>Any header, so that a missing file is named, and the other two files of a header.</summary>
    public override IAcquisitionFiles? Recognize(string path)
    {
        bool Is(string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);
        if (Is(AnalyzeFiles.HeaderExtension))
        {
            return Directory.Exists(path) ? null : new AnalyzeFiles(path);
        }

        if (!Is(AnalyzeFiles.AxisExtension) && !Is(AnalyzeFiles.SpectraExtension))
        {
            return null;
        }

        var files = new AnalyzeFiles(AnalyzeFiles.Sibling(path, AnalyzeFiles.HeaderExtension));
        return files.Exists ? files : null;
    }

    /// <summary>Scans of patients, hyperspectral pictures and photographs have an .hdr too, but no .t2m.</summary>
    public override bool IsFoundBySearch(string mainPath) => File.Exists(new AnalyzeFiles(mainPath).AxisPath);

    public override SpectrumList List(string mainPath, Work work)
    {
        using var store = new AnalyzeStore(new AnalyzeFiles(mainPath), salvage: true, work);
        return store.List;
    }

    public override SpectrumStore Open(string mainPath, ReadOptions options, Work work) =>
        new AnalyzeStore(new AnalyzeFiles(mainPath), options.Salvage, work);
}
