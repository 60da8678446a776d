using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.FileProviders;
using SigPro.AspNetCore.Production;

namespace SigPro.AspNetCore.Development;

/// <summary>
/// Serves the files that were put in wwwroot since the build. ASP.NET Core does that with a catch-all endpoint for GET.
/// Routing runs once before <c>UsePathBase</c>, and there that endpoint turns every POST under the base into a 405.
/// </summary>
internal static class AddedFiles
{
    private const string EndpointOffSetting = "DisableStaticAssetNotFoundRuntimeFallback";

    /// <summary>Call it before <c>MapStaticAssets</c>. False when the app has made its own choice.</summary>
    public static bool TurnOffEndpoint(IConfiguration configuration)
    {
        if (configuration[EndpointOffSetting] is not null)
            return false;
        configuration[EndpointOffSetting] = "true";
        return true;
    }

    public static void UseAddedFiles(this IApplicationBuilder app, IFileProvider webRoot)
    {
        var types = new FileExtensionContentTypeProvider();
        app.Use(
            async (context, next) =>
            {
                await next(context);

                var request = context.Request;
                var isUnanswered =
                    context.GetEndpoint() is null
                    && context.Response is { HasStarted: false, StatusCode: StatusCodes.Status404NotFound };
                if (!isUnanswered || !(HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method)))
                    return;

                var path = request.Path.Value ?? "";
                if (types.TryGetContentType(path, out var type) && webRoot.GetFileInfo(path) is { Exists: true } file)
                    await PublicFiles.Send(context, file, type, tag: null);
            }
        );
    }
}
