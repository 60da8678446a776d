using SigPro.Compiler.Core.Files;

namespace SigPro.Compiler.Sources.Assets;

/// <summary>The kinds of file that an import takes as an asset, with their types for data URLs.</summary>
internal static class MediaTypes
{
    public static string? Of(string path) =>
        FilePath.Extension(path) switch
        {
            ".png" or ".apng" or ".gif" or ".webp" or ".avif" or ".bmp" or ".jxl" => Named("image", path),
            ".jpg" or ".jpeg" or ".jfif" => "image/jpeg",
            ".svg" => "image/svg+xml",
            ".ico" or ".cur" => "image/x-icon",
            ".woff" or ".woff2" or ".ttf" or ".otf" => Named("font", path),
            ".eot" => "application/vnd.ms-fontobject",
            ".mp4" or ".webm" => Named("video", path),
            ".mov" => "video/quicktime",
            ".ogg" or ".wav" or ".flac" or ".aac" or ".opus" => Named("audio", path),
            ".mp3" => "audio/mpeg",
            ".m4a" => "audio/mp4",
            ".vtt" or ".csv" => Named("text", path),
            ".txt" => "text/plain",
            ".pdf" or ".wasm" or ".xml" or ".zip" => Named("application", path),
            ".webmanifest" => "application/manifest+json",
            ".glb" => "model/gltf-binary",
            ".gltf" => "model/gltf+json",
            _ => null,
        };

    private static string Named(string family, string path) => $"{family}/{FilePath.Extension(path)[1..]}";
}
