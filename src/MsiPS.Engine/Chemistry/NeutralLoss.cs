namespace MsiPS.Engine.Chemistry;

/// <summary>Atoms that a cluster may lose without changing its charge.</summary>
/// <param name="Text">As it is written in a cluster's name, without the minus sign.</param>
/// <param name="Formula">The atoms.</param>
internal sealed record NeutralLoss(string Text, Formula Formula)
{
    /// <summary>Reads H2O or -H2O.</summary>
    public static NeutralLoss Parse(string text)
    {
        var withoutSign = text.TrimStart('-');
        return new NeutralLoss(withoutSign, Formula.Parse(withoutSign));
    }
}
