namespace MsiPS.Engine.Formats.Bruker.Flex;

/// <summary>What the acqu of a spectrum says of it.</summary>
internal sealed record FlexSpectrum(FlexFolder Folder, FlexAxis Axis, Polarity Polarity, bool IsBigEndian)
{
    /// <summary>A fid is a list of int32.</summary>
    public const int PointBytes = 4;

    /// <summary>Null where a file is missing or cut short.</summary>
    public static FlexSpectrum? Read(FlexFolder folder, Work work)
    {
        if (folder.MissingFile is not null || AcquFile.Read(folder.Acqu) is not { IsCutShort: false } acqu)
        {
            return null;
        }

        RequireZero(acqu, "$SPType", "a tandem spectrum, whose calibration");
        RequireZero(acqu, "$DTATYPE", "not of 32-bit integers, and its type of number");
        var axis = FlexAxis.Read(acqu);
        var extraBytes = new FileInfo(folder.Fid).Length - ((long)axis.PointCount * PointBytes);
        if (extraBytes > 0)
        {
            work.Warn(
                "BytesLeftOver",
                $"'{folder.Fid}' is longer than the {Prose.Count(axis.PointCount, "point")} of its acqu, and the rest "
                + "is not read. Check that both are of the same spectrum.");
        }

        return extraBytes < 0 ? null : new(folder, axis, ReadPolarity(acqu, work), ReadByteOrder(acqu, work));
    }

    private static void RequireZero(AcquFile acqu, string key, string meaning)
    {
        if (acqu.Number(key, otherwise: 0) != 0)
        {
            throw new MsiException(
                "FlexSpectrumUnverified",
                ErrorKind.NotImplemented,
                $"By its {key}, '{acqu.Path}' is {meaning} has not been verified. "
                + "Export the run as imzML from flexImaging or SCiLS Lab.");
        }
    }

    /// <summary>Two keys state it, and only positive spectra were there to verify them. So they must agree.</summary>
    private static Polarity ReadPolarity(AcquFile acqu, Work work)
    {
        var mode = acqu.Text(".IONIZATION MODE");
        var code = acqu.Text("$POLARI");
        switch (mode, code)
        {
            case (null, null):
                return Polarity.Unknown;
            case ("LD+" or null, "1" or null):
                return Polarity.Positive;
            case ("LD-" or null, "0" or null):
                return Polarity.Negative;
            default:
                work.Warn(
                    "FlexPolarityUnclear",
                    $"In '{acqu.Path}', IONIZATION MODE and POLARI do not state one polarity. Give -Polarity.");
                return Polarity.Unknown;
        }
    }

    private static bool ReadByteOrder(AcquFile acqu, Work work)
    {
        var order = acqu.Number("$BYTORDA", otherwise: 0);
        if (order is not (0 or 1))
        {
            throw acqu.Invalid("its $BYTORDA is neither 0 nor 1");
        }

        if (order == 1)
        {
            work.Warn(
                "NumberTypeUnverified",
                $"'{acqu.Path}' says that its fid is big-endian (BYTORDA 1). That is read as described, but no real "
                + "file has verified it: compare a spectrum with flexAnalysis.");
        }

        return order == 1;
    }
}
