using MsiPS.Engine.Formats.Sqlite;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>A row of the table MzCalibration: from a digitizer's index to m/z, at a frame's temperatures.</summary>
internal sealed class MzCalibration
{
    /// <summary>C0 to C7, and more terms of the polynomial than any calibration has.</summary>
    private const int MostConstants = 32;

    private const int FirstTerm = 8;

    private static readonly string[] Columns =
    [
        "Id", "ModelType", "DigitizerTimebase", "DigitizerDelay", "T1", "T2", "dC1", "dC2",
        .. Enumerable.Range(0, MostConstants).Select(number => Invariant($"C{number}")),
    ];

    private readonly string path;
    private readonly Func<string, double?> values;
    private readonly double timebase;
    private readonly double delay;
    private readonly Sensor first;
    private readonly Sensor second;

    /// <param name="values">The row's number in a column; null where it has none.</param>
    /// <param name="path">For messages.</param>
    public MzCalibration(Func<string, double?> values, string path)
    {
        this.values = values;
        this.path = path;
        Model = values("ModelType") switch
        {
            1 => new FlightTimeModel(Need("C0"), Need("C1"), Need("C2"), values("C3") ?? 0, values("C4") ?? 0),
            2 => new FlightTimeModel(Need("C0"), Need("C1"), Need("C2")) { Correction = ReadCorrection() },
            var other => throw Unsupported(Invariant($"is of ModelType {other}")),
        };
        timebase = Need("DigitizerTimebase");
        delay = Need("DigitizerDelay");
        first = new Sensor(Need("T1"), Need("dC1"));
        second = new Sensor(Need("T2"), Need("dC2"));
        if (timebase <= 0 || Model.C1 <= 0)
        {
            throw Damaged("has a DigitizerTimebase or C1 that is not above zero");
        }
    }

    /// <summary>At the temperatures of the calibration itself.</summary>
    public FlightTimeModel Model { get; }

    /// <summary>From one index to the next at m/z 1, in Da, by the model's leading term.</summary>
    public double StepAtUnitMz => 2e-6 * timebase * Math.Sqrt(Model.C1);

    /// <summary>The rows that these frames use, by id. Others may be of any kind.</summary>
    public static Dictionary<int, MzCalibration> Read(SqliteFile database, Frame[] frames)
    {
        var used = frames.Select(frame => frame.Calibration).ToHashSet();
        var rows = new Dictionary<int, MzCalibration>();
        foreach (var row in database.Require("MzCalibration").Require("Id", "ModelType").Read(Columns))
        {
            if (Cell.Whole(row[0]) is { } id && used.Remove(id))
            {
                rows[id] = new MzCalibration(column => Cell.Real(row[Array.IndexOf(Columns, column)]), database.Path);
            }
        }

        if (used.Count > 0)
        {
            throw database.Damaged(Invariant($"frames use the MzCalibration {used.Min()}, which it does not have"));
        }

        return rows;
    }

    /// <summary>By how much the warmth of the flight tube has scaled the constants: 1, give or take some ppm.</summary>
    public double FactorAt(double t1, double t2)
    {
        var factor = 1 + ((first.PpmAt(t1) + second.PpmAt(t2)) / 1e6);
        if (!(factor > 0 && double.IsFinite(factor)))
        {
            throw Damaged("needs temperatures that a frame does not have");
        }

        return factor;
    }

    /// <summary>How far in °C a frame is from the calibration, by the sensors that count; NaN if unknown.</summary>
    public double DegreesFrom(in Frame frame) => Math.Max(first.DegreesFrom(frame.T1), second.DegreesFrom(frame.T2));

    /// <summary>Turns each index, with its fraction, into its m/z.</summary>
    public void ToMz(Span<double> indices, double factor)
    {
        foreach (ref var index in indices)
        {
            index = delay + (index * timebase);
        }

        Model.Scaled(factor).ToMz(indices);
    }

    private MassCorrection? ReadCorrection()
    {
        // In every file that was verified, these two repeat C0 and C2. What other values would mean is unknown.
        if (values("C3") != values("C0") || values("C4") != values("C2"))
        {
            throw Unsupported("is of ModelType 2 with C3 and C4 of its own");
        }

        var termCount = Need("C7");
        if (termCount is < 0 or > MostConstants - FirstTerm || termCount != Math.Floor(termCount))
        {
            throw Damaged("has an impossible C7");
        }

        double[] terms = [.. Enumerable.Range(FirstTerm, (int)termCount).Select(term => Need(Invariant($"C{term}")))];
        return terms.Length == 0 ? null : new MassCorrection(Need("C5"), Need("C6"), terms);
    }

    private double Need(string column) => values(column) ?? throw Damaged($"has no {column}");

    private MsiException Damaged(string fault) => new(
        "CalibrationDamaged",
        ErrorKind.InvalidData,
        $"The mass calibration in '{path}' {fault}. Copy the folder again, or export it as imzML.");

    private MsiException Unsupported(string fault) => new(
        "CalibrationNotSupported",
        ErrorKind.NotImplemented,
        $"The mass calibration in '{path}' {fault}, which MsiPS has no verified formula for. "
        + "Export the run as imzML, with SCiLS Lab or TIMSCONVERT.");

    /// <param name="Reference">Its temperature at the calibration, in °C.</param>
    /// <param name="PpmPerDegree">0 for a sensor that is not used, whatever it reads.</param>
    private readonly record struct Sensor(double Reference, double PpmPerDegree)
    {
        public double DegreesFrom(double temperature) => PpmPerDegree == 0 ? 0 : Math.Abs(temperature - Reference);

        public double PpmAt(double temperature) => PpmPerDegree == 0 ? 0 : PpmPerDegree * (Reference - temperature);
    }
}
