using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>A matrix that enters a merge, with the sample of each of its pixels.</summary>
internal sealed record MergeInput(PeakMatrix Matrix, Label Samples)
{
    public string Name => Samples.Values[0];

    /// <summary>In the order of their names, so that the order of the pipeline does not matter.</summary>
    /// <param name="matrices">One that is itself a merge keeps its samples.</param>
    /// <param name="names">One for each matrix; null takes their own.</param>
    public static MergeInput[] NameSamples(IReadOnlyList<PeakMatrix> matrices, string[]? names)
    {
        if (names is not null && names.Length != matrices.Count)
        {
            var matrixCount = Prose.Count(matrices.Count, "matrix", "matrices");
            throw new MsiException(
                "SampleNameCountWrong",
                ErrorKind.InvalidArgument,
                $"-SampleName has {Prose.Count(names.Length, "name")} for {matrixCount}. "
                + "Give one for each, in their order.");
        }

        var inputs = new MergeInput[matrices.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            var matrix = matrices[i];
            var name = names?[i] ?? DistinctName(matrix, matrices);
            var keepsSamples = names is null || matrix.Samples?.Values.Count > 1;
            var own = keepsSamples ? matrix.Samples : null;
            var samples = Enumerable.Range(0, matrix.PixelCount).Select(pixel => own?[pixel] ?? name);
            inputs[i] = new MergeInput(matrix, new Label(Label.Sample, [.. samples]));
        }

        RefuseNamesakes(inputs);
        return [.. inputs.OrderBy(input => input.Name, NaturalOrder.Instance)];
    }

    /// <summary>The tolerance of a merge at an m/z: the one given, or else the widest of the inputs' own.</summary>
    public static Func<double, double> WidestDaltons(MergeInput[] inputs, MassTolerance? tolerance) =>
        mz => inputs.Max(input => input.Matrix.DaltonsAt(mz, tolerance));

    /// <summary>With a mass error taken off every m/z that the merge compares.</summary>
    public MergeInput Without(MassError error)
    {
        if (error.IsNone)
        {
            return this;
        }

        double[] Corrected(double[] mz) => Array.ConvertAll(mz, error.Corrected);
        MzRange CorrectedRange(MzRange range) => new(error.Corrected(range.Low), error.Corrected(range.High));
        Origin CorrectedOrigin(Origin origin) => origin with
        {
            Import = origin.Import is { } import
                ? import with { EmptyStretches = Array.ConvertAll(import.EmptyStretches, CorrectedRange) }
                : null,
            Normalization = origin.Normalization is { } by ? by with { ReferenceMz = Corrected(by.ReferenceMz) } : null,
            RemovedMatrixMz = origin.RemovedMatrixMz is { } removed ? Corrected(removed) : null,
        };

        var data = Matrix.Data with
        {
            Mz = Corrected(Matrix.Data.Mz),
            MeasuredRange = Matrix.Data.MeasuredRange is { } measured ? CorrectedRange(measured) : null,
            Provenance = Matrix.Provenance.WithEach(CorrectedOrigin),
        };
        return this with { Matrix = new PeakMatrix(data) };
    }

    /// <summary>The origins of the samples that the matrix still holds, under the names that they now have.</summary>
    public Origin[] Origins()
    {
        Origin Renamed(Origin origin)
        {
            string[] own = [.. origin.Samples.Where(Samples.Values.Contains)];
            return origin with { Samples = own.Length > 0 ? own : [.. Samples.Values] };
        }

        return Array.ConvertAll(Matrix.Provenance.OriginsOf(Matrix.Samples?.Values ?? []), Renamed);
    }

    /// <summary>What a search for the tissue found, under the names that the samples now have.</summary>
    public TissueOutline? Outline()
    {
        if (Matrix.Data.TissueOutline is not { } outline)
        {
            return null;
        }

        string Renamed(string? sample) => sample is null || outline.Samples.Values.Count == 1 ? Name : sample;
        return outline with { Samples = new Label(Label.Sample, [.. outline.Samples.Select(Renamed)]) };
    }

    /// <summary>The samples in which one of the matrix's ions was not measured, under their new names.</summary>
    public IReadOnlyList<string> SamplesMissing(int ion)
    {
        var missing = Matrix.SamplesMissing(ion);
        return missing.Count > 0 && Samples.Values.Count == 1 ? Samples.Values : missing;
    }

    /// <summary>Whether an ion that the matrix lacks is known not to have been there.</summary>
    public bool WouldHaveShown(double mz) =>
        Matrix.Provenance.HasEveryIon && (Matrix.Data.MeasuredRange?.Contains(mz) ?? true);

    private static void RefuseNamesakes(MergeInput[] inputs)
    {
        var samples = inputs.SelectMany(input => input.Samples.Values);
        var namesakes = samples.GroupBy(name => name, StringComparer.OrdinalIgnoreCase);
        if (namesakes.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new MsiException(
                "SampleRepeated",
                ErrorKind.InvalidArgument,
                $"More than one matrix holds a sample named '{repeated.Key}'. Merge each section once; if these are "
                + "different sections, name them with -SampleName.");
        }
    }

    /// <summary>
    /// Files of one name in different folders get as many of their folders as tell them apart: control/section and
    /// treated/section.
    /// </summary>
    private static string DistinctName(PeakMatrix matrix, IReadOnlyList<PeakMatrix> all)
    {
        var namesakes = all.Where(other => other.Name.Equals(matrix.Name, StringComparison.OrdinalIgnoreCase));
        var paths = namesakes.Select(Folders).ToList();
        if (paths.Exists(folders => folders.Length == 0))
        {
            return matrix.Name;
        }

        for (var depth = 0; depth <= paths.Max(folders => folders.Length); depth++)
        {
            var prefixes = paths.Select(folders => LastFolders(folders, depth));
            if (prefixes.Distinct(StringComparer.OrdinalIgnoreCase).Count() == paths.Count)
            {
                return LastFolders(Folders(matrix), depth) + matrix.Name;
            }
        }

        return matrix.Name;
    }

    private static string LastFolders(string[] folders, int depth) =>
        string.Concat(folders.Skip(folders.Length - depth).Select(folder => folder + "/"));

    private static string[] Folders(PeakMatrix matrix)
    {
        var path = matrix.Provenance.Source?.Path ?? "";
        var parts = path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        return [.. parts.Take(parts.Length - 1)];
    }
}
