using MsiPS.Engine.Import;
using MsiPS.Engine.Tables.Samples;
using MsiPS.Engine.Transforms.Merging;

namespace MsiPS.Engine.Studies;

/// <summary>
/// From the raw files of a study to one matrix. A first pass lists each file's ions, which give the mass scale and the
/// study's ions. A second measures each of those in every file.
/// </summary>
/// <param name="ReadOptions">The choices among each file's spectra.</param>
/// <param name="Options">For every file.</param>
/// <param name="Name">Of the result.</param>
/// <param name="Sheet">Gives the samples further labels.</param>
internal sealed record StudyImport(
    ReadOptions ReadOptions, ImportOptions Options, string Name = MatrixMerge.DefaultName, SampleSheet? Sheet = null)
{
    /// <summary>Whether the study's ions are found in its files, and not given by the user.</summary>
    private bool FindsIons => Options is { Mz: null, BinWidth: null };

    public PeakMatrix Read(IReadOnlyList<string> paths, Work work)
    {
        // The samples wait for the merge together, so they share the memory.
        var files = new StudyFiles(ReadOptions, work, memoryPerFile: work.MemoryLimit / paths.Count);
        PeakMatrix[] lists = [.. paths.Select(path => ListIons(path, files))];
        if (Options.BinWidth is null && IsAnyOf(IntensityKind.Area, lists) && IsAnyOf(IntensityKind.Height, lists))
        {
            var byHeight = this with { Options = Options with { PicksByHeight = true } };
            return byHeight.Measure(byHeight.ListCountsAgain(lists, files, work), files, work);
        }

        return Measure(lists, files, work);
    }

    private static bool IsAnyOf(IntensityKind kind, PeakMatrix[] lists) =>
        Array.Exists(lists, list => KindOf(list) == kind);

    /// <summary>Null for an exported matrix, which cannot be picked again.</summary>
    private static IntensityKind? KindOf(PeakMatrix list)
    {
        var origin = list.Provenance.Origins[0];
        return origin.Import?.SpectrumType == SpectrumType.Profile ? origin.IntensityKind : null;
    }

    /// <summary>Every profile has heights, but only counts have areas.</summary>
    private PeakMatrix[] ListCountsAgain(PeakMatrix[] lists, StudyFiles files, Work work)
    {
        static string PathOf(PeakMatrix list) => list.Provenance.Source!.Path;
        var counted = Array.FindAll(lists, list => KindOf(list) == IntensityKind.Area);
        work.Warn(
            "CountsPickedByHeight",
            $"Only some files are known as counts of single ions ({Prose.Quoted(counted.Select(PathOf))}), so all are "
            + "picked by height, to be comparable. That misses ions of a few counts. For those, use -BinWidth.");
        return Array.ConvertAll(lists, list => counted.Contains(list) ? ListIons(PathOf(list), files) : list);
    }

    private PeakMatrix Measure(PeakMatrix[] lists, StudyFiles files, Work work)
    {
        var listed = MergeInput.NameSamples(lists, names: null);
        CheckSheet(listed);

        var matched = MatchedIons.Find(listed, Options.Tolerance, work);
        var options = MeasuringOptions(matched);
        var samples = new PeakMatrix[listed.Length];
        for (var i = 0; i < samples.Length; i++)
        {
            var path = listed[i].Matrix.Provenance.Source!.Path;
            samples[i] = files.Measure(listed[i].Name, path, options with { StudyError = matched.Errors[i] });
        }

        files.Report();
        string[] names = [.. listed.Select(input => input.Name)];

        // The whole lists show gaps that a few chosen ions cannot.
        var gaps = new ScanGaps(matched.Inputs, matched.Ions, work).Find();
        return new MatrixMerge(Name, SampleNames: names, Sheet: Sheet) { KnownGaps = gaps }.Apply(samples, work);
    }

    private PeakMatrix ListIons(string path, StudyFiles files)
    {
        // The mass scale is read from the whole spectrum, whatever part of it is wanted.
        var whole = Options with { Mz = null, MzRange = null, BinWidth = null };
        if (FindsIons)
        {
            return files.List(path, whole, keepsWarnings: true);
        }

        try
        {
            return files.List(path, whole, keepsWarnings: false);
        }
        catch (MsiException failure) when (failure.InnerException is MsiException { ErrorId: "NoPeaksFound" })
        {
            // Fixed bins are the remedy for spectra without peaks, which then keep their own scale.
            return files.List(path, Options, keepsWarnings: false);
        }
    }

    /// <summary>A faulty sheet should not cost a second pass. The merge gives its warnings.</summary>
    private void CheckSheet(MergeInput[] listed) =>
        Sheet?.AddTo([new Label(Label.Sample, [.. listed.Select(input => input.Name)])], new Work());

    private ImportOptions MeasuringOptions(MatchedIons matched)
    {
        if (!FindsIons)
        {
            return Options;
        }

        var wanted = matched.Ions.Select(ion => ion.Mz).Where(mz => Options.MzRange?.Contains(mz) ?? true).ToList();
        if (wanted.Count == 0)
        {
            throw new MsiException(
                "NoPeaksFound",
                ErrorKind.InvalidData,
                $"No file of '{Name}' has an ion in -MzRange {Options.MzRange}. Widen it, or lower -MinimumFrequency.");
        }

        // One tolerance, since a wider window in some samples would take in more noise there.
        return Options with
        {
            Mz = [.. wanted.Select(mz => TypedMz.Parse(Invariant($"{mz:F10}")))],
            IsMzFromStudy = true,
            MinimumFrequency = null,
            Tolerance = Options.Tolerance ?? new MergedFacts(matched.Inputs).WidestTolerance(wanted[wanted.Count / 2]),
        };
    }
}
