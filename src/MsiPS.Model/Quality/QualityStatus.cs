namespace MsiPS;

/// <summary>The verdict of a quality check. A later value is the graver one.</summary>
public enum QualityStatus
{
    /// <summary>The check was made, and found no fault.</summary>
    Pass,

    /// <summary>There is a fault that may show in the results.</summary>
    Warn,

    /// <summary>The fault is so large that results should not be trusted until it is dealt with.</summary>
    Fail,
}
