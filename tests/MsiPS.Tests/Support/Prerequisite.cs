namespace MsiPS.Tests.Support;

internal static class Prerequisite
{
    /// <summary>Skips the test where something that it needs is absent, except in CI, where it fails.</summary>
    public static void Require(bool isPresent, string what)
    {
        Assert.False(!isPresent && Environment.GetEnvironmentVariable("CI") == "true", $"{what} is absent, and CI needs it.");
        Assert.SkipUnless(isPresent, $"{what} is absent.");
    }
}
