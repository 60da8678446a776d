using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Sources.Assets;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Files;

/// <summary>Files that go to the browser as they are on disk.</summary>
internal static class StaticFiles
{
    private static readonly Lazy<FileExtensionContentTypeProvider> Types = new(() => new());

    /// <summary>
    /// The file at a checked, relative path in a folder. Each name must be in its folder's listing, so no other
    /// spelling finds it, and no link may lead out of the folder.
    /// </summary>
    public static string? Find(string folder, string relative)
    {
        var path = FilePath.Child(folder, relative);
        // Most requests are not for these files. A name with accents may be spelled another way on disk, which only a
        // listing shows.
        if (Ascii.IsValid(relative) && !File.Exists(path))
            return null;
        var files = new FileTree(PhysicalFileSystem.Instance, folder);
        if (files.Kind(path) != FileKind.File)
            return null;
        var real = files.RealPath(path);
        return FilePath.IsInside(files.RealPath(folder), real) ? real : null;
    }

    /// <summary>Answers conditional and range requests too, which video needs.</summary>
    public static async Task Send(HttpContext context, string path, string cacheControl = Responses.Revalidate)
    {
        FileStream file;
        try
        {
            file = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            await Responses.NotFound(context);
            return;
        }

        var type = ContentType(path);
        var tag = new EntityTagHeaderValue(
            $"\"{File.GetLastWriteTimeUtc(file.SafeFileHandle).Ticks:x}-{file.Length:x}\""
        );
        Responses.Describe(context.Response, type, cacheControl);
        await TypedResults.Stream(file, type, entityTag: tag, enableRangeProcessing: true).ExecuteAsync(context);
    }

    public static string ContentType(string path) =>
        FilePath.Extension(path) switch
        {
            ".js" or ".mjs" => Responses.JavaScript,
            ".css" => Responses.Css,
            ".json" or ".map" => Responses.Json,
            ".txt" => Responses.PlainText,
            _ => MediaTypes.Of(path)
                ?? (Types.Value.TryGetContentType(path, out var type) ? type : "application/octet-stream"),
        };
}
