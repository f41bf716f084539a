using System.Globalization;
using System.Text.RegularExpressions;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// Derives the provenance of a file that has none, as MsiPS 0.1.0 wrote them, from its history. No other code may take
/// a fact from that text. The names here are those that such files hold, and do not follow later changes.
/// </summary>
internal static class ProvenanceFromHistory
{
    private const string SpectrumImport = "Import-MsiImzml";
    private const string Merge = "Merge-MsiPeakMatrix";
    private const string MatrixRemoval = "Remove-MatrixPeak";

    public static Provenance Derive(MatrixData data)
    {
        // A merge marks the steps of each matrix that entered it. Steps without a mark were done to the whole.
        var origins = new List<Origin>();
        foreach (var step in data.History)
        {
            var samples = SamplesOf(step, data);
            if (step.Command.StartsWith("Import-", StringComparison.Ordinal) || origins.Count == 0)
            {
                origins.Add(Imported(step) with { Samples = samples });
            }

            for (var i = 0; i < origins.Count; i++)
            {
                if (samples.Length == 0 || origins[i].Samples.Intersect(samples).Any())
                {
                    origins[i] = After(step, origins[i], data);
                }
            }
        }

        return new Provenance
        {
            Origins = [.. origins.DefaultIfEmpty(new Origin())],
            HasEveryIon = HasEveryIon(data.History),
        };
    }

    /// <summary>
    /// <see cref="MatrixData.MissingFrom"/> for m/z that were extracted from what may be a finished list of ions: one
    /// without a value was perhaps filtered from that list. Only a merge stored this itself.
    /// </summary>
    public static string[][]? DeriveMissing(MatrixData data)
    {
        var isMerge = Array.Exists(data.History, step => step.Command == Merge);
        if (isMerge || data.History is not [{ Command: SpectrumImport } import, ..])
        {
            return data.MissingFrom;
        }

        var lackedTargets = import.Warnings.Any(text => text.EndsWith("[MzNotDetected]", StringComparison.Ordinal));
        if (!lackedTargets || Figures(import.Details) is not { SpectrumType: SpectrumType.Centroid, DriftPpm: 0 })
        {
            return data.MissingFrom;
        }

        var matrix = new PeakMatrix(data);
        bool IsEmpty(int ion) => Array.TrueForAll(matrix.GetIonIntensities(ion), value => value == 0);
        return Array.ConvertAll(matrix.AllIons(), string[] (ion) => IsEmpty(ion) ? [data.Name] : []);
    }

    /// <summary>The labels, of which those are segmentations that no file has replaced since.</summary>
    public static Label[] DeriveSegmentations(MatrixData data) =>
        Array.ConvertAll(data.Labels, label => IsSegmentation(label, data) ? label.AsSegmentation() : label);

    private static bool IsSegmentation(Label label, MatrixData data)
    {
        bool WritesLabel(HistoryStep step) => Unquoted(step.Parameters.GetValueOrDefault("Label", Label.Region))
            .Equals(label.Name, StringComparison.OrdinalIgnoreCase);

        // The samples of each segmentation that still stands; none for one of the whole matrix.
        var segmented = new List<string[]>();
        foreach (var step in data.History.Where(WritesLabel))
        {
            var samples = SamplesOf(step, data);
            if (step.Command == "Add-MsiSegmentation")
            {
                segmented.Add(samples);
            }
            else if (step.Command == "Add-MsiRegion" && !step.Parameters.ContainsKey("Sample"))
            {
                segmented.RemoveAll(earlier => samples.Length == 0 || earlier.Intersect(samples).Any());
            }
        }

        // Files for single samples may have replaced every number.
        return segmented.Count > 0 && label.Values.Any(value => value.All(char.IsDigit));
    }

    /// <summary>The mark joins the samples with commas, which a sample's own name may hold too.</summary>
    private static string[] SamplesOf(HistoryStep step, MatrixData data)
    {
        if (!step.Details.TryGetValue(Label.Sample, out var mark))
        {
            return [];
        }

        var names = data.Labels.Where(label => label.Name.Equals(Label.Sample, StringComparison.OrdinalIgnoreCase))
            .SelectMany(label => label.Values)
            .ToList();
        var listed = names.FindAll(name => $", {mark}, ".Contains($", {name}, ", StringComparison.Ordinal));
        return listed.Count == 0 || names.Contains(mark) ? [mark] : [.. listed];
    }

    private static Origin Imported(HistoryStep step)
    {
        if (!step.Parameters.TryGetValue("Path", out var literal))
        {
            return new Origin();
        }

        var source = new SourceFile(Unquoted(literal));
        if (step.Command != SpectrumImport)
        {
            return new Origin { Source = source };
        }

        var options = new ReadOptions
        {
            Salvage = step.Parameters.GetValueOrDefault("Salvage") == "$true",
            Polarity = Choice<Polarity>(step.Parameters, "Polarity"),
            MsLevel = (int?)Number(step.Parameters, "MsLevel"),
            SpectrumType = Choice<SpectrumType>(step.Parameters, "SpectrumType"),
        };
        var figures = Figures(step.Details);
        var kind = KindOf(figures.SpectrumType, isBinned: step.Parameters.ContainsKey("BinWidth"));
        return new Origin { Source = source with { Options = options }, Import = figures, IntensityKind = kind };
    }

