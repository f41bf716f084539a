using MsiPS.Engine.Regions.Tissue;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Scenes.Tissue;

namespace MsiPS.Tests.Regions;

/// <summary>Runs the tissue search on a random scene.</summary>
internal static class TissueTrial
{
    public static TissueScore Score(TissueScene scene, bool knowsMatrix)
    {
        var work = new Work { ThreadLimit = 1 };
        var matrix = knowsMatrix ? WithoutIons(scene.Matrix, scene.MatrixIons) : scene.Matrix;
        var isTissue = TissueFinder.OnTissue(matrix, work, knowsMatrix);
        return TissueScore.Judge(scene, isTissue, work.Warnings.Any(warning => warning.Id == "OffTissueUncertain"));
    }

    /// <summary>As after a removal of matrix peaks that found these ions.</summary>
    public static PeakMatrix WithoutIons(PeakMatrix matrix, int[] ions)
    {
        var data = matrix.Data with { RemovedColumns = AsAcquired.RemovedWith(matrix, ions, new Work()) };
        return new PeakMatrix(data).WithIons([.. matrix.AllIons().Except(ions)]);
    }
}
