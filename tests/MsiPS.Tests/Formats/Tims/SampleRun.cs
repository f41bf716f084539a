using System.Runtime.InteropServices;
using System.Text;
using MsiPS.Tests.Formats.Sqlite;
using static System.FormattableString;

namespace MsiPS.Tests.Formats.Tims;

/// <summary>
/// Writes a timsTOF folder with the sqlite3 program. It works forwards, from m/z to flight time, and shares no code
/// with the readers.
/// </summary>
/// <param name="Path">The folder.</param>
internal sealed record SampleRun(string Path)
{
    public const int ScanCount = 12;
    public const double AccumulationMs = 40;

    private const double Delay = 40000;
    private const double C0 = 320;
    private const double C2 = 0.001;
    private const double C4 = -0.02;
    private const double PpmPerDegree = 20;
    private const double CalibratedAtDegrees = 25;

    /// <summary>Of the two rows of MzCalibration.</summary>
    private static readonly double[] C1 = [153000, 153004];

    public bool IsTdf { get; init; }

    public bool HasProfiles { get; init; }

    public bool HasWidths { get; init; }

    /// <summary>In ns. The samples reach from m/z 241 to 1520.</summary>
    public double Timebase { get; init; } = 0.2;

    /// <summary>Blocks start at multiples of this.</summary>
    public int Alignment { get; init; } = 64;

    public int SampleCount => (int)(60000 / Timebase);

    public string Database => System.IO.Path.Combine(Path, IsTdf ? "analysis.tdf" : "analysis.tsf");

    public string Binary => Database + "_bin";

    public static byte[] Planes(uint[] values) =>
        [.. Enumerable.Range(0, 4).SelectMany(plane => values.Select(value => (byte)(value >> (8 * plane))))];

    public SampleRun Write(IEnumerable<SampleFrame> frames)
    {
        Directory.CreateDirectory(Path);
        using var zstd = new ZstdSharp.Compressor(1);
        var sql = new StringBuilder(Tables());
        using (var binary = new BinaryWriter(File.Create(Binary)))
        {
            var id = 0;
            foreach (var frame in frames)
            {
                binary.Write(new byte[Alignment - (binary.BaseStream.Position % Alignment)]);
                sql.AppendLine(Rows(++id, frame, binary.BaseStream.Position));
                var first = IsTdf ? ScanValues(frame) : Centroids(frame);
                var packed = frame.Points.Length == 0 ? [] : zstd.Wrap(first).ToArray();
                var profile = HasProfiles ? zstd.Wrap(Profile(frame)).ToArray() : [];
                binary.Write(8 + packed.Length + profile.Length);
                binary.Write(IsTdf ? ScanCount : packed.Length);
                binary.Write(packed);
                binary.Write(profile);
            }
        }

        return Change($"PRAGMA page_size = 512; BEGIN; {sql} COMMIT;");
    }

    public SampleRun Change(string sql)
    {
        SqliteProgram.Run(Database, sql);
        return this;
    }

    private static double FlightTime(double mz, double c1, double warmth)
    {
        var root = Math.Sqrt(mz + C4);
        return C0 + (1e6 * root / Math.Sqrt(c1 * warmth)) + (C2 * root * root / warmth);
    }

    private static string Blob(IEnumerable<double> values) =>
        $"x'{Convert.ToHexString(MemoryMarshal.AsBytes<double>(values.ToArray()))}'";

    private double IndexOf(SampleFrame frame, SamplePoint point)
    {
        var warmth = 1 + (1e-6 * PpmPerDegree * (CalibratedAtDegrees - frame.Temperature));
        return (FlightTime(point.Mz, C1[frame.Calibration - 1], warmth) - Delay) / Timebase;
    }

    private byte[] Centroids(SampleFrame frame) =>
    [
        .. MemoryMarshal.AsBytes<double>(Array.ConvertAll(frame.Points, point => IndexOf(frame, point))),
        .. MemoryMarshal.AsBytes<float>(Array.ConvertAll(frame.Points, point => (float)point.Intensity)),
        .. new byte[HasWidths ? sizeof(float) * frame.Points.Length : 0],
    ];

    private byte[] Profile(SampleFrame frame)
    {
        var samples = new uint[SampleCount];
        foreach (var point in frame.Points)
        {
            var centre = IndexOf(frame, point);
            for (var i = (int)centre - 8; i <= centre + 8; i++)
            {
                samples[i] += (uint)Math.Round(point.Intensity * Math.Exp(-Math.Pow(i - centre, 2) / 8));
            }
        }

        return Planes(samples);
    }

