using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>A sample's polarity and mass scale, as known ions show them.</summary>
/// <param name="Catalogue">The ions of that polarity.</param>
/// <param name="Scale">Their best fit, confirmed or not.</param>
/// <param name="Opposite">
/// That of the other polarity. Fitting does not prove a polarity: [M+H]+ of one lipid has the atoms of [M-H]- of the
/// next, and only two electrons less.
/// </param>
internal sealed record ListAxis(IonCatalogue Catalogue, ListScale Scale, ListScale Opposite)
{
    /// <summary>
    /// The share by which the other polarity must fit better to overrule the one that a matrix states.
    /// </summary>
    private const double LeadOverMatrix = 0.5;

    /// <summary>
    /// And one that only the user states. One that is merely assumed, or against the matrix, needs none.
    /// </summary>
    private const double LeadOverUser = 0.15;

    public bool IsPolarityContradicted => Opposite.IsSharp && Opposite.Evidence > (1 + NeededLead) * SharpEvidence;

    public bool IsPolarityConfirmed => Scale.IsSharp && (!Opposite.IsSharp || Scale.Leads(Opposite.Evidence));

    public bool IsConfirmed => Doubt is null;

    /// <summary>Why the scale is not believed, as a sentence; null where it is.</summary>
    public string? Doubt
    {
        get
        {
            if (IsPolarityContradicted)
            {
                return "ions of the other polarity fit better.";
            }

            if (!Scale.BeatsChance)
            {
                return $"known ions fit no one mass scale clearly better than chance, within {Recalibration.Reach}.";
            }

            if (!Scale.IsSharp)
            {
                return Invariant($"known ions scatter by {Scale.ScatterPpm:F0} ppm, too much to tell formulas by.");
            }

            return Scale.IsConfirmed ? null : $"an error of {Scale.ErrorText} fits, but so does another.";
        }
    }

    /// <summary>A wide fit says nothing of the polarity.</summary>
    public double SharpEvidence => Scale.IsSharp ? Scale.Evidence : 0;

    private double NeededLead { get; init; }

    /// <param name="peaks">The sample.</param>
    /// <param name="choice">The ions.</param>
    /// <param name="polarity">Unknown takes the one that fits better, or else positive.</param>
    /// <param name="accuracy">What is known of the scatter.</param>
    /// <param name="work">Gives the threads.</param>
    public static ListAxis Find(
        SearchedPeaks peaks, IonChoice choice, Polarity polarity, MassAccuracy accuracy, Work work)
    {
        var coated = choice with { Matrix = choice.Matrix ?? AttachingMetals.Find(peaks, work) };
        var isNegative = polarity == Polarity.Negative;
        var stated = Fit(coated, isNegative ? Polarity.Negative : Polarity.Positive);

        // Adducts that were given for one sign say nothing of the other.
        var usual = polarity == Polarity.Unknown ? coated : coated with { Adducts = null };
        var other = Fit(usual, isNegative ? Polarity.Positive : Polarity.Negative);

        var axis = stated with { Opposite = other.Scale };
        if (polarity == Polarity.Unknown)
        {
            return axis.IsPolarityContradicted ? other with { Opposite = stated.Scale } : axis;
        }

        if (peaks.Matrix.Polarity == Polarity.Unknown)
        {
            return axis with { NeededLead = LeadOverUser };
        }

        return axis with { NeededLead = polarity == peaks.Matrix.Polarity ? LeadOverMatrix : 0 };

        ListAxis Fit(IonChoice ions, Polarity sign)
        {
            var catalogue = IonCatalogue.Gather(ions, sign, peaks.Background.Range);
            var scale = new ListScaleSearch(peaks.Background, catalogue, accuracy).Find(work);
            return new ListAxis(catalogue, scale, ListScale.Nothing);
        }
    }
}
