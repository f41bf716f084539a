using System.Collections;

namespace MsiPS.Commands;

/// <summary>A writer that takes matrices and rows from the pipeline.</summary>
public abstract class ExporterCommand : WriterCommand
{
    /// <summary>What to write. Nested collections are flattened.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), AllowNull, AllowEmptyCollection]
    public PSObject? InputObject { get; set; }

    /// <inheritdoc/>
    protected sealed override void ProcessRecord()
    {
        foreach (var item in Flatten(InputObject))
        {
            Emit(item.BaseObject, work => Accept(PeakMatrixSerializer.Revived(item), work));
        }
    }

    /// <summary>Writes one item, or keeps it for EndProcessing.</summary>
    private protected abstract IEnumerable<object> Accept(PSObject item, Work work);

    /// <summary>The error for an item that this cmdlet cannot write.</summary>
    private protected MsiException Unsupported(PSObject item, string accepted) => new(
        "InputNotSupported",
        ErrorKind.InvalidArgument,
        $"{MyInvocation.MyCommand.Name} cannot write a {item.TypeNames.FirstOrDefault()}. Pipe in {accepted}."
        + (item.BaseObject is PSCustomObject ? " Rows must come as their cmdlet gave them: filter and sort them, but do not pick properties." : ""));

    internal static IEnumerable<PSObject> Flatten(object? value) => value is null ? [] : PSObject.AsPSObject(value) switch
    {
        { BaseObject: IEnumerable items and not (string or IDictionary) } => items.Cast<object?>().SelectMany(Flatten),
        var item => [item],
    };
}