    private byte[] ScanValues(SampleFrame frame)
    {
        var scans = frame.Points.ToLookup(point => point.Scan);
        List<uint> values = [ScanCount, .. Enumerable.Range(0, ScanCount - 1).Select(s => 2 * (uint)scans[s].Count())];
        for (var scan = 0; scan < ScanCount; scan++)
        {
            var previous = -1;
            foreach (var point in scans[scan])
            {
                var index = (int)Math.Round(IndexOf(frame, point));
                values.AddRange([(uint)(index - previous), (uint)point.Intensity]);
                previous = index;
            }
        }

        return Planes([.. values]);
    }

    private string Rows(int id, SampleFrame frame, long offset)
    {
        var scale = IsTdf ? 100 / AccumulationMs : 1;
        var sum = Math.Floor(0.5 + (scale * frame.Points.Sum(point => (double)point.Intensity)));
        var maximum = Math.Floor(0.5 + (scale * frame.Points.Select(point => point.Intensity).DefaultIfEmpty().Max()));
        var precursor = frame.PrecursorMz is { } mz ? Invariant($"INSERT INTO FrameMsMsInfo VALUES ({id}, {mz});") : "";
        return Invariant($"""
            INSERT INTO Frames VALUES ({id}, '{frame.Polarity}', {(frame.PrecursorMz is null ? 0 : 2)}, {offset},
                {maximum}, {sum}, {frame.Points.Length}, {frame.Calibration}, {frame.Temperature}, 99, {ScanCount},
                {AccumulationMs});
            INSERT INTO MaldiFrameInfo VALUES ({id}, 0, {frame.Region}, {frame.X}, {frame.Y},
                {frame.X * frame.Raster}, {-frame.Y * frame.Raster}); {precursor}
            """);
    }

    private string Tables()
    {
        double[] calibrants = [322.048, 622.029, 922.01];
        var times = Blob(calibrants.Select(mz => FlightTime(mz, C1[0], warmth: 1)));
        var sensors = Invariant($"{CalibratedAtDegrees}, 30, {PpmPerDegree}, 0");
        var calibrations = C1.Select((c1, i) => Invariant(
            $"({i + 1}, 1, {Timebase}, {Delay}, {sensors}, {C0}, {c1}, {C2}, 0, {C4})"));
        return Invariant($"""
            CREATE TABLE GlobalMetadata (Key TEXT PRIMARY KEY, Value TEXT);
            INSERT INTO GlobalMetadata VALUES ('TimsCompressionType', {(IsTdf ? 2 : 3)}), ('ClosedProperly', 1),
                ('DigitizerNumSamples', {SampleCount}), ('HasLineSpectra', 1),
                ('HasProfileSpectra', {(HasProfiles ? 1 : 0)});
            CREATE TABLE Frames (Id INTEGER PRIMARY KEY, Polarity CHAR(1), MsMsType INTEGER, TimsId INTEGER,
                MaxIntensity INTEGER, SummedIntensities INTEGER, NumPeaks INTEGER, MzCalibration INTEGER, T1 REAL,
                T2 REAL, NumScans INTEGER, AccumulationTime REAL);
            CREATE TABLE MaldiFrameInfo (Frame INTEGER PRIMARY KEY, Chip INTEGER, RegionNumber INTEGER,
                XIndexPos INTEGER, YIndexPos INTEGER, MotorPositionX REAL, MotorPositionY REAL);
            CREATE TABLE FrameMsMsInfo (Frame INTEGER PRIMARY KEY, TriggerMass REAL);
            CREATE TABLE MzCalibration (Id INTEGER PRIMARY KEY, ModelType INTEGER, DigitizerTimebase REAL,
                DigitizerDelay REAL, T1 REAL, T2 REAL, dC1 REAL, dC2 REAL, C0, C1, C2, C3, C4);
            INSERT INTO MzCalibration VALUES {string.Join(", ", calibrations)};
            CREATE TABLE CalibrationInfo (KeyPolarity CHAR(1), KeyName TEXT, Value TEXT);
            INSERT INTO CalibrationInfo VALUES ('+', 'MeasuredTimesOfFlight', {times}),
                ('+', 'MassesCorrectedCalibration', {Blob(calibrants)});
            INSERT INTO CalibrationInfo SELECT '-', KeyName, Value FROM CalibrationInfo;
            """);
    }
}
