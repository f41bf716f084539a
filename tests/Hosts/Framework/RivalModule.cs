using System.Reflection;
using System.Reflection.Emit;

namespace MsiPS.FrameworkHost;

/// <summary>A module that was imported earlier, and answers every request for System.Memory with its own.</summary>
/// <remarks>
/// Mono ignores versions, and so never asks the handlers. They are asked here as .NET Framework does: in order, until
/// one answers.
/// </remarks>
internal static class RivalModule
{
    private const string OlderMemory =
        "System.Memory, Version=4.0.1.2, Culture=neutral, PublicKeyToken=cc7b13ffcd2ddd51";

    private static readonly Assembly OwnCopy = Empty("RivalMemory, Version=1.0.0.0");

    public static void Import() => AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
        request.Name == OlderMemory ? OwnCopy : null;

    /// <summary>The copies that our CsvHelper, the rival's own CsvHelper and an unknown asker get.</summary>
    public static IEnumerable<string> Answers(string edition)
    {
        var ours = Assembly.LoadFrom(Path.Combine(edition, "Dependencies", "CsvHelper.dll"));
        Assembly[] requesters = [ours, Empty("CsvHelper, Version=30.0.0.0"), null];
        return requesters.Select(requester => Ask(requester).GetName().Name);
    }

    private static Assembly Ask(Assembly requester)
    {
        var field = typeof(AppDomain).GetField("AssemblyResolve", BindingFlags.Instance | BindingFlags.NonPublic);
        var handlers = ((Delegate)field.GetValue(AppDomain.CurrentDomain)).GetInvocationList();
        return handlers
            .Select(handler => ((ResolveEventHandler)handler)(null, new ResolveEventArgs(OlderMemory, requester)))
            .First(answer => answer is not null);
    }

    private static AssemblyBuilder Empty(string name) =>
        AssemblyBuilder.DefineDynamicAssembly(new AssemblyName(name), AssemblyBuilderAccess.Run);
}
