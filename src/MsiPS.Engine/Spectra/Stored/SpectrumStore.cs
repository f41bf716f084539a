namespace MsiPS.Engine.Spectra.Stored;

/// <summary>The open files of an acquisition. Threads share it, each with its own reader.</summary>
internal abstract class SpectrumStore : IDisposable
{
    public abstract SpectrumList List { get; }

    /// <summary>The spectra that can be read, ascending: at least one, and all of them unless it is salvaged.</summary>
    public virtual int[] Readable => List.AllSpectra();

    /// <summary>Null unless the profiles are sums over ion mobility.</summary>
    public virtual SummedCentroids? SummedCentroids => null;

    /// <summary>One reader serves one thread.</summary>
    public abstract SpectrumReader NewReader();

    /// <summary>The stored m/z that all these spectra have, as an array of the caller's own; else null.</summary>
    public virtual double[]? SharedMz(int[] spectra) => null;

    /// <summary>Warns of what the format alone knows about making an image of these spectra.</summary>
    public virtual void WarnOfChoice(int[] spectra)
    {
    }

    /// <summary>Null unless the spectra are a peak matrix that MsiPS exported.</summary>
    public virtual ExportedMatrix? ReadExportedMatrix() => null;

    /// <summary>The refusal of a size that only a damaged file has.</summary>
    public virtual MsiException Exceeded(string excess, long limit) => new(
        "AcquisitionLimitExceeded",
        ErrorKind.LimitsExceeded,
        Invariant($"In '{List.Path}', {excess}; the limit is {limit:N0}. It is probably damaged: copy it again."));

    public abstract void Dispose();
}
