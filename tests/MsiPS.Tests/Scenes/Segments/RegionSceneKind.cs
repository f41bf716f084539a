namespace MsiPS.Tests.Scenes.Segments;

public enum RegionSceneKind
{
    /// <summary>2 to 10 tissues.</summary>
    Plain,

    /// <summary>2 to 4 tissues, and a lesion of 1% of the pixels with ten tenfold markers.</summary>
    Lesion,

    /// <summary>2 to 4 tissues, crossed by a winding layer that is one or two pixels thick.</summary>
    ThinLayer,

    /// <summary>2 to 4 tissues that differ so little that single pixels cannot be told apart.</summary>
    Faint,

    /// <summary>2 to 4 tissues in each of 2 to 6 animals, which differ by 15% in every ion.</summary>
    Study,

    /// <summary>Two kinds of cells, mixed at random.</summary>
    Scattered,

    /// <summary>One tissue, whose ions vary smoothly by up to 30%.</summary>
    OneTissue,

    /// <summary>One tissue, whose ions change steadily from left to right.</summary>
    Gradient,

    /// <summary>A whole <see cref="Scene"/>, with slide, lesions, isotope peaks and the faults of a run.</summary>
    Acquisition,
}
