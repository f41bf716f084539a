using System.Runtime.InteropServices;

namespace MsiPS.Engine.Spectra;

/// <summary>One peak of one spectrum. It is packed, since millions are kept in memory or written to disk.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct Peak(double mz, float height)
{
    public double Mz = mz;
    public float Height = height;
}
