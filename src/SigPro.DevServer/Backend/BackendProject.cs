using System.Xml;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Backend;

/// <summary>Finds the ASP.NET Core project in a folder.</summary>
internal static class BackendProject
{
    private const string WebSdk = "Microsoft.NET.Sdk.Web";

    public static string? Find(string root)
    {
        var projects = (PhysicalFileSystem.Instance.List(root) ?? [])
            .Where(entry => !entry.IsDirectory && FilePath.Extension(entry.Name) is ".csproj" or ".fsproj" or ".vbproj")
            .Select(entry => FilePath.Child(root, entry.Name))
            .Where(IsWeb)
            .Order(StringComparer.Ordinal)
            .ToList();
        return projects.Count <= 1
            ? projects.FirstOrDefault()
            : throw new StartException(
                DevErrors.CannotStartBackend,
                $"There are several ASP.NET Core projects here: {string.Join(", ", projects.Select(FilePath.Name))}.",
                "Name one under \"backend\" in sigpro.json, or pass --no-backend."
            );
    }

    private static bool IsWeb(string project)
    {
        try
        {
            using var file = File.OpenRead(project);
            using var xml = XmlReader.Create(file);
            while (xml.Read())
            {
                if (xml.NodeType != XmlNodeType.Element)
                    continue;
                var sdks = (xml.LocalName == "Sdk" ? xml.GetAttribute("Name") : xml.GetAttribute("Sdk")) ?? "";
                if (
                    sdks.Split([';', '/'], StringSplitOptions.TrimEntries)
                        .Contains(WebSdk, StringComparer.OrdinalIgnoreCase)
                )
                    return true;
            }
            return false;
        }
        catch (Exception error) when (error is XmlException or IOException or UnauthorizedAccessException)
        {
            // MSBuild says best what is wrong with it.
            return true;
        }
    }
}
