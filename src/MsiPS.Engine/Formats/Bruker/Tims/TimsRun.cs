using MsiPS.Engine.Formats.Sqlite;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>What the tables of a timsTOF run say of it and of its frames. It holds nothing open.</summary>
internal sealed class TimsRun
{
    /// <summary>Three times those of a spectrum up to m/z 20,000 on the fastest digitizer.</summary>
    private const int MostSamples = 10_000_000;

    public TimsRun(TimsFolder folder, SqliteFile database, SpectrumType wantedType, Work work)
    {
        Folder = folder;
        Metadata = new TimsMetadata(database);
        Frames = FrameTable.Read(database, folder.Kind);
        if (Frames.Length == 0)
        {
            throw new MsiException(
                "NoSpectra",
                ErrorKind.InvalidData,
                $"'{Path}' has no frames. Its run has not begun, or was stopped before the first spectrum.");
        }

        SampleCount = Cell.Whole(Metadata.Number("DigitizerNumSamples")) switch
        {
            { } count and > 0 and <= MostSamples => count,
            _ => throw database.Damaged("it has no possible DigitizerNumSamples"),
        };
        Type = ChooseType(wantedType);
        List = ListSpectra(database, work);
    }

    public TimsFolder Folder { get; }

    public string Path => Folder.MainPath;

    public TimsMetadata Metadata { get; }

    public Frame[] Frames { get; }

    /// <summary>The digitizer's samples in one flight.</summary>
    public int SampleCount { get; }

    /// <summary>Of the spectra that are listed, where the run has both.</summary>
    public SpectrumType Type { get; }

    /// <summary>A spectrum for each frame, in their order.</summary>
    public SpectrumList List { get; }

    /// <summary>Whether a spectrum has a point for every sample.</summary>
    public bool IsDense => Type == SpectrumType.Profile && !Folder.Kind.HasMobility;

    /// <summary>Whether these frames have one calibration at one temperature, and a point for every sample.</summary>
    public bool SharesAxis(IEnumerable<int> spectra) =>
        IsDense && spectra.Select(i => (Frames[i].Calibration, Frames[i].T1, Frames[i].T2)).Distinct().Count() == 1;

    private SpectrumType ChooseType(SpectrumType wanted)
    {
        var hasMobility = Folder.Kind.HasMobility;
        var hasCentroids = !hasMobility && Metadata.HasCentroids;
        var hasProfiles = hasMobility || Metadata.HasProfiles;
        if (hasCentroids && wanted != SpectrumType.Profile)
        {
            return SpectrumType.Centroid;
        }

        if (hasProfiles && wanted != SpectrumType.Centroid)
        {
            return SpectrumType.Profile;
        }

        var missing = wanted == SpectrumType.Profile ? "profiles" : "centroids";
        var remedy = hasCentroids || hasProfiles ? "Leave out -SpectrumType." : "It has no profiles either.";
        throw new MsiException(
            "SpectrumTypeNotStored", ErrorKind.ObjectNotFound, $"'{Path}' was recorded without {missing}. {remedy}");
    }

    private SpectrumList ListSpectra(SqliteFile database, Work work)
    {
        var spots = Spot.Read(database, Frames, work);
        List<Spot> placed = [.. spots.OfType<Spot>()];
        var (width, height) = SpotRaster.PixelSize(placed, Path, work);
        var precursors = ReadPrecursors(database);

        SpectrumFacts Facts(Frame frame, Spot? spot) => new()
        {
            X = spot?.X ?? frame.Id,
            Y = spot?.Y ?? 1,
            SectionDepth = spot?.Chip ?? 0,
            IsOffImage = spot is null && placed.Count > 0,
            Polarity = frame.Polarity,
            Type = Type,
            MsLevel = frame.MsMsType == 0 ? 1 : 2,
            PrecursorMz = frame.MsMsType != 0 && precursors.TryGetValue(frame.Id, out var mz) ? mz : 0,
            PointCount = IsDense ? SampleCount : frame.PeakCount,
        };

        var hasRegions = placed.Count > 0 && placed.TrueForAll(spot => spot.Region is not null);
        return new SpectrumList
        {
            Path = Path,
            Name = Folder.Name,
            Spectra = [.. Frames.Zip(spots, Facts)],
            RegionNumbers = hasRegions ? Array.ConvertAll(spots, spot => (spot ?? placed[0]).Region!.Value) : null,
            HasPositions = placed.Count > 0,
            PixelSize = width,
            PixelHeight = height,
            IsTypeCertain = true,
            IsContinuous = SharesAxis(Enumerable.Range(0, Frames.Length)),
            HasIonMobility = Folder.Kind.HasMobility,
            Software = Metadata.Software,
            Instrument = Metadata.Text("InstrumentName"),
        };
    }

    private static Dictionary<int, double> ReadPrecursors(SqliteFile database)
    {
        var mzOfFrame = new Dictionary<int, double>();
        foreach (var row in database.Find("FrameMsMsInfo")?.Read("Frame", "TriggerMass") ?? [])
        {
            if (Cell.Whole(row[0]) is { } id && Cell.Real(row[1]) is { } mz and > 0)
            {
                mzOfFrame[id] = mz;
            }
        }

        return mzOfFrame;
    }
}
