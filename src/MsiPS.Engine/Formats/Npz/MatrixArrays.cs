using MsiPS.Engine.Formats.Facts;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// Which array holds which part of a matrix. A new part of <see cref="MatrixData"/> gets an optional array here, in both directions.
/// </summary>
internal static class MatrixArrays
{
    private const int HistoryColumns = 3;
    private const int FactColumns = 2;
    private const string PixelLabel = "label";
    private const string IonLabel = "ion_label";

    public static void Write(PeakMatrix matrix, NpzWriter npz, Work work)
    {
        var data = matrix.Data;
        npz.Text("name", data.Name);
        npz.Array("mz", data.Mz);
        npz.Array("x", data.Positions.X);
        npz.Array("y", data.Positions.Y);
        npz.Array("z", data.Positions.Z);
        npz.Array("spot", data.Positions.Spots);
        npz.Value<bool>("positions_known", data.Positions.AreKnown);
        npz.Text("polarity", data.Polarity.ToString());
        npz.Value("pixel_size", data.PixelSize);
        npz.Value("pixel_height", data.PixelHeight);
        npz.Value("tolerance", data.Tolerance?.Value);
        npz.Text("tolerance_unit", data.Tolerance?.Unit.ToString());
        npz.Array<double>("measured_range", data.MeasuredRange is { } range ? [range.Low, range.High] : null);
        WriteCurve(npz, "peak_width", data.PeakWidth?.Mz, data.PeakWidth?.Daltons);
        WriteCurve(npz, "scan_spacing", data.ScanSpacing?.Mz, data.ScanSpacing?.Daltons);
        WriteCurve(npz, "mean_profile", data.MeanProfile?.Mz, data.MeanProfile?.Intensity);
        npz.Array("noise_levels", data.NoiseLevels);
        npz.Array("raw_tic", data.RawTic);
        npz.Array("missing_ion", data.MissingFrom?.SelectMany((samples, ion) => samples.Select(_ => ion)).ToArray());
        npz.Texts("missing_sample", data.MissingFrom?.SelectMany(samples => samples).ToArray());
        WriteLabels(npz, PixelLabel, data.Labels);
        WriteLabels(npz, IonLabel, data.IonLabels);
        WriteProvenance(npz, data.Provenance);
        WriteHistory(npz, data.History);
        npz.Intensities("intensities", matrix, work);
    }

    public static MatrixData Read(NpzReader npz, Work work)
    {
        var (mz, x) = (npz.Array<double>("mz"), npz.Array<int>("x"));
        NpzReader.Require(Array.TrueForAll(mz, value => double.IsFinite(value)), "mz");
        T[]? Optional<T>(string name, int length)
            where T : struct => npz.Has(name) ? npz.Array<T>(name, length) : null;

        var data = new MatrixData
        {
            Name = npz.Text("name"),
            Mz = mz,
            Positions = new(x, npz.Array<int>("y", x.Length), Optional<int>("z", x.Length), npz.Value<bool>("positions_known"))
            {
                Spots = Optional<int>("spot", x.Length),
            },
            Polarity = Named<Polarity>(npz, "polarity"),
            PixelSize = Optional<double>("pixel_size", 1)?[0],
            PixelHeight = Optional<double>("pixel_height", 1)?[0],
            Tolerance = Optional<double>("tolerance", 1) is [var value] ? new(value, Named<ToleranceUnit>(npz, "tolerance_unit")) : null,
            MeasuredRange = Optional<double>("measured_range", 2) is [var low, var high] ? new(low, high) : null,
            PeakWidth = ReadWidths(npz, "peak_width"),
            ScanSpacing = ReadWidths(npz, "scan_spacing"),
            MeanProfile = ReadCurve<float>(npz, "mean_profile") is var (knots, heights) ? new(knots, heights) : null,
            NoiseLevels = Optional<float>("noise_levels", mz.Length),
            RawTic = Optional<double>("raw_tic", x.Length),
            MissingFrom = npz.Has("missing_sample") ? ReadMissing(npz, mz.Length) : null,
            Labels = ReadLabels(npz, PixelLabel, x.Length),
            IonLabels = npz.Has(IonLabel + "_names") ? ReadLabels(npz, IonLabel, mz.Length) : [],
            History = [.. Enumerable.Range(0, int.MaxValue).Select(HistoryName).TakeWhile(npz.Has).Select(name => ReadStep(npz, name))],
            Columns = npz.Intensities("intensities", x.Length, mz.Length, work),
        };
        return data with { Provenance = npz.Has("provenance") ? ReadProvenance(npz) : ProvenanceFromHistory.Derive(data) };
    }

