namespace MsiPS;

/// <summary>
/// Where a matrix came from and what was done to it, as far as later steps must know. The default knows nothing.
/// </summary>
internal sealed record Provenance
{
    /// <summary>One for each matrix that was merged into this one, or else just one.</summary>
    public Origin[] Origins { get; init; } = [new()];

    /// <summary>
    /// Whether the lack of an ion shows that it was not there. That takes an import of raw spectra that kept every
    /// peak, and no later loss of ions. False means perhaps filtered.
    /// </summary>
    public bool HasEveryIon { get; init; }

    /// <summary>Whether matrix peaks were removed from any sample, even if none was found.</summary>
    public bool HadMatrixRemoval => Array.Exists(Origins, origin => origin.RemovedMatrixMz is not null);

    /// <summary>The file that the matrix was read from; for a merge, that of its first sample.</summary>
    public SourceFile? Source => Origins[0].Source;

    /// <summary>The same change to every origin.</summary>
    public Provenance WithEach(Func<Origin, Origin> change) => this with { Origins = [.. Origins.Select(change)] };

    /// <summary>The origins of some samples. All of them where none is known by those names.</summary>
    public Origin[] OriginsOf(IReadOnlyCollection<string> samples)
    {
        var named = Array.FindAll(Origins, origin => origin.Samples.Any(samples.Contains));
        return named.Length > 0 ? named : Origins;
    }

    /// <summary>The photograph that lies on the pixels of a sample, or on those of no sample.</summary>
    public Photograph? PhotographOf(string? sample)
    {
        var photographs = OriginsOf(sample is null ? [] : [sample]).Select(origin => origin.Photograph).Distinct();
        return photographs.ToList() is [var only] ? only : null;
    }

    /// <summary>Places a photograph on the files of a sample, or on all.</summary>
    public Provenance WithPhotograph(Photograph? photograph, string? sample = null)
    {
        var own = OriginsOf(sample is null ? [] : [sample]);
        return WithEach(origin => own.Contains(origin) ? origin with { Photograph = photograph } : origin);
    }
}
