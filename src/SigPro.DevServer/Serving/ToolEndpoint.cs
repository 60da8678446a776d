using Microsoft.AspNetCore.Http;
using SigPro.Compiler.Core;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.Development;
using SigPro.Compiler.Development.Hot;
using SigPro.Compiler.Projects;
using SigPro.Compiler.Sources.Scripts;
using SigPro.DevServer.Hosting;

namespace SigPro.DevServer.Serving;

/// <summary>What the hot-reload client and the app's tag helpers ask of the server.</summary>
internal sealed class ToolEndpoint(DevSession session)
{
    private const string SocketPath = "@sigpro/socket";

    private DevProject Project => session.Project;

    public async Task<bool> TryAnswer(DevRequest request)
    {
        var context = request.Context;
        var answer = request.Path switch
        {
            "@sigpro/session" when context.Request.IsRead() => DescribeSession(context),
            SocketPath => session.Sockets.Accept(context, message => Workers.RunAsync(() => Reply(message))),
            "@sigpro/entry" when request.IsFromApp && HttpMethods.IsPost(context.Request.Method) => AddEntry(request),
            "@sigpro/routes" when request.IsFromApp && HttpMethods.IsPost(context.Request.Method) => ListRoutes(
                context
            ),
            _ => null,
        };
        if (answer is not null)
            await answer;
        return answer is not null;
    }

    private async Task DescribeSession(HttpContext context)
    {
        var stamp = await Workers.RunAsync(Project.Stamp);
        var json = $$"""{"socket":"{{SocketPath}}?token={{session.Sockets.Token.Value}}","stamp":"{{stamp}}"}""";
        await Responses.Text(context, StatusCodes.Status200OK, json, Responses.Json);
    }

    private async Task ListRoutes(HttpContext context)
    {
        var routes = (await session.ReadRoutes()).Select(route => Json.Quote(route));
        await Responses.Text(context, StatusCodes.Status200OK, $"[{string.Join(',', routes)}]", Responses.Json);
    }

    private string? Reply(string message) =>
        HotRequests.Answer(
            message,
            HashOf,
            url => Project.Find(url) is { } node ? Project.ScriptOf(node) : null,
            Project.Project.Root,
            fault => session.Report([fault]),
            session.Sockets.Broadcast
        );

    private string? HashOf(string url)
    {
        if (Project.Find(url) is null)
            Project.Complete();
        if (Project.Find(url) is not { } node)
            return null;
        if (node.Key.Role == DevRole.Package)
            return Project.Packages.Serve(url)?.Hash;
        var body = (node.IsWanted ? node.Compiled?.Body : null) ?? Project.BodyOf(node);
        return node.Compiled is { IsGone: false } ? body?.Hash : null;
    }

    private async Task AddEntry(DevRequest request)
    {
        var name = request.Context.Request.Query["file"].ToString();
        var path = Project.Workspace.PathOf(name);
        var fault =
            Project.Workspace.Files.Kind(path) != FileKind.File
                ? $"There is no file \"{name}\" in {Project.Project.Root}."
            : !Project.Project.FileTypes.Is(path, FileTraits.Script | FileTraits.Style)
                ? $"\"{name}\" is neither a script nor a style sheet."
            : null;
        if (fault is not null)
            await Responses.Text(request.Context, StatusCodes.Status404NotFound, fault);
        else
        {
            var tags = await Workers.RunAsync(() =>
                TagsOf(DevKey.OfEntry(path, Project.Workspace.Kinds), request.Prefix)
            );
            await Responses.Text(request.Context, StatusCodes.Status200OK, tags, Responses.Json);
        }
    }

    private string TagsOf(DevKey key, string prefix)
    {
        var entry = Project.AddEntry(key);
        var client = DevUrls.Of(Project.Project, DevKey.Client);
        string List(IEnumerable<string> urls) => $"[{string.Join(',', urls.Select(url => Json.Quote(prefix + url)))}]";

        string[] own = [entry.Url];
        var (scripts, styles) = key.Role == DevRole.Sheet ? ([], own) : (own, Array.Empty<string>());
        var preloads = Project.Preloads(entry).Except([client, entry.Url]);
        return $$"""{"client":{{Json.Quote(prefix + client)}},"scripts":{{List(scripts)}},"styles":{{List(styles)}},"preloads":{{List(preloads)}}}""";
    }
}
