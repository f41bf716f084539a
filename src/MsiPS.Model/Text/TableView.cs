namespace MsiPS;

/// <summary>The tables in which a type's rows can be shown. A type has those that any of its columns names.</summary>
[Flags]
internal enum TableView
{
    Plain = 1,

    /// <summary>For a row that has more to say, such as a name. Other columns make room.</summary>
    Detailed = 2,

    /// <summary>For a key ion that was tested between replicates.</summary>
    Replicates = 4,

    DetailedReplicates = 8,

    All = Plain | Detailed | Replicates | DetailedReplicates,
}
