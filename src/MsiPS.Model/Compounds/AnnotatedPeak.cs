namespace MsiPS;

/// <summary>One peak of a candidate's computed isotope pattern, and what was measured there.</summary>
/// <param name="Mz">Computed.</param>
/// <param name="Expected">Its computed height over the monoisotopic peak's.</param>
/// <param name="Ion">The ion that was found there, or null.</param>
/// <param name="Observed">That ion's mean intensity over the named ion's; 0 without one.</param>
internal sealed record AnnotatedPeak(double Mz, double Expected, int? Ion, double Observed);
