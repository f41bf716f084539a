namespace MsiPS.Commands;

/// <summary>What every cmdlet shares: errors, warnings, progress and Ctrl+C.</summary>
public abstract class MsiCommand : PSCmdlet, IDisposable, IWorkListener
{
    /// <summary>
    /// The largest -ThrottleLimit. It only refuses a value that cannot be meant as a number of cores.
    /// </summary>
    private protected const int MostThreads = 1024;

    private readonly CancellationTokenSource stopping = new();
    private ProgressRecord? progress;

    private protected virtual int ThreadLimit => Environment.ProcessorCount;

    /// <summary>Bytes, from the variable $MsiMemoryLimit or the environment's MSIPS_MEMORY_LIMIT.</summary>
    private protected virtual long MatrixMemoryLimit
    {
        get
        {
            var setting = GetVariableValue("MsiMemoryLimit")
                ?? Environment.GetEnvironmentVariable("MSIPS_MEMORY_LIMIT");
            return setting is null ? MachineMemory.DefaultMatrixLimit : ByteCountAttribute.Read(setting);
        }
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        stopping.Dispose();
        GC.SuppressFinalize(this);
    }

    void IWorkListener.Warning(string message) => WriteWarning(message);

    void IWorkListener.Verbose(string message) => WriteVerbose(message);

    void IWorkListener.Progress(string activity, double fraction)
    {
        // Each cmdlet of a pipeline gets a bar of its own, and a bar's id must not be negative.
        var id = GetHashCode() & int.MaxValue;
        progress = new ProgressRecord(id, MyInvocation.MyCommand.Name, activity)
        {
            PercentComplete = (int)(100 * fraction),
        };
        WriteProgress(progress);
    }

    /// <inheritdoc/>
    protected sealed override void BeginProcessing()
    {
        try
        {
            // Reading the limit checks it, so that a bad setting ends the command before any work.
            _ = MatrixMemoryLimit;
            Prepare();
        }
        catch (Exception failure) when (ErrorRecords.For(failure, null) is { } error)
        {
            ThrowTerminatingError(error);
        }
    }

    /// <inheritdoc/>
    protected sealed override void StopProcessing() => stopping.Cancel();

    /// <summary>Checks the parameters and reads what serves every item. A failure here ends the command.</summary>
    private protected virtual void Prepare()
    {
    }

    private protected Work NewWork() =>
        new(this, stopping.Token) { ThreadLimit = ThreadLimit, MemoryLimit = MatrixMemoryLimit };

    /// <summary>
    /// Works on one item, and writes each result as it comes. A failure is an error for that item, and the pipeline
    /// goes on.
    /// </summary>
    /// <param name="target">The item.</param>
    /// <param name="produce">Gives its results.</param>
    /// <param name="isTerminating">For a command's only item, whose failure ends it.</param>
    private protected void Emit(object? target, Func<Work, IEnumerable<object>> produce, bool isTerminating = false)
    {
        var work = NewWork();
        IEnumerator<object>? results = null;

        bool MoveToNextResult()
        {
            results ??= produce(work).GetEnumerator();
            return results.MoveNext();
        }

        try
        {
            // WriteObject stays outside Attempt, so that a failure further down the pipeline is never taken for ours.
            while (Attempt(target, work, isTerminating, MoveToNextResult))
            {
                WriteObject(WithView(results!.Current));
            }
        }
        finally
        {
            results?.Dispose();
        }

        EndProgress();
    }

    /// <summary>Works on one item that gives no output.</summary>
    private protected void Run(object? target, Action<Work> body) => Emit(target, work =>
    {
        body(work);
        return [];
    });

    private protected bool IsBound(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Refuses parameters that make no sense together.</summary>
    private protected void RefuseTogether(string parameter, params string[] others)
    {
        if (IsBound(parameter) && others.FirstOrDefault(IsBound) is { } other)
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                $"-{parameter} and -{other} cannot be used together. Leave one of them out.");
        }
    }

    /// <summary>A literal path, resolved against the current PowerShell location. It need not exist.</summary>
    private protected string FullPath(string path) => Paths.Literal(SessionState, path);

    /// <summary>The one existing file that a parameter names.</summary>
    private protected string ExistingFile(string path, PathKind kind = PathKind.File) =>
        Paths.OneFile(SessionState, path, kind);

    /// <summary>The objects that Get-Item gives for these files.</summary>
    private protected IEnumerable<object> Items(IEnumerable<string> paths) =>
        paths.SelectMany(path => InvokeProvider.Item.Get([path], force: true, literalPath: true));

    /// <summary>Appends this command, with its parameters and what the work recorded, to a matrix's history.</summary>
    private protected PeakMatrix Recorded(
        PeakMatrix matrix, Work work, params (string Name, object Value)[] resolvedParameters) =>
        matrix.WithStep(HistorySteps.Describe(this, work, resolvedParameters));

    /// <summary>A further type name chooses a row's table view, as Get-Process does for user names.</summary>
    private static object WithView(object result)
    {
        if (((result as PSObject)?.BaseObject ?? result) is not MatrixRow { View: not TableView.Plain } row)
        {
            return result;
        }

        var shown = PSObject.AsPSObject(result);
        shown.TypeNames.Insert(0, $"{row.GetType().FullName}#{row.View}");
        return shown;
    }

    /// <summary>What the step returns, or false where it fails; its failure is then written as an error.</summary>
    private bool Attempt(object? target, Work work, bool isTerminating, Func<bool> step)
    {
        try
        {
            var result = step();
            work.ShowPending();
            return result;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception failure) when (ErrorRecords.For(failure, target) is { } error)
        {
            work.ShowPending();
            if (isTerminating)
            {
                ThrowTerminatingError(error);
            }

            WriteError(error);
            return false;
        }
    }

    private void EndProgress()
    {
        if (progress is not null)
        {
            progress.RecordType = ProgressRecordType.Completed;
            WriteProgress(progress);
            progress = null;
        }
    }
}
