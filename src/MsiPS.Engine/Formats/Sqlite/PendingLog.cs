using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>A file beside a database that holds part of its state, as a running or crashed writer leaves one.</summary>
internal static class PendingLog
{
    /// <summary>A journal that was finished with is empty, or starts with zeros in place of these bytes.</summary>
    private static ReadOnlySpan<byte> JournalMagic => [0xD9, 0xD5, 0x05, 0xF9, 0x20, 0xA1, 0x63, 0xD7];

    /// <summary>Whether the database alone may be out of date or half written, because of this file.</summary>
    public static bool Is(FileInfo file, string databaseName)
    {
        if (file.Name.Equals(databaseName + "-wal", StringComparison.OrdinalIgnoreCase))
        {
            return StartOf(file).Length > 0;
        }

        return file.Name.Equals(databaseName + "-journal", StringComparison.OrdinalIgnoreCase)
            && StartOf(file).AsSpan().SequenceEqual(JournalMagic);
    }

    /// <summary>It is read, since a folder on Windows lists an outdated length for a file that is open.</summary>
    private static byte[] StartOf(FileInfo file)
    {
        try
        {
            using var stream = InputFile.OpenUnlocked(file.FullName);
            var start = new byte[JournalMagic.Length];
            return start.AsSpan(0, stream.Read(start, 0, start.Length)).ToArray();
        }
        catch (FileNotFoundException)
        {
            // The writer has just finished with it.
            return [];
        }
    }
}
