using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>An XML header with its spectra in an ibd beside it.</summary>
internal sealed class ImzmlFormat : AcquisitionFormat
{
    public override string Name => "imzML";

    public override IAcquisitionFiles? Recognize(string path) =>
        ImzmlPair.IsMainPath(path) ? new ImzmlPair(path) : null;

    public override SpectrumList List(string mainPath, Work work) => ImzmlHeader.Read(mainPath, work).ToList();

    public override SpectrumStore Open(string mainPath, ReadOptions options, Work work)
    {
        var ibd = IbdFile.Open(ImzmlHeader.Read(mainPath, work, options.Salvage), work);
        try
        {
            return new ImzmlStore(ibd, options.Salvage, work);
        }
        catch
        {
            ibd.Dispose();
            throw;
        }
    }

    public override void Check(string mainPath, bool verifyChecksums, ProblemList problems) =>
        ImzmlCheck.Run(mainPath, verifyChecksums, problems);
}
