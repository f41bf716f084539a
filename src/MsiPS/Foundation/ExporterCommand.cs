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
    private protected MsiException Unsupported(PSObject item, string accepted)
    {
        var typeName = item.TypeNames.FirstOrDefault();
        var message = $"{MyInvocation.MyCommand.Name} cannot write a {typeName}. Pipe in {accepted}.";
        if (item.BaseObject is PSCustomObject)
        {
            message += " Rows must come as their cmdlet gave them: filter and sort them, but do not pick properties.";
        }

        return new MsiException("InputNotSupported", ErrorKind.InvalidArgument, message);
    }

    /// <summary>The items of nested collections, without nulls. Text and dictionaries are single items.</summary>
    internal static IEnumerable<PSObject> Flatten(object? value)
    {
        if (value is null)
        {
            return [];
        }

        var item = PSObject.AsPSObject(value);
        if (item.BaseObject is IEnumerable collection and not (string or IDictionary))
        {
            return collection.Cast<object?>().SelectMany(Flatten);
        }

        return [item];
    }
}
