using System.Management.Automation;
using System.Reflection;
using MsiPS.FrameworkHost;

// Arguments: the module's net472 folder, the folder of the colonies' data, a folder for the results, a gzipped peak
// table, and a folder for the listings of values.
var edition = args[0];
var model = Assembly.LoadFrom(Path.Combine(edition, "MsiPS.Model.dll"));
var engine = Assembly.LoadFrom(Path.Combine(edition, "Dependencies", "MsiPS.Engine.dll"));
Assembly[] ours = [model, engine];
AppDomain.CurrentDomain.AssemblyResolve += (_, request) => Array.Find(ours, each => each.FullName == request.Name);
RivalModule.Import();

var loader = Assembly.LoadFrom(Path.Combine(edition, "MsiPS.Loader.dll")).GetExportedTypes().Single();
((IModuleAssemblyInitializer)Activator.CreateInstance(loader)).OnImport();
MainJob.Run(data: args[1], destination: args[2], gzippedTable: args[3], listings: args[4]);
File.WriteAllLines(Path.Combine(args[4], "resolver.txt"), RivalModule.Answers(edition));
