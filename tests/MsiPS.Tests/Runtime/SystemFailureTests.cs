namespace MsiPS.Tests.Runtime;

public sealed class SystemFailureTests
{
    [Theory, InlineData(0), InlineData(1), InlineData(2)]
    public void A_library_that_does_not_fit_is_no_fault_of_the_file_or_of_MsiPS(int kind)
    {
        Exception[] failures =
        [
            new MissingMethodException("Method not found: 'System.ReadOnlySpan`1<Byte> Field()'."),
            new TypeInitializationException("Png", new TypeLoadException("Could not load 'Span`1'.")),
            new FileLoadException("Operation is not supported. (Exception from HRESULT: 0x80131515)"),
        ];

        var error = SystemFailures.Explain(failures[kind], "'a.csv'");
        Assert.Equal("LibraryConflict", error.ErrorId);
        Assert.Contains("-NoProfile", error.Message, StringComparison.Ordinal);
        Assert.Contains("Unblock-File", error.Message, StringComparison.Ordinal);
    }
}