    private static T Named<T>(NpzReader npz, string name)
        where T : struct
    {
        NpzReader.Require(Enum.TryParse<T>(npz.Text(name), out var value) && Enum.IsDefined(typeof(T), value), name);
        return value;
    }

    private static void WriteCurve<T>(NpzWriter npz, string name, double[]? mz, T[]? values)
        where T : struct
    {
        npz.Array(name + "_mz", mz);
        npz.Array(name, values);
    }

    private static (double[] Mz, T[] Values)? ReadCurve<T>(NpzReader npz, string name)
        where T : struct => npz.Has(name) && npz.Array<T>(name) is var values ? (npz.Array<double>(name + "_mz", values.Length), values) : null;

    private static MzCurve? ReadWidths(NpzReader npz, string name)
    {
        var curve = ReadCurve<double>(npz, name);
        NpzReader.Require(curve?.Mz.Length != 0, name);
        return curve is var (mz, daltons) ? new(mz, daltons) : null;
    }

    private static string[][] ReadMissing(NpzReader npz, int ionCount)
    {
        var samples = npz.Texts("missing_sample");
        var byIon = npz.Array<int>("missing_ion", samples.Length)
            .Select((ion, i) => (ion, i))
            .ToLookup(pair => pair.ion, pair => samples[pair.i]);
        return [.. Enumerable.Range(0, ionCount).Select(ion => byIon[ion].ToArray())];
    }

    /// <summary>Arrays are numbered, since a label's name is the user's text.</summary>
    private static void WriteLabels(NpzWriter npz, string kind, Label[] labels)
    {
        npz.Texts(kind + "_names", [.. labels.Select(label => label.Name)]);
        for (var number = 0; number < labels.Length; number++)
        {
            npz.Texts(Invariant($"{kind}_{number}_values"), labels[number].Values);
            npz.Array(Invariant($"{kind}_{number}_codes"), labels[number].Codes);
        }
    }

    private static Label[] ReadLabels(NpzReader npz, string kind, int count) =>
        [.. npz.Texts(kind + "_names").Select((name, number) => ReadLabel(npz, kind, name, number, count))];

    private static Label ReadLabel(NpzReader npz, string kind, string name, int number, int count)
    {
        var codesName = Invariant($"{kind}_{number}_codes");
        var (values, codes) = (npz.Texts(Invariant($"{kind}_{number}_values")), npz.Array<int>(codesName, count));
        NpzReader.Require(Array.TrueForAll(codes, code => code >= Label.None && code < values.Length), codesName);
        return new Label(name, Array.ConvertAll(codes, code => code == Label.None ? null : values[code]));
    }

    private static void WriteProvenance(NpzWriter npz, Provenance provenance)
    {
        var facts = ProvenanceFacts.Write(provenance).All;
        npz.Texts("provenance", [.. facts.SelectMany(fact => new[] { fact.Name, fact.Value })], [facts.Count, FactColumns]);
    }

    private static Provenance ReadProvenance(NpzReader npz)
    {
        var cells = npz.Texts("provenance");
        NpzReader.Require(cells.Length % FactColumns == 0, "provenance");
        var facts = Enumerable.Range(0, cells.Length / FactColumns)
            .Select(row => new Fact(cells[row * FactColumns], cells[(row * FactColumns) + 1]));
        return ProvenanceFacts.Read(new FactList(facts));
    }

    private static string HistoryName(int step) => Invariant($"history_{step}");

    private static void WriteHistory(NpzWriter npz, HistoryStep[] history)
    {
        for (var number = 0; number < history.Length; number++)
        {
            var step = history[number];
            string[][] rows =
            [
                ["command", step.Command, step.ModuleVersion],
                .. step.Parameters.Select(pair => new[] { "parameter", pair.Key, pair.Value }),
                .. step.Details.Select(pair => new[] { "detail", pair.Key, pair.Value }),
                .. step.Warnings.Select(text => new[] { "warning", "", text }),
            ];
            npz.Texts(HistoryName(number), [.. rows.SelectMany(row => row)], [rows.Length, HistoryColumns]);
        }
    }

    private static HistoryStep ReadStep(NpzReader npz, string name)
    {
        var cells = npz.Texts(name);
        NpzReader.Require(cells.Length % HistoryColumns == 0 && cells.FirstOrDefault() == "command", name);
        var rows = Enumerable.Range(0, cells.Length / HistoryColumns).Select(row => row * HistoryColumns)
            .ToLookup(at => cells[at], at => new KeyValuePair<string, string>(cells[at + 1], cells[at + 2]));
        return new HistoryStep(cells[1], rows["parameter"], rows["detail"], rows["warning"].Select(row => row.Value), cells[2]);
    }
}
