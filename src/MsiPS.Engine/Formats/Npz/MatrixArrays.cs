using MsiPS.Engine.Formats.Facts;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// Which array holds which part of a matrix. A new part of <see cref="MatrixData"/> gets an optional array here, in
/// both directions.
/// </summary>
internal static class MatrixArrays
{
    /// <summary>A fact's name and its value.</summary>
    private const int FactColumns = 2;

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
        npz.Array("signal_kept", data.Ledger?.Kept);
        npz.Array("signal_noise", data.Ledger?.Noise);
        npz.Array("signal_rare", data.Ledger?.Rare);
        npz.Array("signal_out_of_range", data.Ledger?.OutOfRange);
        WriteMissing(npz, data.MissingFrom);
        LabelArrays.OfPixels.Write(npz, data.Labels);
        LabelArrays.OfIons.Write(npz, data.IonLabels);
        WriteProvenance(npz, data.Provenance);
        HistoryArrays.Write(npz, data.History);
        TissueArrays.Write(npz, data, work);
        npz.Intensities("intensities", data.Columns, matrix.PixelCount, work);
    }

    public static MatrixData Read(NpzReader npz, Work work)
    {
        var mz = npz.Array<double>("mz");
        NpzReader.Require(Array.TrueForAll(mz, value => double.IsFinite(value)), "mz");
        var positions = ReadPositions(npz);

        var data = new MatrixData
        {
            Name = npz.Text("name"),
            Mz = mz,
            Positions = positions,
            Polarity = ReadEnum<Polarity>(npz, "polarity"),
            PixelSize = npz.OptionalValue<double>("pixel_size"),
            PixelHeight = npz.OptionalValue<double>("pixel_height"),
            Tolerance = ReadTolerance(npz),
            MeasuredRange = ReadMeasuredRange(npz),
            PeakWidth = ReadWidths(npz, "peak_width"),
            ScanSpacing = ReadWidths(npz, "scan_spacing"),
            MeanProfile = ReadProfile(npz, "mean_profile"),
            NoiseLevels = npz.OptionalArray<float>("noise_levels", mz.Length),
            RawTic = npz.OptionalArray<double>("raw_tic", positions.Count),
            Ledger = npz.Has("signal_kept") ? ReadLedger(npz, positions.Count) : null,
            MissingFrom = ReadMissing(npz, mz.Length),
            Labels = LabelArrays.OfPixels.Read(npz, positions.Count),
            IonLabels = LabelArrays.OfIons.AreIn(npz) ? LabelArrays.OfIons.Read(npz, mz.Length) : [],
            History = HistoryArrays.Read(npz),
            Columns = npz.Intensities("intensities", positions.Count, mz.Length, work),
        };
        data = TissueArrays.AddTo(data, npz, work);

        if (npz.Has("provenance"))
        {
            return data with { Provenance = ReadProvenance(npz) };
        }

        return data with
        {
            Labels = ProvenanceFromHistory.DeriveSegmentations(data),
            Provenance = ProvenanceFromHistory.Derive(data),
            MissingFrom = ProvenanceFromHistory.DeriveMissing(data),
        };
    }

    private static PixelPositions ReadPositions(NpzReader npz)
    {
        var x = npz.Array<int>("x");
        var y = npz.Array<int>("y", x.Length);
        var z = npz.OptionalArray<int>("z", x.Length);
        return new PixelPositions(x, y, z, npz.Value<bool>("positions_known"))
        {
            Spots = npz.OptionalArray<int>("spot", x.Length),
        };
    }

    private static SignalLedger ReadLedger(NpzReader npz, int pixelCount) => new(
        npz.Array<double>("signal_kept", pixelCount),
        npz.Array<double>("signal_noise", pixelCount),
        npz.Array<double>("signal_rare", pixelCount),
        npz.Array<double>("signal_out_of_range", pixelCount));

    private static T ReadEnum<T>(NpzReader npz, string name)
        where T : struct
    {
        var isMember = Enum.TryParse<T>(npz.Text(name), out var value) && Enum.IsDefined(typeof(T), value);
        NpzReader.Require(isMember, name);
        return value;
    }

    private static MassTolerance? ReadTolerance(NpzReader npz)
    {
        if (!npz.Has("tolerance"))
        {
            return null;
        }

        return new MassTolerance(npz.Value<double>("tolerance"), ReadEnum<ToleranceUnit>(npz, "tolerance_unit"));
    }

    private static MzRange? ReadMeasuredRange(NpzReader npz)
    {
        var ends = npz.OptionalArray<double>("measured_range", 2);
        return ends is null ? null : new MzRange(ends[0], ends[1]);
    }

    /// <summary>A curve is two arrays: its values, and the m/z at which they hold.</summary>
    private static void WriteCurve<T>(NpzWriter npz, string name, double[]? mz, T[]? values)
        where T : struct
    {
        npz.Array(name + "_mz", mz);
        npz.Array(name, values);
    }

    private static MzCurve? ReadWidths(NpzReader npz, string name)
    {
        if (!npz.Has(name))
        {
            return null;
        }

        var daltons = npz.Array<double>(name);
        var mz = npz.Array<double>(name + "_mz", daltons.Length);
        NpzReader.Require(mz.Length > 0, name);
        return new MzCurve(mz, daltons);
    }

    private static MeanProfile? ReadProfile(NpzReader npz, string name)
    {
        if (!npz.Has(name))
        {
            return null;
        }

        var heights = npz.Array<float>(name);
        var mz = npz.Array<double>(name + "_mz", heights.Length);
        return new MeanProfile(mz, heights);
    }

    /// <summary>Two arrays of one length, which pair an ion with each sample that it is missing from.</summary>
    private static void WriteMissing(NpzWriter npz, string[][]? samplesByIon)
    {
        if (samplesByIon is null)
        {
            return;
        }

        var ions = samplesByIon.SelectMany((samples, ion) => Enumerable.Repeat(ion, samples.Length));
        npz.Array("missing_ion", ions.ToArray());
        npz.Texts("missing_sample", [.. samplesByIon.SelectMany(samples => samples)]);
    }

    private static string[][]? ReadMissing(NpzReader npz, int ionCount)
    {
        if (!npz.Has("missing_sample"))
        {
            return null;
        }

        var samples = npz.Texts("missing_sample");
        var ions = npz.Array<int>("missing_ion", samples.Length);
        var samplesByIon = Enumerable.Range(0, samples.Length).ToLookup(pair => ions[pair], pair => samples[pair]);
        return [.. Enumerable.Range(0, ionCount).Select(ion => samplesByIon[ion].ToArray())];
    }

    private static void WriteProvenance(NpzWriter npz, Provenance provenance)
    {
        var facts = ProvenanceFacts.Write(provenance).All;
        npz.Table("provenance", [.. facts.Select(fact => new[] { fact.Name, fact.Value })], FactColumns);
    }

    private static Provenance ReadProvenance(NpzReader npz)
    {
        var facts = npz.Table("provenance", FactColumns).Select(row => new Fact(row[0], row[1]));
        return ProvenanceFacts.Read(new FactList(facts));
    }
}
