using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>Warns where the samples of a merge were divided by different things.</summary>
/// <param name="daltonsAt">The merge's tolerance at an m/z.</param>
internal sealed class NormalizationCheck(Func<double, double> daltonsAt)
{
    public void Check(MergeInput[] inputs, Work work)
    {
        var parts = inputs.SelectMany(input => input.Origins(), (input, origin) => new Part(input.Matrix, origin))
            .ToList();
        if (parts.Find(part => !AreAlike(parts[0], part)) is { } other)
        {
            work.Warn(
                "NormalizationDiffers",
                $"'{parts[0].Name}' and '{other.Name}' were not normalised alike, so their intensities cannot be "
                + "compared. Merge first, then normalise.");
        }
    }

    private bool AreAlike(Part one, Part other)
    {
        if (one.Origin.Normalization is not { } ours || other.Origin.Normalization is not { } theirs)
        {
            return one.Origin.Normalization is null && other.Origin.Normalization is null;
        }

        return ours.Method == theirs.Method
            && ours.ReferenceMz.Length == theirs.ReferenceMz.Length
            && ours.ReferenceMz.Select((mz, i) => AreOneIon(one, mz, other, theirs.ReferenceMz[i])).All(isOne => isOne);
    }

    /// <summary>
    /// Two m/z that just miss each other are one ion on two mass scales, which has a warning of its own. They are two
    /// ions where a sample has both.
    /// </summary>
    private bool AreOneIon(Part one, double mz, Part other, double otherMz)
    {
        var isNear = Math.Abs(mz - otherMz) <= MergeChecks.NearMissFactor * daltonsAt(mz);
        return isNear && !HasSecondIon(one, mz, otherMz) && !HasSecondIon(other, otherMz, mz);
    }

    /// <summary>Whether a sample has an ion at another's reference m/z that is not its own reference.</summary>
    private bool HasSecondIon(Part part, double ownMz, double otherMz)
    {
        var axis = part.Matrix.Data.Mz;
        var nearest = axis[MzSearch.Nearest(axis, otherMz)];
        var isAtOther = Math.Abs(nearest - otherMz) <= daltonsAt(otherMz);
        var isOwn = nearest == axis[MzSearch.Nearest(axis, ownMz)] && Math.Abs(nearest - ownMz) <= daltonsAt(ownMz);
        return isAtOther && !isOwn;
    }

    private sealed record Part(PeakMatrix Matrix, Origin Origin)
    {
        public string Name => Origin.Samples[0];
    }
}
