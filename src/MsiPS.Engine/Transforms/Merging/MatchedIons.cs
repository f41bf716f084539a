using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Transforms.Merging;

/// <summary>The ions of several samples, put on one mass scale and matched.</summary>
/// <param name="Inputs">With their m/z on that scale.</param>
/// <param name="Errors">What was taken off each input's m/z.</param>
/// <param name="Ions">Ascending.</param>
internal sealed record MatchedIons(MergeInput[] Inputs, MassError[] Errors, CommonIon[] Ions)
{
    /// <param name="asMeasured">Each on its own scale.</param>
    /// <param name="tolerance">Null for the widest of their own.</param>
    /// <param name="work">Takes the errors, and the warnings of what still does not match.</param>
    public static MatchedIons Find(MergeInput[] asMeasured, MassTolerance? tolerance, Work work)
    {
        MergeChecks.RefuseMixedPolarities(asMeasured);
        var daltonsAt = MergeInput.WidestDaltons(asMeasured, tolerance);
        var scale = new StudyScale(Array.ConvertAll(asMeasured, input => input.Matrix), daltonsAt, work);
        MassError[] errors = [.. asMeasured.Select((_, i) => scale.ErrorOf(i) ?? MassError.None)];
        MergeInput[] inputs = [.. asMeasured.Select((input, i) => input.Without(errors[i]))];
        if (!scale.IsOneList)
        {
            var described = inputs.Select((input, i) => $"{input.Name}: {scale.ErrorOf(i)?.ToString() ?? "no fit"}");
            work.Record("MassErrors", string.Join("; ", described));
        }

        var ions = new CommonAxis([.. inputs.Select(input => input.Matrix.Data.Mz)], daltonsAt).Match(work);
        MergeChecks.CheckMatches(inputs, scale, ions, daltonsAt, work);
        return new MatchedIons(inputs, errors, ions);
    }
}
