namespace MsiPS.Tests.Support;

internal static class Prerequisite
{
    /// <summary>Skips the test where something that it needs is absent, except in CI, where it fails.</summary>
    public static void Require(bool isPresent, string what)
    {
        var isCi = Environment.GetEnvironmentVariable("CI") == "true";
        Assert.False(isCi && !isPresent, $"{what} is absent, and CI needs it.");
        Assert.SkipUnless(isPresent, $"{what} is absent.");
    }
}
