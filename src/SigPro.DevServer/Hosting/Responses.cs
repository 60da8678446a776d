using System.Text;
using Microsoft.AspNetCore.Http;

namespace SigPro.DevServer.Hosting;

/// <summary>
/// The answers that the server gives itself. None can be read or embedded by a page of another origin.
/// </summary>
internal static class Responses
{
    public const string JavaScript = "text/javascript; charset=utf-8";
    public const string Css = "text/css; charset=utf-8";
    public const string Html = "text/html; charset=utf-8";
    public const string Json = "application/json; charset=utf-8";
    public const string PlainText = "text/plain; charset=utf-8";

    public const string Revalidate = "no-cache";
    public const string Immutable = "max-age=31536000, immutable";

    public static bool IsRead(this HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    public static void Describe(HttpResponse response, string contentType, string cacheControl)
    {
        response.ContentType = contentType;
        response.Headers.CacheControl = cacheControl;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    public static Task Text(HttpContext context, int status, string text, string contentType = PlainText)
    {
        context.Response.StatusCode = status;
        Describe(context.Response, contentType, "no-store");
        return Write(context, Encoding.UTF8.GetBytes(text));
    }

    public static Task NotFound(HttpContext context) => Text(context, StatusCodes.Status404NotFound, "Not found.");

    /// <summary>Sends content that <paramref name="hash"/> stands for, or 304 to a browser that has it.</summary>
    public static Task Content(
        HttpContext context,
        byte[] bytes,
        string hash,
        string contentType,
        string cacheControl = Revalidate
    )
    {
        var tag = $"\"{hash}\"";
        Describe(context.Response, contentType, cacheControl);
        context.Response.Headers.ETag = tag;
        if (context.Request.Headers.IfNoneMatch != tag)
            return Write(context, bytes);
        context.Response.StatusCode = StatusCodes.Status304NotModified;
        return Task.CompletedTask;
    }

    private static async Task Write(HttpContext context, byte[] bytes)
    {
        context.Response.ContentLength = bytes.Length;
        if (!HttpMethods.IsHead(context.Request.Method))
            await context.Response.BodyWriter.WriteAsync(bytes);
    }
}
