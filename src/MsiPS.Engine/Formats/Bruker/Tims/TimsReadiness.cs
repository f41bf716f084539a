using MsiPS.Engine.Formats.Sqlite;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>Tells a run that is still being recorded or copied from one that is whole.</summary>
internal static class TimsReadiness
{
    public static Incompleteness? FindIncompleteness(TimsFolder folder, Work work)
    {
        var notClosed = new Incompleteness(
            "AcquisitionNotClosed",
            $"'{folder.MainPath}' is not closed yet. If its run was aborted, import it with -Salvage.");
        var isShort = new Incompleteness(
            "AcquisitionIncomplete",
            $"A file of '{folder.MainPath}' is shorter than its tables need, or ends in zeros. "
            + "If it stays so, copy the folder again.");
        if (folder.PendingLogPath is not null)
        {
            return notClosed;
        }

        try
        {
            using var database = SqliteFile.Open(folder.DatabasePath ?? throw folder.Lacks("database"), work);
            if (database.IsCutShort)
            {
                return isShort;
            }

            if (!new TimsMetadata(database).IsClosed)
            {
                return notClosed;
            }

            using var blocks = BlockFile.Open(folder);
            return blocks.ReachesLastOf(FrameTable.Read(database, folder.Kind)) ? null : isShort;
        }
        catch (MsiException)
        {
            // Any other fault is for the analysis to report.
            return null;
        }
    }
}
