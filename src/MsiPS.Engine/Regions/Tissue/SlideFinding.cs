namespace MsiPS.Engine.Regions.Tissue;

/// <summary>What the search found in one sample.</summary>
/// <param name="Slide">The pixels that are slide, counted within the sample; none where no slide was found.</param>
/// <param name="Doubt">The area, dropped or kept, that may have been misjudged; null where there is none.</param>
internal sealed record SlideFinding(int[] Slide, DoubtfulArea? Doubt)
{
    public static SlideFinding None { get; } = new([], null);
}

/// <summary>An area that could be slide or tissue, as a message describes it.</summary>
/// <param name="Share">Of its sample's pixels.</param>
/// <param name="Pieces">The parts of it that were measured apart from all tissue.</param>
internal sealed record DoubtfulArea(double Share, List<PixelPositions> Pieces)
{
    /// <summary>Keeps a warning to a few lines.</summary>
    private const int MostPiecesListed = 3;

    public override string ToString()
    {
        var share = Invariant($"{100 * Share:0.#}% of the pixels");
        var pieces = Pieces.Select(piece =>
            Invariant($"the piece at x {piece.X.Min()} to {piece.X.Max()}, y {piece.Y.Min()} to {piece.Y.Max()}"));
        return Pieces.Count == 0 ? share : $"{share}, with {Prose.List(pieces, MostPiecesListed)}";
    }
}
