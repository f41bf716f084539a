using System.Runtime.InteropServices;
using MsiPS.Engine.Formats.Sqlite;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>
/// The instrument stores the flight times of its calibrants, and the m/z that its own software made of them. So each
/// file can show that its calibration is read as Bruker means it.
/// </summary>
internal static class StoredCalibrants
{
    /// <summary>Eight real files agree within 0.011 ppm. A term that is misread costs several ppm.</summary>
    private const double TolerancePpm = 0.1;

    private const string Remedy = "Check the m/z of a known ion, or import with -Calibrant or -ReferenceMz.";

    public static void Check(SqliteFile database, Frame[] frames, Dictionary<int, MzCalibration> rows, Work work)
    {
        var blobs = database.Find("CalibrationInfo")?.Read("KeyPolarity", "KeyName", "Value").ToList() ?? [];
        foreach (var ofPolarity in frames.GroupBy(frame => frame.Polarity, frame => frame.Calibration))
        {
            var subject = $"{ofPolarity.Key.ToString().ToLowerInvariant()} frames of '{database.Path}'";
            var calibrants = Calibrants(blobs, ofPolarity.Key);
            if (calibrants.Length == 0)
            {
                work.Warn(
                    "CalibrantsMissing",
                    $"No calibrants are stored for the {subject}, so their m/z could not be checked. {Remedy}");
                continue;
            }

            double[] errors = [.. ofPolarity.Distinct().Select(id => WorstErrorPpm(rows[id].Model, calibrants))];
            Judge(errors, subject, work);
        }
    }

    /// <summary>
    /// Only one calibration's calibrants are stored for a polarity, so a later row need not fit them.
    /// </summary>
    private static void Judge(double[] errorsPpm, string subject, Work work)
    {
        if (errorsPpm.Min() > TolerancePpm)
        {
            work.Warn(
                "CalibrantsMismatch",
                Invariant($"The calibration of the {subject} puts their stored calibrants {errorsPpm.Min():G3} ppm ")
                + $"from where the instrument did, so every m/z may be as far off. {Remedy}");
        }
        else if (errorsPpm.Max() > TolerancePpm)
        {
            work.Warn(
                "CalibrationChanged",
                Invariant($"The {subject} have several calibrations, up to {errorsPpm.Max():G3} ppm apart. ")
                + $"Each frame gets its own, but the stored calibrants confirm only one. {Remedy}");
        }
    }

    private static double WorstErrorPpm(FlightTimeModel model, Calibrant[] calibrants) => calibrants.Max(calibrant =>
    {
        var ppm = 1e6 * Math.Abs((model.MzAt(calibrant.Time) / calibrant.Mz) - 1);
        return double.IsNaN(ppm) ? double.PositiveInfinity : ppm;
    });

    /// <summary>Those that the calibration found; a reference ion that it missed has zeros.</summary>
    private static Calibrant[] Calibrants(List<object?[]> blobs, Polarity polarity)
    {
        double[] Numbers(string key)
        {
            var row = blobs.Find(each => Cell.Sign(each[0]) == polarity && key.Equals(each[1]));
            return row?[2] is byte[] bytes ? MemoryMarshal.Cast<byte, double>(bytes).ToArray() : [];
        }

        var times = Numbers("MeasuredTimesOfFlight");
        var masses = Numbers("MassesCorrectedCalibration");
        var pairs = times.Length == masses.Length ? times.Zip(masses, (time, mz) => new Calibrant(time, mz)) : [];
        return [.. pairs.Where(calibrant => calibrant is { Time: > 0, Mz: > 0 })];
    }

    private readonly record struct Calibrant(double Time, double Mz);
}
