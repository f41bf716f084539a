using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Writing;

/// <summary>The box around the written spectra, in pixels, and the shift that makes it start at 1.</summary>
internal sealed record PixelGrid(PositionShift Shift, long Width, long Height, bool HasPlanes)
{
    public static PixelGrid Around(List<WrittenSpectrum> spectra)
    {
        var left = spectra.Min(spectrum => spectrum.X);
        var top = spectra.Min(spectrum => spectrum.Y);
        var firstPlane = spectra.Min(spectrum => spectrum.Z);
        return new(
            Shift: unchecked(new(left - 1, top - 1, firstPlane - 1)),
            Width: spectra.Max(spectrum => spectrum.X) + 1L - left,
            Height: spectra.Max(spectrum => spectrum.Y) + 1L - top,
            HasPlanes: spectra.Exists(spectrum => spectrum.Z != 1));
    }
}
