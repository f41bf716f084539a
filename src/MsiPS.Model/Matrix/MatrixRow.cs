namespace MsiPS;

/// <summary>A row of an answer. It privately remembers its matrix, so that an exporter can draw it.</summary>
/// <remarks>
/// Each row type declares Dataset itself, as its first property, since PowerShell lists inherited properties last.
/// </remarks>
public abstract class MatrixRow
{
    private protected MatrixRow(PeakMatrix source) => Source = source;

    /// <summary>The matrix that was asked.</summary>
    internal PeakMatrix Source { get; }

    /// <summary>The ions of <see cref="Source"/> that the row is about, whose images stand for it.</summary>
    internal virtual IReadOnlyList<int> Ions => [];

    /// <summary>The table in which it is shown, if its type has that one.</summary>
    internal virtual TableView View => Source.HasNames() ? TableView.Detailed : TableView.Plain;
}
