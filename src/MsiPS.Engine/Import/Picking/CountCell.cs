namespace MsiPS.Engine.Import.Picking;

/// <summary>One of <see cref="CountCells"/>. Its values are in ions.</summary>
internal struct CountCell
{
    /// <summary>Its number if no gap had been cut short, from 0 for the first count.</summary>
    public long Place;

    /// <summary>The sum of every count's m/z.</summary>
    public double MzSum;

    public float Counts;

    /// <summary>The counts around it, weighted by a Gaussian of height 1.</summary>
    public float Smoothed;

    /// <summary>What it would count, on average, without any peak. Set only where it counted something.</summary>
    public float Background;
}
