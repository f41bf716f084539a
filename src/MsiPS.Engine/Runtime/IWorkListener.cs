namespace MsiPS.Engine.Runtime;

/// <summary>
/// Where a piece of work shows its messages. It is called only on the thread that made the <see cref="Work"/>.
/// </summary>
internal interface IWorkListener
{
    void Warning(string message);

    void Verbose(string message);

    void Progress(string activity, double fraction);
}
