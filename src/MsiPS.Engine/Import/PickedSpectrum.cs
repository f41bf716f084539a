using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>All that picking tells about one profile spectrum of a survey.</summary>
/// <param name="Peaks">Ascending.</param>
/// <param name="Widths">Each peak's full width at half maximum, in daltons.</param>
/// <param name="Noise">Along m/z.</param>
/// <param name="IsCutOff">Whether any part of it rests on zeros.</param>
internal sealed record PickedSpectrum(Peak[] Peaks, double[] Widths, MzCurve Noise, bool IsCutOff)
{
    public static PickedSpectrum[] PickAll(IAcquisition file, int[] pixels, PickerSettings settings, Work work)
    {
        Scratch NewScratch()
        {
            var picker = new PeakPicker(settings, isAxisShared: file.SharedMz is not null) { Widths = [] };
            return new Scratch(file.NewReader(), picker, new PeakList());
        }

        var picked = new PickedSpectrum[pixels.Length];
        work.For("Surveying spectra", pixels.Length, NewScratch, (i, scratch) =>
        {
            picked[i] = Pick(scratch.Reader.Read(pixels[i]), scratch.Picker, scratch.Peaks);
        });
        return picked;
    }

    public IEnumerable<PeakWithWidth> PeaksWithWidths() =>
        Peaks.Select((peak, i) => new PeakWithWidth(peak.Mz, peak.Height, Widths[i]));

    private static PickedSpectrum Pick(PixelSpectrum spectrum, PeakPicker picker, PeakList peaks)
    {
        var mz = spectrum.Mz;
        ReadOnlySpan<float> intensity = spectrum.Intensity;
        picker.Pick(ref mz, ref intensity, peaks);
        return new PickedSpectrum(peaks.Span.ToArray(), [.. picker.Widths!], picker.Noise(), picker.IsCutOff);
    }

    private sealed record Scratch(IPixelReader Reader, PeakPicker Picker, PeakList Peaks);
}
