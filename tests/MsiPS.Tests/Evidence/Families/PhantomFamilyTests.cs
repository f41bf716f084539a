using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.Evidence.Families;

public class PhantomFamilyTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(MassAnalyzer.TimeOfFlight, "DHB", false)]
    [InlineData(MassAnalyzer.TimeOfFlight, "Ag", false)]
    [InlineData(MassAnalyzer.Orbitrap, "CHCA", false)]
    [InlineData(MassAnalyzer.Orbitrap, "DHB", false)]
    [InlineData(MassAnalyzer.TimeOfFlight, "DHB", true)]
    [InlineData(MassAnalyzer.Orbitrap, "DHB", true)]
    public void Finds_the_isotope_peaks_and_nothing_else(MassAnalyzer analyzer, string matrixName, bool asSevenMeans)
    {
        var phantom = new Phantom(new() { Width = 28, Height = 21, Analyzer = analyzer, Matrix = matrixName });
        var (matrix, ionOfColumn) = PhantomMatrix.Create(phantom, new Work(), minimumFrequency: 0.05);
        var species = Array.ConvertAll(ionOfColumn, phantom.SourceOf);

        var members = IonFamilies.Find(asSevenMeans ? MeansOfBands(matrix, 7) : matrix, new Work());

        var score = RoleScore.Count(
            members,
            IonRole.Isotope,
            member => species[member.Ion] == species[member.Parent],
            ion => Array.IndexOf(species, species[ion]) < ion);
        output.WriteLine($"{analyzer} {matrixName} {asSevenMeans}: {score}");
        Assert.InRange(score.Precision, 0.95, 1);
        Assert.InRange(score.Recall, 0.85, 1);
        Assert.DoesNotContain(members, member => member.Role is IonRole.Twin or IonRole.SideLobe);
    }

    [Fact]
    public void Gives_the_same_rows_for_any_pixel_order_thread_count_and_storage()
    {
        var matrix = PhantomMatrix.Create(new Phantom(new() { Width = 60, Height = 45 }), new Work()).Matrix;
        int[] backwards = [.. Enumerable.Range(0, matrix.PixelCount).Reverse()];
        var reversed = new PeakMatrix(matrix.Data with
        {
            Columns = [.. matrix.Values().Select(values => new MemoryColumn(values.At(backwards)))],
            Positions = matrix.Data.Positions.Select(backwards),
        });

        var expected = IonFamilies.Find(matrix, new Work { ThreadLimit = 1 });
        var actual = IonFamilies.Find(reversed.OnDisk(), new Work { ThreadLimit = 4 });

        Assert.Contains(expected, member => member.Role == IonRole.Isotope);
        Assert.Equal(expected.Select(Facts), actual.Select(Facts));

        static object Facts(IonFamilyMember row) => (row.Role, row.ParentMz, row.Ratio, row.Correlation, row.QValue);
    }

    /// <summary>A bare table of the mean spectra of runs of pixels.</summary>
    private static PeakMatrix MeansOfBands(PeakMatrix matrix, int count)
    {
        var values = matrix.Values();
        var size = matrix.PixelCount / count;
        return Matrices.Of([.. matrix.Mz], count, (band, ion) => values[ion].Skip(band * size).Take(size).Average());
    }
}
