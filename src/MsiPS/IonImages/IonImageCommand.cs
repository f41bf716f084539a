using MsiPS.Engine.IonImages.Representations;

namespace MsiPS.Commands;

/// <summary>A cmdlet that turns ion images into vectors.</summary>
public abstract class IonImageCommand : PeakMatrixCommand
{
    /// <summary>
    /// The standard deviation, in pixels, of the Gaussian filter for Smoothed and Neural images; 0 for none. By default 2, and less in an image
    /// under 32 pixels long.
    /// </summary>
    [Parameter, ValidateRange(0.0, 50.0)]
    public double? Smoothing { get; set; }

    private protected RepresentationOptions Options { get; private set; } = new();

    /// <summary>The representation that the parameters ask for, if any.</summary>
    private protected abstract IonImageRepresentation? Kind { get; }

    private protected override void Prepare()
    {
        RefuseUnless(Kind is not (IonImageRepresentation.Regular or IonImageRepresentation.MedianThreshold), "-Representation Smoothed or Neural", nameof(Smoothing));
        Options = new() { Kind = Kind, Smoothing = Smoothing };
    }

    private protected Representation Represent(PeakMatrix matrix, Work work) => Representation.Of(matrix, Options, work);

    /// <summary>Refuses parameters that would have no effect.</summary>
    private protected void RefuseUnless(bool isMet, string condition, params string[] parameters)
    {
        if (!isMet && parameters.FirstOrDefault(IsBound) is { } parameter)
        {
            throw new MsiException("ParametersConflict", ErrorKind.InvalidArgument, $"-{parameter} works only with {condition}. Use that, or leave -{parameter} out.");
        }
    }
}
