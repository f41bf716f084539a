using System.Runtime.Serialization;
using MsiPS.Engine.Batches.Verdicts;

namespace MsiPS.Engine.Batches.Results;

/// <summary>The file in each result folder that says what the result was made from.</summary>
[DataContract]
internal sealed record ResultRecord
{
    public const string FileName = "msips-record.json";
    public const string TakenId = "ResultFolderTaken";

    /// <summary>It rises only when an older MsiPS would misread a record. Members that it lacks, it skips.</summary>
    public const int CurrentVersion = 1;

    [DataMember(Name = "formatVersion", Order = 1, IsRequired = true)]
    public int FormatVersion { get; init; } = CurrentVersion;

    [DataMember(Name = "moduleVersion", Order = 2)]
    public string ModuleVersion { get; init; } = HistoryStep.CurrentVersion;

    [DataMember(Name = "source", Order = 3)]
    public string? Source { get; init; }

    [DataMember(Name = "input", Order = 4)]
    public InputState? Input { get; init; }

    [DataMember(Name = "settings", Order = 5)]
    public BatchSettings? Settings { get; init; }

    /// <summary>The user's script; null for the standard analysis.</summary>
    [DataMember(Name = "script", Order = 6)]
    public string? Script { get; init; }

    [DataMember(Name = "finished", Order = 7)]
    public string? Finished { get; init; }

    [DataMember(Name = "seconds", Order = 8)]
    public double? Seconds { get; init; }

    /// <summary>Null in a record of MsiPS 0.1.0.</summary>
    [DataMember(Name = "verdict", Order = 9)]
    public Verdict? Verdict { get; init; }

    /// <summary>The start of each written file's SHA-256, by its path. Null in a record of MsiPS 0.1.0.</summary>
    [DataMember(Name = "files", Order = 10)]
    public Dictionary<string, string>? Files { get; init; }

    /// <summary>Only of a result that does not pass, whose input may be copied again with its times kept.</summary>
    [DataMember(Name = "inputSamplesSha256", Order = 11, EmitDefaultValue = false)]
    public string? InputSamples { get; init; }

    /// <summary>Null where the folder has no record that can be read.</summary>
    public static ResultRecord? TryRead(string folder) =>
        JsonFile.TryRead<ResultRecord>(Path.Combine(folder, FileName));

    /// <summary>
    /// The record of a result folder; null where there is none. What is not ours to replace is an error.
    /// </summary>
    /// <param name="folder">Where the result belongs.</param>
    /// <param name="hadResult">Whether a result is known to have been there, so that the folder is ours.</param>
    public static ResultRecord? In(string folder, bool hadResult = false)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            CheckVacant(folder, hadResult);
            return null;
        }

        var version = JsonFile.Read<Versioned>(path)?.FormatVersion;
        if (version > CurrentVersion)
        {
            throw new MsiException(
                "RecordTooNew",
                ErrorKind.InvalidData,
                Invariant($"'{path}' has format version {version}, and this MsiPS reads up to {CurrentVersion}. ")
                + "Update MsiPS, or choose another -Destination.");
        }

        // A damaged record matches no input, so the result is made again.
        return JsonFile.Read<ResultRecord>(path) ?? new ResultRecord();
    }

    private static void CheckVacant(string folder, bool hadResult)
    {
        var hasContent = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
        if ((hasContent && !hadResult) || File.Exists(folder))
        {
            throw new MsiException(
                TakenId,
                ErrorKind.ResourceExists,
                $"'{folder}' exists and is no result of a batch. Move it away, or choose another -Destination.");
        }
    }

    /// <summary>The version is read alone, since the rest of a newer record may have any shape.</summary>
    [DataContract]
    private sealed class Versioned
    {
        [DataMember(Name = "formatVersion")]
        public int FormatVersion { get; init; }
    }
}
