using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Sources.Assets;

/// <summary>The extensions that an import takes as an asset, with their types for data URLs.</summary>
internal static class MediaTypes
{
    public static readonly Dictionary<string, string> Binary = new()
    {
        [".png"] = "image/png",
        [".apng"] = "image/apng",
        [".gif"] = "image/gif",
        [".webp"] = "image/webp",
        [".avif"] = "image/avif",
        [".bmp"] = "image/bmp",
        [".jxl"] = "image/jxl",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".jfif"] = "image/jpeg",
        [".ico"] = "image/x-icon",
        [".cur"] = "image/x-icon",
        [".woff"] = "font/woff",
        [".woff2"] = "font/woff2",
        [".ttf"] = "font/ttf",
        [".otf"] = "font/otf",
        [".eot"] = "application/vnd.ms-fontobject",
        [".mp4"] = "video/mp4",
        [".webm"] = "video/webm",
        [".mov"] = "video/quicktime",
        [".ogg"] = "audio/ogg",
        [".wav"] = "audio/wav",
        [".flac"] = "audio/flac",
        [".aac"] = "audio/aac",
        [".opus"] = "audio/opus",
        [".mp3"] = "audio/mpeg",
        [".m4a"] = "audio/mp4",
        [".pdf"] = "application/pdf",
        [".wasm"] = "application/wasm",
        [".zip"] = "application/zip",
        [".glb"] = "model/gltf-binary",
    };

    public static readonly Dictionary<string, string> Text = new()
    {
        [".svg"] = "image/svg+xml",
        [".vtt"] = "text/vtt",
        [".csv"] = "text/csv",
        [".txt"] = "text/plain",
        [".xml"] = "application/xml",
        [".webmanifest"] = "application/manifest+json",
        [".gltf"] = "model/gltf+json",
    };

    public static string? Of(string path)
    {
        var extension = FilePath.Extension(path);
        return Binary.GetValueOrDefault(extension) ?? Text.GetValueOrDefault(extension);
    }
}