    /// <summary>That version picked every profile by height.</summary>
    private static IntensityKind? KindOf(SpectrumType type, bool isBinned) => type switch
    {
        SpectrumType.Profile => isBinned ? IntensityKind.BinnedProfile : IntensityKind.Height,
        SpectrumType.Centroid => isBinned ? IntensityKind.BinnedCentroids : IntensityKind.Centroid,
        _ => null,
    };

    private static ImportFigures Figures(IReadOnlyDictionary<string, string> details)
    {
        // As in "20000 at m/z 400".
        var powerAndMz = Numbers(details, "ResolvingPower");
        return new ImportFigures
        {
            SpectrumType = Choice<SpectrumType>(details, "SpectrumType"),
            EmptyPixels = (int?)Number(details, "EmptyPixels"),
            DriftPpm = Number(details, "DriftPpm"),
            ResolvingPower = powerAndMz is [var power, _] ? power : null,
            ResolvingPowerMz = powerAndMz is [_, var mz] ? mz : null,
            MassErrorPpmBefore = Number(details, "MassErrorPpmBefore"),
            MassErrorPpmAfter = Number(details, "MassErrorPpmAfter"),
        };
    }

    private static Origin After(HistoryStep step, Origin origin, MatrixData data) => step.Command switch
    {
        "ConvertTo-MsiNormalized" => origin with { Normalization = NormalizationOf(step, data) },
        MatrixRemoval => origin with
        {
            RemovedMatrixMz = [.. origin.RemovedMatrixMz ?? [], .. Numbers(step.Details, "RemovedMz")],
        },
        _ => origin,
    };

    private static PixelNormalization NormalizationOf(HistoryStep step, MatrixData data)
    {
        var typed = NumberTexts(step.Parameters, "ReferenceMz");
        if (typed.Length == 0)
        {
            // Tic is both the cmdlet's default and the first of its kind.
            return new PixelNormalization(Choice<NormalizationMethod>(step.Parameters, "Method"));
        }

        double[] references = [.. typed.Select(text => IonMeant(text, data)).Distinct().OrderBy(mz => mz)];
        return new PixelNormalization(NormalizationMethod.Reference) { ReferenceMz = references };
    }

    /// <summary>The ion that a typed m/z chose; the m/z as typed where that ion has been dropped since.</summary>
    private static double IonMeant(string text, MatrixData data)
    {
        var mz = Parse(text);
        if (!TypedNumber.TryParse(text, out var number) || number.Value <= 0)
        {
            return mz;
        }

        var matrix = new PeakMatrix(data);
        var nearest = data.Mz[MzSearch.Nearest(data.Mz, mz)];
        var reach = Math.Max(matrix.DaltonsAt(mz), TypedMz.Parse(text).Precision);
        return Math.Abs(nearest - mz) <= reach ? nearest : mz;
    }

    private static bool HasEveryIon(HistoryStep[] history)
    {
        if (history is not [{ Command: SpectrumImport } import, ..])
        {
            return false;
        }

        var keptEveryPeak = Number(import.Parameters, "MinimumFrequency") == 0;
        var lostIonsLater = Array.Exists(history, step => step.Command is "Select-MsiIon" or MatrixRemoval or Merge);
        return keptEveryPeak && !lostIonsLater && !MayBePeakList(import);
    }

    /// <summary>
    /// A finished list of ions has been through some filter. Its import measured no drift or, where a parameter had
    /// it binned again, a drift of zero.
    /// </summary>
    private static bool MayBePeakList(HistoryStep import)
    {
        string[] rebinning = ["Tolerance", "Align", "Calibrant", "ReferenceMz"];
        var figures = Figures(import.Details);
        var mayBeRebinned = figures is { SpectrumType: SpectrumType.Centroid, DriftPpm: 0 }
            && rebinning.Any(import.Parameters.ContainsKey);
        return figures.DriftPpm is null || mayBeRebinned;
    }

    /// <summary>A single-quoted literal, in which each kind of single quote is doubled.</summary>
    private static string Unquoted(string literal) => literal is ['\'', .., '\'']
        ? Regex.Replace(literal.Substring(1, literal.Length - 2), "(['\u2018\u2019\u201A\u201B])\\1", "$1")
        : literal;

    private static T Choice<T>(IReadOnlyDictionary<string, string> texts, string name)
        where T : struct, Enum
    {
        var text = texts.GetValueOrDefault(name);
        var isKnown = Enum.TryParse<T>(text, out var choice) && Enum.IsDefined(typeof(T), choice);
        return isKnown ? choice : default;
    }

    private static double? Number(IReadOnlyDictionary<string, string> texts, string name) =>
        Numbers(texts, name) is [var only] ? only : null;

    private static double[] Numbers(IReadOnlyDictionary<string, string> texts, string name) =>
        Array.ConvertAll(NumberTexts(texts, name), Parse);

    /// <summary>The counts of digits keep every number finite.</summary>
    private static string[] NumberTexts(IReadOnlyDictionary<string, string> texts, string name)
    {
        var numbers = Regex.Matches(texts.GetValueOrDefault(name) ?? "", @"[0-9]{1,20}(\.[0-9]+)?(E[+-][0-9]{1,2})?");
        return [.. numbers.Cast<Match>().Select(number => number.Value)];
    }

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);
}
