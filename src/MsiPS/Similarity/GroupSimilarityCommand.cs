using MsiPS.Engine.Numerics;
using MsiPS.Engine.Similarity;

namespace MsiPS.Commands;

/// <summary>A cmdlet that compares fingerprints within groups of pixels, at one setting.</summary>
public abstract class GroupSimilarityCommand : SimilarityCommand
{
    /// <summary>
    /// The label whose values are the groups. Without it they are Low, Mid and High of each principal component.
    /// </summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? By { get; set; }

    /// <summary>
    /// Draws from each value of -By as many pixels as the smallest has, so that their similarities can be compared.
    /// </summary>
    [Parameter]
    public SwitchParameter EqualSize { get; set; }

    /// <summary>Decides which pixels -EqualSize draws.</summary>
    [Parameter]
    public int Seed { get; set; } = SeededRandom.DefaultSeed;

    /// <summary>The share of all pixels in each of Low, Mid and High. A group has at least 2.</summary>
    [Parameter]
    public double Percent { get; set; } = SimilarityOptions.DefaultPercent;

    /// <summary>The normalised intensity, from 0 to below 1, above which a bit is on.</summary>
    [Parameter]
    public double IntensityThreshold { get; set; } = SimilarityOptions.DefaultIntensityThreshold;

    private protected override void Prepare()
    {
        RefuseTogether(nameof(By), nameof(Percent), nameof(ComponentCount), nameof(ExcludeComponent), nameof(Mz));
        Require(
            By is not null || !EqualSize,
            "-EqualSize draws from the values of -By. Give that too, or leave it out.");
        RequireSettings([IntensityThreshold], [Percent]);

        base.Prepare();
        Options = Options with
        {
            Label = By,
            EqualSize = EqualSize,
            Seed = Seed,
            Percent = Percent,
            IntensityThreshold = IntensityThreshold,
        };
    }
}
