namespace MsiPS.Engine.Rendering.Raster;

/// <summary>An sRGB colour, in the byte order of a PNG. The default is transparent.</summary>
internal readonly record struct Rgba(byte R, byte G, byte B, byte A = 255)
{
    public static readonly Rgba White = FromHex(0xFFFFFF);
    public static readonly Rgba Black = FromHex(0x000000);
    public static readonly Rgba Ink = FromHex(0x1A1A1A);
    public static readonly Rgba FaintInk = FromHex(0x595959);

    public static Rgba Transparent => default;

    /// <summary>As CSS and SVG write it.</summary>
    public string Hex => Invariant($"#{R:x2}{G:x2}{B:x2}");

    public static Rgba FromHex(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>The opaque colour a share of the way from this one to another.</summary>
    public Rgba Towards(Rgba other, double share) =>
        new(Mix(R, other.R, share), Mix(G, other.G, share), Mix(B, other.B, share));

    private static byte Mix(byte from, byte to, double share) => (byte)(from + ((to - from) * share) + 0.5);
}
