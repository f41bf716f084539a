namespace MsiPS.Engine.Spectra.Stored;

/// <summary>
/// A format of raw spectra. It finds its files and reads single spectra; choosing among them, grouping them into
/// pixels, describing, checking and converting are the same for all formats.
/// </summary>
internal abstract class AcquisitionFormat
{
    /// <summary>As Get-MsiAcquisition shows it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether its spectra are sums of mobility scans, of which a range can be chosen.</summary>
    public virtual bool HasScans => false;

    /// <summary>
    /// The acquisition that a path names, by its main path or by a file that stands for it; null for any other path.
    /// A batch asks this of every file and folder, so it is quick and never throws.
    /// </summary>
    /// <param name="path">A full path with no separator at its end. It need not exist.</param>
    public abstract IAcquisitionFiles? Recognize(string path);

    /// <summary>Whether a search of folders takes what was recognised, or only a user who names it does.</summary>
    public virtual bool IsFoundBySearch(string mainPath) => true;

    /// <summary>Reads no spectra, and goes on where only they are missing.</summary>
    public abstract SpectrumList List(string mainPath, Work work);

    /// <summary>Refuses what cannot be read rightly. Repairs and doubts become warnings.</summary>
    /// <param name="mainPath">As <see cref="Recognize"/> gave it.</param>
    /// <param name="options">A store follows Salvage, ScanRange, and SpectrumType where it holds both types.</param>
    /// <param name="work">Takes the warnings, now and while reading.</param>
    public abstract SpectrumStore Open(string mainPath, ReadOptions options, Work work);

    /// <summary>Adds all that is wrong with an acquisition. An error that it throws is added too.</summary>
    public virtual void Check(string mainPath, bool verifyChecksums, ProblemList problems)
    {
        problems.ReadAll(salvage => Open(mainPath, new ReadOptions { Salvage = salvage }, problems.Work));
        if (verifyChecksums)
        {
            problems.Work.Warn("ChecksumMissing", $"'{mainPath}' is in a format that states no checksum.");
        }
    }
}
