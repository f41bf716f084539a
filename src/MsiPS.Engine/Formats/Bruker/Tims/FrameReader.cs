using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>What the readers of the three kinds of block share.</summary>
internal abstract class FrameReader(TimsStore store) : SpectrumReader
{
    /// <summary>
    /// An index may pass the stated number of samples by this share, since only a few files showed that none does.
    /// </summary>
    private const double IndexSlack = 0.01;

    private bool hasWarned;

    protected TimsStore Store => store;

    protected BlockDecoder Decoder { get; } = new(store.Blocks);

    /// <summary>Every index of a sound frame is below it.</summary>
    protected int IndexLimit { get; } = 1 + (int)((1 + IndexSlack) * store.Run.SampleCount);

    protected MsiException Damaged(Frame frame, string fault) => store.Blocks.Damaged(frame, fault);

    /// <summary>
    /// Compares the decoded intensities with the totals that the instrument stored, as whole numbers.
    /// </summary>
    /// <param name="frame">Has the stored totals.</param>
    /// <param name="sum">Of the decoded intensities.</param>
    /// <param name="maximum">Likewise.</param>
    /// <param name="roundingOfSum">How far the rounding of single intensities can have moved their sum.</param>
    protected void CheckTotals(Frame frame, double sum, double maximum, double roundingOfSum)
    {
        // Above 2^24, float32 rounds by more than one count.
        const double floatPrecision = 1e-6;

        // A total that is not stored is NaN, and passes.
        var isSumOff = Math.Abs(sum - frame.StoredSum) >= roundingOfSum + Math.Max(1, floatPrecision * sum);
        var isMaximumOff = Math.Abs(maximum - frame.StoredMaximum) >= Math.Max(1, floatPrecision * maximum);
        if (hasWarned || !(isSumOff || isMaximumOff || !double.IsFinite(sum)))
        {
            return;
        }

        hasWarned = true;
        store.Work.Warn(
            "FrameTotalsMismatch",
            $"In '{store.Run.Path}', the intensities of at least one frame do not give the sum and the maximum that "
            + "the instrument stored for it. The folder is damaged, or of a variant that MsiPS misreads: "
            + "copy it again, or export it as imzML.");
    }
}
