using System.Text;

namespace MsiPS.Engine.Formats.Tables;

/// <summary>What the user says about a table whose own content is ambiguous.</summary>
internal sealed record TableOptions(DecimalMark? DecimalMark = null, Encoding? Encoding = null);
