using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.Evidence;

/// <summary>On one spectrum of 300 ions, whose isotope peaks have half their height and are lost below 100.</summary>
public class ObservedIsotopesTests
{
    private const double ProbeMz = 600.3;

    [Fact]
    public void Learns_how_high_isotope_peaks_are_and_when_they_are_lost()
    {
        var isotopes = Sample((ProbeMz, 1e5)).Isotopes;

        Assert.Equal(Math.Log(0.5), isotopes.LevelAt(1e4).LowLogRatio, 0.2);
        Assert.InRange(isotopes.LevelAt(1e4).FoundShare, 0.9, 1);
        Assert.InRange(isotopes.LevelAt(10).FoundShare, 0, 0.1);
    }

    [Fact]
    public void A_missing_faint_peak_costs_little_and_a_missing_strong_one_much()
    {
        var peaks = Sample((ProbeMz, 1e6), (ProbeMz + 1.003355, 1.6e5));
        var parent = Array.IndexOf(peaks.Mz, ProbeMz);
        PatternSighting WithFurtherPeak(double abundance) => peaks.Isotopes.Find(
            [new(600, 1), new(601.003355, 0.32), new IsotopePeak(601.998, abundance)], reference: 0, parent);

        Assert.Equal(IsotopeFinding.Fits, WithFurtherPeak(0.001).Peaks[1].Finding);
        Assert.Equal(IsotopeFinding.Missing, WithFurtherPeak(0.001).Peaks[2].Finding);
        Assert.InRange(WithFurtherPeak(0.001).Evidence, -0.3, 0.8);
        Assert.InRange(WithFurtherPeak(0.9).Evidence - WithFurtherPeak(0.001).Evidence, -3.5, -1.5);
    }

    [Fact]
    public void A_peak_that_no_ordinary_ion_has_counts_for_a_pattern_and_a_carbon_peak_against_gold()
    {
        var silver = Sample((ProbeMz, 1e5), (ProbeMz + 1.99966, 0.9e5));
        var organic = Sample((ProbeMz, 1e5), (ProbeMz + 1.003355, 1.6e4));
        double EvidenceIn(SearchedPeaks peaks, params IsotopePeak[] pattern) =>
            peaks.Isotopes.Find(pattern, reference: 0, Array.IndexOf(peaks.Mz, ProbeMz)).Evidence;

        Assert.InRange(EvidenceIn(silver, new(600, 1), new(601.99966, 0.93)), 2, 6);
        Assert.InRange(EvidenceIn(organic, new IsotopePeak(600, 1)), -3, -1);
    }

    private static SearchedPeaks Sample(params (double Mz, double Height)[] probes)
    {
        var dice = new Dice(1);
        var peaks = probes.ToList();
        for (var i = 0; i < 300; i++)
        {
            var mz = (200 + (2.5 * i)) * 1.0001;
            var height = dice.LogBetween(10, 1e6);
            var isotopeHeight = 0.5 * height * 0.0108 * mz / 20;
            peaks.Add((mz, height));
            if (isotopeHeight > 100)
            {
                peaks.Add(((mz + 1.003355) * (1 + (1e-6 * dice.Normal())), isotopeHeight));
            }
        }

        peaks.Sort();
        var spectrum = Matrices.Of([.. peaks.Select(peak => peak.Mz)], pixelCount: 1, (_, ion) => peaks[ion].Height);
        return new SearchedPeaks(spectrum, new Work());
    }
}
