using MsiPS.Engine.Storage;

namespace MsiPS.Commands;

/// <summary>A cmdlet that writes files. It declares SupportsShouldProcess, and a Path parameter of its own.</summary>
public abstract class WriterCommand : MsiCommand
{
    /// <summary>Replaces files that already exist.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Returns the files that were written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>The most threads to use; all cores by default. The result does not depend on it.</summary>
    [Parameter, ValidateRange(1, MostThreads)]
    public int? ThrottleLimit { get; set; }

    private protected override int ThreadLimit => ThrottleLimit ?? base.ThreadLimit;

    /// <summary>Whether to go ahead: an error for a file that exists without -Force, and false under -WhatIf.</summary>
    private protected bool MayWrite(string path, params string[] companions)
    {
        foreach (var file in companions.Prepend(path))
        {
            AtomicFile.CheckTarget(file, Force);
        }

        return ShouldProcess(path, File.Exists(path) ? "Replace file" : "Write file");
    }

    /// <summary>The output for files that were written: nothing without -PassThru.</summary>
    private protected IEnumerable<object> Written(params IEnumerable<string> paths) => PassThru ? Items(paths) : [];

    /// <summary>Writes one whole file, honouring -Force, -WhatIf and -PassThru.</summary>
    private protected IEnumerable<object> WriteFile(string path, Action<Stream> write)
    {
        if (!MayWrite(path))
        {
            return [];
        }

        AtomicFile.Write(path, Force, write);
        return Written(path);
    }
}
