using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Projects.Configuration;
using SigPro.Compiler.Projects.Resolution;

namespace SigPro.Compiler.Projects;

/// <summary>Reads sigpro.json and the env files into a <see cref="Project"/>.</summary>
internal static class ProjectReader
{
    /// <summary>
    /// Always gives a project: where a setting is wrong, the bag has the error and the default applies.
    /// </summary>
    public static Project Read(ProjectOptions options, FileTypes fileTypes, FileTree files, DiagnosticBag bag)
    {
        var root = files.RealPath(options.Root);
        if (options.FileSystem.List(root) is null)
            bag.Error(ConfigErrors.MissingRoot, new(options.Root), "There is no such folder.");
        var written = ConfigReader.Read(files, root, bag);
        var config = options.Configure?.Invoke(written) ?? written;
        var mode = options.Mode ?? (options.IsDev ? "development" : "production");
        var baseUrl = NormalizeBase(options.Base ?? config.Base ?? options.DefaultBase);
        var variables = EnvVariables.Read(files, root, mode, options.Variables ?? EnvVariables.OfProcess(), bag);
        var env = new Dictionary<string, string>(variables) { ["MODE"] = mode, ["BASE_URL"] = baseUrl };
        return new()
        {
            Root = root,
            Config = config,
            IsDev = options.IsDev,
            Mode = mode,
            Base = baseUrl,
            Defines = new(env, options.IsDev, config.Define),
            FileTypes = fileTypes,
        };
    }

    private static string NormalizeBase(string text)
    {
        if (text is "" or "." or "./")
            return "./";
        var start = Resolver.IsUrl(text) || text.StartsWith('/') ? text : $"/{text}";
        return start.EndsWith('/') ? start : $"{start}/";
    }
}
