namespace MsiPS;

/// <summary>Scans of an ion mobility ramp. They count from 0, and both ends are included.</summary>
internal sealed record ScanRange(int First, int Last);
