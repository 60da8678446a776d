using System.CommandLine;
using SigPro.Compiler;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Routes;

namespace SigPro.Cli;

internal static class RoutesCommand
{
    public static Command Create()
    {
        var root = new RootArgument();
        var asJson = new Option<bool>("--json") { Description = "Prints a JSON list of { path, file, layouts }." };
        var output = new Option<string>("--out")
        {
            Description = "Writes the module virtual:sigpro-routes to this file instead.",
            HelpName = "FILE",
        };
        var command = new Command("routes", "Lists the routes that the pages folder gives.") { root, asJson, output };
        command.SetAction(parsed =>
        {
            var bag = new DiagnosticBag();
            var context = Toolchain.Open(new(root.PathIn(parsed)), bag).Context(bag);
            var project = context.Project;
            var table = RouteTable.Scan(context);
            table.CheckFiles(context);
            if (bag.HasErrors)
                return Terminal.Report(bag);

            if (parsed.GetValue(output) is { } file)
                Terminal.WriteFile(file, table.ToModule(), bag);
            else
                Console.Out.WriteLine(parsed.GetValue(asJson) ? ToJson(project, table) : ToText(project, table));
            return Terminal.Report(bag);
        });
        return command;
    }

    private static string ToText(Project project, RouteTable table)
    {
        if (table.Routes.Count == 0)
            return $"No pages in {Terminal.Show(project.PagesDirectory)}.";
        var width = table.Routes.Max(route => route.Path.Length);
        return string.Join(
            Environment.NewLine,
            table.Routes.Select(route => $"{route.Path.PadRight(width)}  {project.NameOf(route.File)}")
        );
    }

    private static string ToJson(Project project, RouteTable table) =>
        Json.Write(
            json =>
            {
                json.WriteStartArray();
                foreach (var route in table.Routes)
                {
                    json.WriteStartObject();
                    json.WriteString("path", route.Path);
                    json.WriteString("file", project.NameOf(route.File));
                    json.WriteStartArray("layouts");
                    foreach (var layout in route.Layouts)
                        json.WriteStringValue(project.NameOf(layout));
                    json.WriteEndArray();
                    json.WriteEndObject();
                }
                json.WriteEndArray();
            },
            indented: true
        );
}
