using MsiPS.Engine.Compounds.Metaspace;
using MsiPS.Engine.Evidence;
using MsiPS.Engine.Evidence.Lists;

namespace MsiPS.Engine.Compounds;

/// <summary>Makes the rows of an annotation, with the scores that serve only for reading and comparing.</summary>
internal sealed class AnnotationRows
{
    private readonly Annotation annotation;
    private readonly AnnotationSearch search;
    private readonly double[] metaspaceAxis;
    private readonly double metaspaceWidthDa;

    private AnnotationRows(Annotation annotation)
    {
        this.annotation = annotation;
        search = new AnnotationSearch
        {
            Source = Matrix,
            ListName = annotation.List.Name,
            SearchedCount = annotation.Axis.Catalogue.Asked.Count(),
            MainPeakCount = annotation.Peaks.Background.MainPeaks.Length,
            Polarity = annotation.Axis.Catalogue.Polarity,
            Tolerance = annotation.Tolerance,
            ResolvingPower = annotation.Patterns.ResolvingPowerAt(annotation.MiddleMz),
            IsAxisConfirmed = annotation.IsAxisConfirmed,
            MassError = annotation.ErrorText,
            MaximumQValue = annotation.Options.MaximumQValue,
            NamedCount = annotation.Named.Count(),
        };

        // METASPACE does not recalibrate, so its scores stay on the matrix's own axis wherever its window allows.
        var error = annotation.Scale.Error;
        var isFarOff = error.LargestPpm(Matrix.Mz[0], Matrix.Mz[^1]) > MetaspaceTolerancePpm(annotation.MiddleMz) / 2;
        metaspaceAxis = isFarOff ? Array.ConvertAll(Matrix.Data.Mz, error.Corrected) : Matrix.Data.Mz;

        var measuredPower = MetaspacePattern.ReferenceMz / Matrix.Data.PeakWidth?.At(MetaspacePattern.ReferenceMz);
        var power = annotation.Options.ResolvingPower ?? measuredPower ?? MetaspacePattern.UsualResolvingPower;
        metaspaceWidthDa = MetaspacePattern.WidthDa(power);
    }

    private PeakMatrix Matrix => annotation.Matrix;

    public static AnnotationSearch Make(Annotation annotation, Work work)
    {
        var maker = new AnnotationRows(annotation);
        MatchedPeak[] matches = [.. annotation.Options.IncludesUnnamed ? annotation.Matches : annotation.Named];
        var matrix = annotation.Matrix;
        var grid = ChaosGrid.Lay(matrix);
        var newCheck = IsotopeScorer.ChecksFor(matrix);

        var rows = new IonAnnotation[matches.Length][];
        Scorers NewScorers() => new(new MetaspaceScorer(matrix, maker.metaspaceAxis, grid), newCheck());
        work.For("Scoring names", rows.Length, NewScorers, (i, scorers) => rows[i] = maker.RowsOf(matches[i], scorers));
        maker.search.Rows = [.. rows.SelectMany(ofIon => ofIon)];
        return maker.search;
    }

    private double MetaspaceTolerancePpm(double mz) =>
        annotation.Accuracy.GivenPpm(mz) ?? Math.Max(MetaspaceScorer.UsualTolerancePpm, annotation.Tolerance.Value);

    private IonAnnotation[] RowsOf(MatchedPeak match, Scorers scorers)
    {
        var ion = annotation.Peaks.Joined.IonOf(match.Peak);
        var mz = annotation.Peaks.Mz[match.Peak];
        var isotopes = new IsotopeScorer(Matrix, scorers.Isotopes, ion, Matrix.DaltonsAt(mz, annotation.Tolerance))
        {
            ResolvingPower = annotation.Patterns.ResolvingPowerAt(mz),
        };
        return [.. match.Candidates.Select((candidate, index) =>
        {
            var listed = candidate.Ion;
            var atoms = listed.Atoms;
            var names = new CompoundNames(listed.Compounds);
            var pattern = MetaspacePattern.Compute(atoms, listed.Adduct.Charge, metaspaceWidthDa);
            var scores = scorers.Metaspace.Score(pattern, MetaspaceTolerancePpm(mz));
            return new IonAnnotation(search, ion)
            {
                Names = names.Names,
                Id = names.Ids,
                Class = names.Classes,
                Formula = listed.Molecule.ToString(),
                Adduct = listed.Adduct.ToString(),
                TheoreticalMz = listed.Mz,
                CalibratedMz = annotation.Scale.Error.Corrected(mz),
                IsotopeScore = isotopes.Score(atoms, listed.Adduct.Charge),
                Score = candidate.Probability,
                QValue = match.QValue,
                Rank = index + 1,
                CandidateCount = match.Candidates.Length,
                Chaos = scores.Chaos,
                Spectral = scores.Spectral,
                Spatial = scores.Spatial,
                Peaks = PeaksOf(listed, match.Peak),
            };
        })];
    }

    private AnnotatedPeak[] PeaksOf(ListedIon listed, int peak)
    {
        var pattern = annotation.Patterns.Compute(listed);
        var sightings = annotation.Patterns.Find(pattern, peak).Peaks;
        var joined = annotation.Peaks.Joined;
        return [.. pattern.Peaks.Select((computed, i) =>
        {
            var expected = computed.Abundance / pattern.Peaks[pattern.Monoisotopic].Abundance;
            return sightings[i].Peak is { } found
                ? new AnnotatedPeak(computed.Mz, expected, joined.IonOf(found), joined.Ratio(found, peak))
                : new AnnotatedPeak(computed.Mz, expected, Ion: null, Observed: 0);
        })];
    }

    private sealed record Scorers(MetaspaceScorer Metaspace, IsotopeCheck Isotopes);
}
