namespace MsiPS.Tests.Support;

internal static class Expect
{
    /// <summary>Asserts that the action fails with our error of this id, whose message has each phrase.</summary>
    public static void Error(string errorId, Action action, params string[] phrases)
    {
        var error = Assert.Throws<MsiException>(action);
        Assert.True(errorId == error.ErrorId, $"Expected {errorId}, but got {error.ErrorId}: {error.Message}");
        Assert.All(phrases, phrase => Assert.Contains(phrase, error.Message, StringComparison.Ordinal));
    }

    public static string[] WarningIds(this Work work) => [.. work.Warnings.Select(warning => warning.Id)];
}
