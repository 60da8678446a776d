using Microsoft.AspNetCore.Http;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Projects.Configuration;
using SigPro.DevServer.Files;
using SigPro.DevServer.Guards;
using SigPro.DevServer.Hosting;
using SigPro.DevServer.Proxy;
using SigPro.DevServer.Serving;

namespace SigPro.DevServer.Preview;

/// <summary>
/// Decides who answers a request to the preview server, in the dev server's order and with its guards.
/// </summary>
internal sealed class PreviewRouter(BuiltSite site, Project project, Backends backends, string? host)
{
    private readonly ProjectConfig config = project.Config;

    public async Task Answer(HttpContext context)
    {
        var request = context.Request;
        var path = RequestPath.Of(context);
        var relative = request.IsRead() ? RequestPath.Under(site.BasePath, path) : null;

        if (!HostGuard.Allows(request.Host, config.AllowedHosts.Append(host ?? "localhost")))
            await HostGuard.Refuse(context);
        else if (Backends.RuleFor(config, request) is { } rule)
            await backends.Follow(context, rule);
        else if (relative == "" && await backends.TrySendHome(context, config))
            return;
        else if (relative is not null && Find(relative) is { } file)
            await StaticFiles.Send(context, file);
        else if (!SitePages.TryRedirectToBase(context, site.BasePath, path))
        {
            var mayBeRoute = await SitePages.MayBeRoute(request, site.BasePath, backends.HasBackend(config), () =>
                new(site.Routes)
            );
            var index = mayBeRoute ? Find(SitePages.Index) : null;
            var outcome = await backends.Send(context, config, index is null ? Fallback.None : Fallback.Index);
            if (outcome != Forwarded.Answered)
                await (index is null ? backends.Explain(context, config, outcome) : StaticFiles.Send(context, index));
        }
    }

    private string? Find(string relative) =>
        SitePages
            .PagesAt(relative)
            .Select(name => StaticFiles.Find(site.Folder, name))
            .FirstOrDefault(file => file is not null);
}
