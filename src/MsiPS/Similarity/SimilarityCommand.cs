using MsiPS.Engine.Similarity;

namespace MsiPS.Commands;

/// <summary>A cmdlet that compares the binary fingerprints of spectra.</summary>
public abstract class SimilarityCommand : PeakMatrixCommand
{
    /// <summary>
    /// The ions that the principal components are made from; all by default. The fingerprints always have every ion.
    /// </summary>
    [Parameter, MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>The number of principal components.</summary>
    [Parameter, ValidateRange(1, 100)]
    public int ComponentCount { get; set; } = SimilarityOptions.DefaultComponentCount;

    /// <summary>Components to leave out, counted from 1, such as one that only tells tissue from slide.</summary>
    [Parameter, NumberList(wholeNumbers: true), ValidateNotNull]
    public int[] ExcludeComponent { get; set; } = [];

    /// <summary>
    /// What a spectrum is divided by: its maximum (Local), its sum (LocalTic), or the largest of any pixel (Global,
    /// GlobalTic).
    /// </summary>
    [Parameter]
    public FingerprintNormalization Normalization { get; set; }

    /// <summary>
    /// How much a bin counts: by its margin of agreement (Fraction), by a power of it (Power), or 1 (None).
    /// </summary>
    [Parameter]
    public CounterWeight CounterWeight { get; set; }

    /// <summary>The base of power weights, above 1. It implies -CounterWeight Power.</summary>
    [Parameter]
    public double PowerBase { get; set; } = SimilarityOptions.DefaultPowerBase;

    /// <summary>Weights the index's denominator as well as its numerator.</summary>
    [Parameter]
    public SwitchParameter WeightedDenominator { get; set; }

    /// <summary>
    /// The acquisition that the matrix was imported from, in any format. The fingerprints then have every bin of its
    /// spectra, as in the paper.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? SpectrumPath { get; set; }

    /// <summary>Sums the spectra of -SpectrumPath into bins of this width, such as 10ppm or 0.01Da.</summary>
    [Parameter, BinWidth, ValidateNotNull]
    public MassTolerance? BinWidth { get; set; }

    private protected SimilarityOptions Options { get; set; } = new();

    private protected override void Prepare()
    {
        var weight = ChosenWeight();
        Require(
            BinWidth is null || SpectrumPath is not null,
            "-BinWidth bins the spectra of -SpectrumPath. Give that too, or leave it out.");
        RequireUsableExclusions();

        Options = new SimilarityOptions
        {
            Mz = Mz,
            ComponentCount = ComponentCount,
            ExcludedComponents = ExcludeComponent,
            Normalization = Normalization,
            Weight = weight,
            PowerBase = PowerBase,
            WeightedDenominator = WeightedDenominator,
            SpectrumPath = SpectrumPath is null ? null : ExistingFile(SpectrumPath, PathKind.Acquisition),
            BinWidth = BinWidth,
        };
    }

    private protected static void RequireSettings(double[] thresholds, double[] percents)
    {
        Require(
            thresholds.All(threshold => threshold is >= 0 and < 1),
            "-IntensityThreshold must be at least 0 and below 1, as in 0.01.");
        Require(
            percents.All(percent => percent is > 0 and <= 100),
            "-Percent must be above 0 and at most 100, as in 1.");
    }

    private protected static void Require(bool isUsable, string remedy)
    {
        if (!isUsable)
        {
            throw new MsiException("SimilaritySettingInvalid", ErrorKind.InvalidArgument, remedy);
        }
    }

    /// <summary>-CounterWeight, or the power weights that -PowerBase implies.</summary>
    private CounterWeight ChosenWeight()
    {
        if (!IsBound(nameof(PowerBase)))
        {
            return CounterWeight;
        }

        Require(PowerBase > 1 && !double.IsInfinity(PowerBase), "-PowerBase must be above 1, as in 2.");
        Require(
            !IsBound(nameof(CounterWeight)) || CounterWeight == CounterWeight.Power,
            "-PowerBase serves only -CounterWeight Power. Leave one of them out.");
        return CounterWeight.Power;
    }

    private void RequireUsableExclusions()
    {
        var allExist = ExcludeComponent.All(component => component >= 1 && component <= ComponentCount);
        var leavesOne = ExcludeComponent.Distinct().Count() < ComponentCount;
        Require(
            allExist && leavesOne,
            "-ExcludeComponent takes numbers from 1 to -ComponentCount, and must leave at least one component.");
    }
}
