using System.Runtime.Serialization;

namespace MsiPS.Engine.Batches.Verdicts;

/// <summary>How far a result can be trusted, and the figures by which an instrument is followed.</summary>
[DataContract]
internal sealed record Verdict
{
    /// <summary>Null where it could not be judged.</summary>
    public QualityStatus? Quality
    {
        get => Enum.TryParse<QualityStatus>(QualityName, out var quality) ? quality : null;
        init => QualityName = value?.ToString();
    }

    /// <summary>The gravest first.</summary>
    [DataMember(Name = "warnings", Order = 2)]
    public string[]? Warnings { get; init; }

    [DataMember(Name = "pixelCount", Order = 3)]
    public int? PixelCount { get; init; }

    [DataMember(Name = "ionCount", Order = 4)]
    public int? IonCount { get; init; }

    /// <summary>The median over the pixels of their ions' summed intensity.</summary>
    [DataMember(Name = "medianIntensity", Order = 5)]
    public double? MedianIntensity { get; init; }

    /// <summary>As measured, before any recalibration.</summary>
    [DataMember(Name = "massErrorPpm", Order = 6)]
    public double? MassErrorPpm { get; init; }

    /// <summary>A PNG of the total ion count, in Base64; null where the pixels form no picture.</summary>
    [DataMember(Name = "thumbnail", Order = 7, EmitDefaultValue = false)]
    public string? Thumbnail { get; init; }

    [DataMember(Name = "quality", Order = 1)]
    private string? QualityName { get; set; }

    /// <summary>The row with this verdict. Its message is the gravest fault, so that a table shows it.</summary>
    public BatchResult AddTo(BatchResult row) => row with
    {
        Quality = Quality,
        Warnings = Warnings is [_, ..] ? string.Join(" | ", Warnings) : null,
        Message = Quality > QualityStatus.Pass ? Warnings?.FirstOrDefault() : null,
    };
}
