namespace MsiPS.Commands;

/// <summary>
/// Lets a list of numbers be text, as a scheduler must pass it: '1..10', '1,2,5', or '0.01..0.20', which steps by its
/// last digit.
/// </summary>
/// <param name="wholeNumbers">Refuses fractions, which PowerShell would round in silence.</param>
internal sealed class NumberListAttribute(bool wholeNumbers = false) : ArgumentTransformationAttribute
{
    /// <summary>A range is expanded in memory, so a mistyped end must not make billions of numbers.</summary>
    private const int LongestRange = 100_000;

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var numbers = ListText.Items(inputData).SelectMany(Expand).ToArray();
        if (wholeNumbers && numbers.Any(number => number != Math.Floor(number)))
        {
            throw new ArgumentTransformationMetadataException("Give whole numbers, as in 1, 2, 5 or 1..10.");
        }

        return numbers;
    }

    private static IEnumerable<double> Expand(string item)
    {
        var ends = item.Split([".."], StringSplitOptions.None);
        if (ends.Length > 2
            || !TypedNumber.TryParse(ends.First(), out var first)
            || !TypedNumber.TryParse(ends.Last(), out var last))
        {
            throw new ArgumentTransformationMetadataException(
                $"'{item}' is neither a number nor a range such as 1..10.");
        }

        if (ends.Length == 1)
        {
            return [first.Value];
        }

        // Counting in units of the last digit keeps rounding errors from adding up.
        var scale = Math.Pow(10, Math.Max(first.Decimals, last.Decimals));
        var from = Math.Round(first.Value * scale);
        var to = Math.Round(last.Value * scale);
        var stepCount = Math.Abs(to - from);
        if (stepCount < LongestRange)
        {
            var direction = Math.Sign(to - from);
            return Enumerable.Range(0, (int)stepCount + 1).Select(step => (from + (step * direction)) / scale);
        }

        throw new ArgumentTransformationMetadataException(
            $"The range '{item}' has more than {Prose.Count(LongestRange, "step")}. Give a shorter one.");
    }
}
