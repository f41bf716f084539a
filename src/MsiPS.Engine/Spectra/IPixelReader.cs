namespace MsiPS.Engine.Spectra;

/// <summary>Reads the pixels of an acquisition, in any order, into buffers that it reuses.</summary>
internal interface IPixelReader
{
    PixelSpectrum Read(int pixel);
}
