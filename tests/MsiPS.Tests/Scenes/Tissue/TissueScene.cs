namespace MsiPS.Tests.Scenes.Tissue;

/// <summary>A simulated peak matrix, and its truth. It shares nothing with the engine.</summary>
/// <param name="Matrix">Has the label Sample where there are several.</param>
/// <param name="Grounds">What lies under each pixel.</param>
/// <param name="MatrixIons">The columns that come from the matrix.</param>
internal sealed record TissueScene(PeakMatrix Matrix, Ground[] Grounds, int[] MatrixIons)
{
    public static TissueScene Draw(TissueSceneSettings settings)
    {
        var ions = new TissueChemistry(settings).DrawIons();
        var spots = new List<Spot>();
        var samples = new List<string>();
        var spectra = new List<float[]>();
        for (var sample = 1; sample <= settings.SampleCount; sample++)
        {
            var dice = new Dice(settings.Seed, 102, sample);
            var ofSample = TissueAnatomy.Draw(settings, dice);
            spots.AddRange(ofSample);
            samples.AddRange(Enumerable.Repeat($"section{sample}", ofSample.Length));
            spectra.AddRange(Measure(ofSample, ions, settings, dice));
        }

        var data = new MatrixData
        {
            Name = $"scene{settings.Seed}",
            Mz = [.. ions.Select((_, ion) => 200 + (1.7 * ion))],
            Columns = [.. ions.Select((_, ion) => new MemoryColumn([.. spectra.Select(spectrum => spectrum[ion])]))],
            Positions = new([.. spots.Select(spot => spot.X + 1)], [.. spots.Select(spot => spot.Y + 1)]),
            Labels = settings.SampleCount > 1 ? [new Label(Label.Sample, [.. samples])] : [],
        };
        int[] matrixIons = [.. Enumerable.Range(0, ions.Length).Where(ion => ions[ion].IsMatrix)];
        return new TissueScene(new PeakMatrix(data), [.. spots.Select(spot => spot.Ground)], matrixIons);
    }

    private static IEnumerable<float[]> Measure(Spot[] spots, GroundIon[] ions, TissueSceneSettings settings, Dice dice)
    {
        var sensitivity = dice.LogNormal(0.3);
        var shotSpread = dice.Between(0.05, 0.4);
        var ionSpread = dice.Between(0.15, 0.55);
        var failedShare = dice.Chance(0.3) ? dice.Between(0, 0.02) : 0;
        var strayShare = dice.Between(0, 0.02);
        var thickness = SmoothField(dice);
        var thicknessOnAnalytes = dice.Between(0, 1);
        foreach (var spot in spots)
        {
            var gain = sensitivity * dice.LogNormal(shotSpread) * (dice.Chance(failedShare) ? 0.01 : 1);
            var matrixGain = Math.Exp(settings.Unevenness * thickness(spot));
            var analyteGain = Math.Pow(matrixGain, thicknessOnAnalytes);
            var halo = settings.Halo * Math.Exp((1 - spot.Distance) / settings.HaloLength);
            yield return Array.ConvertAll(ions, ion =>
            {
                var level = ion.Levels[(int)spot.Ground];
                if (spot.Ground == Ground.Slide)
                {
                    var film = settings.Film * ion.Levels[(int)Ground.First];
                    level += ion.Mobility * (film + (halo * ion.Levels[(int)spot.Nearest]));
                }

                var value = level * gain * (ion.IsMatrix ? matrixGain : analyteGain) * dice.LogNormal(ionSpread);
                if (settings.HasNoiseFloor)
                {
                    return (float)(value + (0.5 * dice.LogNormal(0.4)));
                }

                value += dice.Chance(strayShare) ? 1 + (0.4 * dice.Exponential()) : 0;
                return value >= 1 ? (float)value : 0;
            });
        }
    }

    /// <summary>Four plane waves, with a variance of 1 together.</summary>
    private static Func<Spot, double> SmoothField(Dice dice)
    {
        var waves = Enumerable.Range(0, 4)
            .Select(_ => (Across: 0.15 * dice.Normal(), Down: 0.15 * dice.Normal(), Phase: Math.Tau * dice.Uniform()))
            .ToArray();
        return spot => Math.Sqrt(0.5)
            * waves.Sum(wave => Math.Sin((wave.Across * spot.X) + (wave.Down * spot.Y) + wave.Phase));
    }
}
