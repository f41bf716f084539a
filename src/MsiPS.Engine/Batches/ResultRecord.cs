using System.Runtime.Serialization;

namespace MsiPS.Engine.Batches;

/// <summary>The file in each result folder that says what the result was made from.</summary>
[DataContract]
internal sealed record ResultRecord
{
    public const string FileName = "msips-record.json";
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

    /// <summary>
    /// The record of a result folder; null where the folder is missing or empty. What is not ours to replace is an
    /// error.
    /// </summary>
    public static ResultRecord? In(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (!File.Exists(path))
        {
            CheckVacant(folder);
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

    private static void CheckVacant(string folder)
    {
        var hasContent = Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any();
        if (hasContent || File.Exists(folder))
        {
            throw new MsiException(
                "ResultFolderTaken",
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
