using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Facts;

/// <summary>The facts that one sample of a matrix takes into a file of spectra, each as the text name=value.</summary>
internal static class ExportFacts
{
    private const string UnmeasuredName = "unmeasured_mz";

    /// <summary>
    /// Such a file holds no labels, and its import measures the spectra anew. It names the file that the matrix was
    /// first made from, so a matrix that is imported and exported again gives the same bytes.
    /// </summary>
    /// <param name="matrix">The whole matrix.</param>
    /// <param name="sample">Null for the pixels that are in no sample.</param>
    public static string[] Write(PeakMatrix matrix, string? sample)
    {
        var provenance = matrix.Provenance with
        {
            Origins = [.. matrix.Provenance.OriginsOf(sample is null ? [] : [sample]).Select(Portable)],
        };
        bool IsUnmeasured(int ion) => matrix.SamplesMissing(ion).Any(missing => sample is null || missing == sample);

        var facts = ProvenanceFacts.Write(provenance);
        facts.AddEach(UnmeasuredName, matrix.AllIons().Where(IsUnmeasured).Select(ion => matrix.Mz[ion]));
        return [.. facts.All.Select(fact => $"{fact.Name}={fact.Value}")];
    }

    /// <summary>An export without facts, or with facts that make no sense, is of unknown provenance.</summary>
    public static ExportedMatrix Read(IReadOnlyList<string> texts, string path, Work work)
    {
        if (texts.Count == 0)
        {
            return new ExportedMatrix();
        }

        try
        {
            var facts = new FactList(texts.Select(Parse));
            return new ExportedMatrix
            {
                Provenance = ProvenanceFacts.Read(facts),
                UnmeasuredMz = facts.Numbers(UnmeasuredName),
            };
        }
        catch (InvalidDataException cause)
        {
            work.Warn(
                "ProvenanceUnreadable",
                $"'{path}' was exported by MsiPS, but {cause.Message}. Its ions count as perhaps filtered, and its "
                + "intensities as not normalised. Export it again, or update MsiPS.");
            return new ExportedMatrix();
        }
    }

    private static Origin Portable(Origin origin) => new()
    {
        Source = origin.FirstSource ?? origin.Source,
        IntensityKind = origin.IntensityKind,
        Normalization = origin.Normalization,
        RemovedMatrixMz = origin.RemovedMatrixMz,
    };

    private static Fact Parse(string text) => text.Split(['='], 2) switch
    {
        [var name, var value] => new Fact(name, value),
        _ => throw new InvalidDataException("a line of its provenance has no value"),
    };
}
