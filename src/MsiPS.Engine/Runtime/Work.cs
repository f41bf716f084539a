using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace MsiPS.Engine.Runtime;

/// <summary>A warning as it was shown: its text ends with its id in brackets.</summary>
internal readonly record struct NamedWarning(string Id, string Text);

/// <summary>Carries cancellation, progress, messages and limits through the engine. Any thread may use it.</summary>
internal sealed class Work(IWorkListener? listener = null, CancellationToken cancellation = default)
{
    /// <summary>Often enough to look alive. Drawing a progress bar is slow, so more would hold the work up.</summary>
    private const int ProgressIntervalMs = 250;

    private readonly int ownerThread = Environment.CurrentManagedThreadId;
    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly ConcurrentQueue<Action<IWorkListener>> unshown = new();
    private readonly List<NamedWarning> warnings = [];
    private readonly Dictionary<string, string> details = [];

    public int ThreadLimit { get; init; } = Environment.ProcessorCount;

    /// <summary>Bytes. A larger matrix keeps its columns in a temporary file.</summary>
    public long MemoryLimit { get; init; } = MachineMemory.DefaultMatrixLimit;

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<NamedWarning> Warnings
    {
        get
        {
            lock (warnings)
            {
                return [.. warnings];
            }
        }
    }

    public IReadOnlyList<KeyValuePair<string, string>> Details
    {
        get
        {
            lock (details)
            {
                return [.. details];
            }
        }
    }

    private bool IsOnOwnerThread => Environment.CurrentManagedThreadId == ownerThread;

    /// <summary>
    /// Gives a named warning. One piece of work gives each name once, so a repair is not reported for every pixel.
    /// </summary>
    public void Warn(string id, string message)
    {
        var text = $"{message} [{id}]";
        lock (warnings)
        {
            if (warnings.Exists(warning => warning.Id == id))
            {
                return;
            }

            warnings.Add(new NamedWarning(id, text));
        }

        Show(target => target.Warning(text));
    }

    /// <summary>Notes what was chosen or measured, for -Verbose and for the history of the resulting matrix.</summary>
    public void Record(string name, object value)
    {
        var text = value is double or float
            ? ((IFormattable)value).ToString("G6", CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
        lock (details)
        {
            details[name] = text;
        }

        Show(target => target.Verbose($"{name}: {text}"));
    }

    /// <summary>
    /// Stops if cancelled, and shows progress now and then. A long loop calls it several times a second at least.
    /// </summary>
    public void Progress(string activity, long done, long total)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsOnOwnerThread && sinceProgress.ElapsedMilliseconds >= ProgressIntervalMs)
        {
            sinceProgress.Restart();
            ShowPending();
            var fraction = (double)done / Math.Max(total, 1);
            listener?.Progress(activity, Math.Clamp(fraction, 0, 1));
        }
    }

    /// <summary>Shows the messages that other threads have left.</summary>
    public void ShowPending()
    {
        while (IsOnOwnerThread && unshown.TryDequeue(out var message))
        {
            message(listener!);
        }
    }

    private void Show(Action<IWorkListener> message)
    {
        if (listener is not null)
        {
            unshown.Enqueue(message);
            ShowPending();
        }
    }
}
