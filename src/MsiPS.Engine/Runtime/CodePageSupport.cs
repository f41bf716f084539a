namespace MsiPS.Engine.Runtime;

internal static class CodePageSupport
{
    /// <summary>.NET Framework knows the Windows code pages by itself; current .NET must be told of them.</summary>
    public static void Register()
    {
#if !NETFRAMEWORK
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
#endif
    }
}
