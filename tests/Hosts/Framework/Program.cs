using System.Management.Automation;
using System.Reflection;
using MsiPS.FrameworkHost;

// Arguments: the module's net472 folder, the folder of the colonies' data, and a folder to write to.
var model = Assembly.LoadFrom(Path.Combine(args[0], "MsiPS.Model.dll"));
var engine = Assembly.LoadFrom(Path.Combine(args[0], "Dependencies", "MsiPS.Engine.dll"));
AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
    request.Name == model.FullName ? model : request.Name == engine.FullName ? engine : null;

var loader = Assembly.LoadFrom(Path.Combine(args[0], "MsiPS.Loader.dll")).GetExportedTypes().Single();
((IModuleAssemblyInitializer)Activator.CreateInstance(loader)).OnImport();
MainJob.Run(args[1], args[2]);
