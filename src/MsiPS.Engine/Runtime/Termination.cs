#if !NETFRAMEWORK
using System.Runtime.InteropServices;
#endif

namespace MsiPS.Engine.Runtime;

/// <summary>
/// Gives a last word, once, if the process is made to end before this is disposed of. A kill leaves no time for one.
/// </summary>
internal sealed class Termination : IDisposable
{
#if !NETFRAMEWORK
    private readonly PosixSignalRegistration signal;
#endif

    private Action<string>? lastWord;

    /// <param name="lastWord">Takes the cause, as it goes on from "The process". It runs on any thread.</param>
    public Termination(Action<string> lastWord)
    {
        this.lastWord = lastWord;
#if !NETFRAMEWORK
        const string told = "was told to end (SIGTERM), as at a scheduler's time limit or a shutdown";
        signal = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Say(told));
#endif
        AppDomain.CurrentDomain.ProcessExit += OnExit;
    }

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= OnExit;
#if !NETFRAMEWORK
        signal.Dispose();
#endif
    }

    private void OnExit(object? sender, EventArgs arguments) => Say("was made to exit, by the script or by the system");

    private void Say(string cause) => Interlocked.Exchange(ref lastWord, null)?.Invoke(cause);
}
