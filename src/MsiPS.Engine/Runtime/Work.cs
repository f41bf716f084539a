using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace MsiPS.Engine.Runtime;

/// <summary>Where a piece of work shows its messages. It is called only on the thread that made the <see cref="Work"/>.</summary>
internal interface IWorkListener
{
    void Warning(string message);

    void Verbose(string message);

    void Progress(string activity, double fraction);
}

/// <summary>Carries cancellation, progress, messages and limits through the engine. Any thread may use it.</summary>
internal sealed class Work(IWorkListener? listener = null, CancellationToken cancellation = default)
{
    private const int ProgressIntervalMs = 250;

    private readonly int ownerThread = Environment.CurrentManagedThreadId;
    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();
    private readonly ConcurrentQueue<Action<IWorkListener>> unshown = new();
    private readonly List<(string Id, string Text)> warnings = [];
    private readonly Dictionary<string, string> details = [];

    public int ThreadLimit { get; init; } = Environment.ProcessorCount;

    /// <summary>Bytes. A larger matrix keeps its columns in a temporary file.</summary>
    public long MemoryLimit { get; init; } = MachineMemory.DefaultMatrixLimit;

    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<(string Id, string Text)> Warnings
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

    /// <summary>Gives a named warning. One piece of work gives each name once, so a repair is not reported for every pixel.</summary>
    public void Warn(string id, string message)
    {
        var text = $"{message} [{id}]";
        lock (warnings)
        {
            if (warnings.Exists(warning => warning.Id == id))
            {
                return;
            }

            warnings.Add((id, text));
        }

        Show(to => to.Warning(text));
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

        Show(to => to.Verbose($"{name}: {text}"));
    }

    /// <summary>Stops if cancelled, and shows progress now and then. A long loop calls it several times a second at least.</summary>
    public void Progress(string activity, long done, long total)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Environment.CurrentManagedThreadId == ownerThread && sinceProgress.ElapsedMilliseconds >= ProgressIntervalMs)
        {
            sinceProgress.Restart();
            ShowPending();
            listener?.Progress(activity, Math.Clamp((double)done / Math.Max(total, 1), 0, 1));
        }
    }

    /// <summary>Shows the messages that other threads have left.</summary>
    public void ShowPending()
    {
        while (Environment.CurrentManagedThreadId == ownerThread && unshown.TryDequeue(out var message))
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
