using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.MatrixPeaks.Identification;

namespace MsiPS.Commands;

/// <summary>A cmdlet that searches for the clusters of a MALDI or LDI matrix.</summary>
public abstract class MatrixSearchCommand : ClusterScoringCommand
{
    /// <summary>Null for Auto.</summary>
    private MatrixChoice? choice;

    /// <summary>
    /// The matrix: Auto for the preset that the data support, a chemical formula, or a preset: Ag, Au, Pt, DHB, sDHB
    /// (super-DHB), CHCA, DAN, 9AA, Norharmane, SA (sinapinic acid), DHAP, NEDC, THAP, 3-HPA, 2-AA, HABA, Dithranol,
    /// DCTB, DPH, CMBT, MBT, PNA or NHHC.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = SearchSet)]
    [ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string Matrix { get; set; } = "";

    /// <summary>
    /// The adducts, such as H, Na, '-H' or '[M+2H]2+', in place of the usual ones and their salts. A metal's bare
    /// clusters are always searched.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet), ValidateNotNull]
    public string[]? Adduct { get; set; }

    /// <summary>
    /// The formulas of which a cluster may lose one, such as H2O or CO2, in place of the usual losses. @() allows none.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet), ValidateNotNull]
    public string[]? NeutralLoss { get; set; }

    /// <summary>
    /// The numbers of matrix molecules or atoms in a cluster, such as 1..10, in place of the usual ones.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet)]
    [NumberList(wholeNumbers: true), ValidateNotNullOrEmpty, ValidateRange(1, 1000)]
    public int[]? Size { get; set; }

    /// <summary>
    /// The signed charges, such as 1, 2 or -1; single charges by default. A compound takes one adduct for each charge.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet)]
    [NumberList(wholeNumbers: true), ValidateNotNullOrEmpty, ValidateRange(-20, 20)]
    public int[]? Charge { get; set; }

    /// <summary>
    /// Positive or Negative; the file's by default. Where that is unknown, the matrix's usual one is assumed, with a
    /// warning; Auto tries both.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet)]
    public Polarity Polarity { get; set; }

    /// <summary>
    /// Evidence (the default) suits every matrix and gives q-values. Published is the rule of Baquer 2020, which was
    /// made for silver.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet)]
    public MatrixRule Rule { get; set; }

    /// <summary>The largest share of false clusters that the evidence rule accepts; 0.05 by default.</summary>
    [Parameter(ParameterSetName = SearchSet), ValidateRange(0.0, 1.0)]
    public double MaximumQValue { get; set; } = MatrixSearchOptions.DefaultMaximumQValue;

    /// <summary>
    /// A present cluster's Score is above this. By default 0.65 under the published rule, and 0 under the evidence
    /// rule.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet), ValidateRange(0.0, 1.0)]
    public double? MinimumScore { get; set; }

    private protected override MatrixSearchOptions Options =>
        base.Options with { Rule = Rule, MaximumQValue = MaximumQValue, MinimumScore = MinimumScore };

    private protected override void Prepare()
    {
        if (ParameterSetName != SearchSet)
        {
            return;
        }

        if (Rule == MatrixRule.Published)
        {
            RefuseParameterOfOtherRule(nameof(MaximumQValue), MatrixRule.Evidence);
        }
        else
        {
            RefuseParameterOfOtherRule(nameof(OverlapThreshold), MatrixRule.Published);
        }

        if (MatrixNames.IsAuto(Matrix))
        {
            RefuseFormsOfUnknownMatrix();
            return;
        }

        RefuseChargesOfWrongSign();
        choice = new MatrixChoice(Matrix, ListText.Phrases(Adduct), ListText.Phrases(NeutralLoss))
        {
            Sizes = Size,
            Charges = Charge,
            Polarity = Polarity,
        };
    }

    private protected MatrixSearch Search(PeakMatrix matrix, Work work) => choice is null
        ? MatrixIdentification.SearchAny(matrix, Polarity, Options, work)
        : MatrixIdentification.SearchNamed(matrix, choice, Options, work);

    private void RefuseParameterOfOtherRule(string parameter, MatrixRule itsRule)
    {
        if (IsBound(parameter))
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                $"-{parameter} belongs to -Rule {itsRule}. Choose that rule, or leave it out.");
        }
    }

    private void RefuseFormsOfUnknownMatrix()
    {
        string[] forms = [nameof(Adduct), nameof(NeutralLoss), nameof(Size), nameof(Charge)];
        if (forms.FirstOrDefault(IsBound) is { } parameter)
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                $"-{parameter} describes the clusters of one matrix. Name it in place of Auto, or leave that out.");
        }
    }

    private void RefuseChargesOfWrongSign()
    {
        if (Charge is null)
        {
            return;
        }

        var sign = Polarity switch
        {
            Polarity.Positive => 1,
            Polarity.Negative => -1,
            _ => Math.Sign(Charge[0]),
        };
        if (Charge.Any(charge => charge * sign <= 0))
        {
            throw new MsiException(
                "ChargeInvalid",
                ErrorKind.InvalidArgument,
                "Give charges that are not 0 and all have the polarity's sign, as in 1, 2 or -1, -2.");
        }
    }
}
