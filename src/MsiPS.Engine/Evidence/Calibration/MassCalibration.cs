using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>The error of an acquisition's mass scale, as its calibrants show it.</summary>
/// <param name="Error">To be taken off every m/z.</param>
/// <param name="MedianPpmBefore">The calibrants' median absolute error as they were measured.</param>
/// <param name="MedianPpmAfter">What is left of it.</param>
internal sealed record MassCalibration(MassError Error, double MedianPpmBefore, double MedianPpmAfter);
