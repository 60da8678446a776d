using Microsoft.AspNetCore.Http;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Development;
using SigPro.Compiler.Projects;
using SigPro.DevServer.Guards;
using SigPro.DevServer.Hosting;
using SigPro.DevServer.Proxy;

namespace SigPro.DevServer.Serving;

/// <summary>Decides who answers a request to the dev server.</summary>
/// <param name="session">The project and its tabs.</param>
/// <param name="backends">Where the rest goes.</param>
/// <param name="appKey">What a request of the app carries.</param>
/// <param name="host">The name that the server listens on, if it was given one.</param>
internal sealed class DevRouter(DevSession session, Backends backends, Secret appKey, string? host)
{
    private readonly SourceEndpoint sources = new(session);
    private readonly ToolEndpoint tool = new(session);

    public async Task Answer(HttpContext context)
    {
        await session.Started;
        var request = context.Request;
        var settings = session.Project.Settings;
        var isFromApp = appKey.Matches(request.Headers[AppLink.KeyHeader]);
        var path = RequestPath.Of(context);
        var basePath = isFromApp ? "/" : settings.BasePath;
        var relative = RequestPath.Under(basePath, path);
        var prefix = FilePath
            .ToUrl(Uri.UnescapeDataString(isFromApp ? request.Headers[AppLink.PrefixHeader].ToString() : basePath))
            .TrimEnd('/');
        var own = new DevRequest(context, relative ?? "", prefix, isFromApp);
        var isForTool = relative?.StartsWith(DevUrls.Own[1..], StringComparison.Ordinal) ?? false;

        if (!HostGuard.Allows(request.Host, settings.Project.Config.AllowedHosts.Append(host ?? "localhost")))
        {
            // The app's own files and endpoints are not ours to refuse. Its page is, and it shows our reason there.
            var isOurs = isForTool || (relative == SitePages.Index && sources.FindPage(SitePages.Index) is not null);
            await (isFromApp && !isOurs ? Pass(context) : HostGuard.Refuse(context));
        }
        else if (isForTool)
        {
            if (!await tool.TryAnswer(own) && !await sources.TryAnswer(own))
                await Responses.NotFound(context);
        }
        else if (!isFromApp && Backends.RuleFor(settings.Project.Config, request) is { } rule)
            await backends.Follow(context, rule);
        else if (!isFromApp && relative == "" && await TryBackendsHome(context, settings.Project))
            return;
        else if (relative is not null && await sources.TryAnswer(own))
            return;
        else if (isFromApp)
            await Pass(context);
        else if (!SitePages.TryRedirectToBase(context, basePath, path))
            await AnswerForeign(own, relative, settings);
    }

    private static Task Pass(HttpContext context)
    {
        context.Response.StatusCode = StatusCodes.Status404NotFound;
        context.Response.Headers[AppLink.PassHeader] = "1";
        return Task.CompletedTask;
    }

    // Without an index.html, the root is like any other path of the backend.
    private async Task<bool> TryBackendsHome(HttpContext context, Project project) =>
        sources.FindPage(SitePages.Index) is not null
        && await backends.TrySendHome(context, project.Config, () =>
            session.Reload("the backend has a start page of its own")
        );

    private async Task AnswerForeign(DevRequest request, string? relative, DevSettings settings)
    {
        var context = request.Context;
        var project = settings.Project;
        var mayBeRoute = await SitePages.MayBeRoute(
            context.Request,
            settings.BasePath,
            backends.HasBackend(project.Config),
            session.ReadRoutes
        );
        var index = mayBeRoute ? sources.FindPage(SitePages.Index) : null;
        var outcome = await backends.Send(context, project.Config, index is null ? Fallback.None : Fallback.Index);
        if (outcome == Forwarded.Answered)
            return;

        // While the backend does not compile, a page that may be one of its own stands in for it and shows the overlay.
        var standsIn = mayBeRoute && outcome == Forwarded.Unreachable && backends.RunsBackend;
        if (standsIn)
            session.ReloadWhenBackendRecovers();
        if (index is not null)
            await sources.SendPage(request, index);
        else if (standsIn)
            await Responses.Text(
                context,
                StatusCodes.Status502BadGateway,
                DevPage.Blank(project, request.Prefix),
                Responses.Html
            );
        else if (relative == "" && outcome == Forwarded.NotFound)
            await Responses.Text(
                context,
                StatusCodes.Status404NotFound,
                "The project has no index.html, and no backend."
            );
        else
            await backends.Explain(context, project.Config, outcome);
    }
}
