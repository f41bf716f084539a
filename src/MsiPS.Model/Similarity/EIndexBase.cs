namespace MsiPS;

/// <summary>How the E-index compares a component's Low and High groups with its Mid group.</summary>
public enum EIndexBase
{
    /// <summary>(max(Low, High) − Mid)/Mid: one distinct end is enough.</summary>
    Maximum,

    /// <summary>(Low + High − 2·Mid)/Mid: both ends count.</summary>
    Robust,
}
