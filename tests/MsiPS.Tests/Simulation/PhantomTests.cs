using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;

namespace MsiPS.Tests.Simulation;

public class PhantomTests
{
    private static readonly Phantom Usual = new(PhantomOptions.Default);
    private static readonly PhantomMatrix Measured = PhantomMatrix.Create(Usual, new Work());

    [Fact]
    public void The_section_has_four_regions_and_an_outside() =>
        Assert.All(Enum.GetValues<TissueRegion>(), region =>
            Assert.InRange(Usual.Sites.Count(site => site.Region == region), 60, 1600));

    [Fact]
    public void Tissue_compounds_are_undetected_outside_the_tissue_and_the_matrix_is_not()
    {
        var outside = Measured.Matrix.GetPixelIntensities(0);
        var detected = Measured.IonOfColumn.Where((_, column) => outside[column] > 0).ToList();
        Assert.Equal(TissueRegion.OffTissue, Usual.Sites[0].Region);
        Assert.InRange(detected.Count, 15, 100);
        Assert.All(detected, ion => Assert.NotEqual("NotMatrix", Usual.Ions[ion].Status));
    }

    [Fact]
    public void A_lipid_has_its_exact_mass_and_its_carbon_isotope()
    {
        TypedMz[] isotopes = [TypedMz.Parse("760.5851"), TypedMz.Parse("761.5885")];
        var ions = Measured.Matrix.IonsAt(isotopes, new Work(), MassTolerance.Ppm(4));
        var totals = Array.ConvertAll(ions, ion => Sums.Total(Measured.Matrix.GetIonIntensities(ion)));
        Assert.Equal(42 * 0.0109, totals[1] / totals[0], 0.04);
    }

    [Theory, InlineData("Ag"), InlineData("Au"), InlineData("DHB"), InlineData("C9H8O4")]
    public void Every_matrix_has_clusters_of_which_one_is_overlapped(string matrix)
    {
        var phantom = new Phantom(PhantomOptions.Default with { Matrix = matrix, Width = 8, Height = 8 });
        Assert.Contains(phantom.Ions, ion => ion.Status == "Matrix");
        Assert.Contains(phantom.Ions, ion => ion.Status == "Overlapped");
    }

    [Fact]
    public void A_seed_gives_one_result_on_any_number_of_threads_and_other_seeds_share_its_compounds()
    {
        var other = new Phantom(PhantomOptions.Default with { Seed = 2 });
        var onOneThread = PhantomMatrix.Create(new Phantom(PhantomOptions.Default), new Work { ThreadLimit = 1 });
        Assert.Equal(Measured.Matrix.Values(), onOneThread.Matrix.Values());
        Assert.Equal(Usual.Ions.Select(ion => ion.Mz), other.Ions.Select(ion => ion.Mz));
        Assert.NotEqual(Usual.Sites, other.Sites);
    }

    [Theory, InlineData(MassAnalyzer.TimeOfFlight), InlineData(MassAnalyzer.Orbitrap)]
    public void A_profile_peak_lies_at_its_mass_plus_the_offset(MassAnalyzer analyzer)
    {
        var phantom = new Phantom(PhantomOptions.Default with
        {
            SpectrumType = SpectrumType.Profile,
            Analyzer = analyzer,
            OffsetPpm = 60,
            DriftPpm = 0,
            ScatterPpm = 0,
        });
        var cortexPixel = Array.FindIndex(phantom.Sites, site => site.Region == TissueRegion.Cortex);
        var (mz, intensity) = new PhantomSpectra(phantom).At(cortexPixel);
        var (first, count) = MzSearch.Within(mz, 760.5851 * (1 + 60e-6), 3 * phantom.Instrument.PeakWidth(760));
        var baseline = phantom.Instrument.Baseline(760);
        var heights = intensity.Skip(first).Take(count).Select(value => value - baseline).ToArray();
        var centroid = heights.Select((height, i) => height * mz[first + i]).Sum() / heights.Sum();
        Assert.Equal(60, 1e6 * ((centroid / 760.5851) - 1), 5.0);
    }
}
