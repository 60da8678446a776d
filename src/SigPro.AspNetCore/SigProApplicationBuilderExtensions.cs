using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.StaticWebAssets;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using SigPro.AspNetCore;
using SigPro.AspNetCore.Development;
using SigPro.AspNetCore.Pages;
using SigPro.AspNetCore.Production;

namespace Microsoft.AspNetCore.Builder;

/// <summary>Adds a SigPro front end to an app.</summary>
public static class SigProApplicationBuilderExtensions
{
    /// <summary>
    /// Serves the front end: from the dev server, with hot reload, in Development, and from the bundle elsewhere. Pages
    /// that no endpoint answers get index.html. Call it after <c>UsePathBase</c> and <c>UseAuthorization</c>, and
    /// before <c>UseStaticFiles</c>.
    /// </summary>
    /// <param name="app">The app.</param>
    /// <param name="configure">Changes the settings.</param>
    /// <returns>The app.</returns>
    public static IApplicationBuilder UseSigPro(this IApplicationBuilder app, Action<SigProOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(app);
        var options = new SigProOptions();
        configure?.Invoke(options);

        var services = app.ApplicationServices;
        var environment = services.GetRequiredService<IWebHostEnvironment>();
        var configuration = services.GetRequiredService<IConfiguration>();

        // Until the app is published its bundle is under obj/, where the host looks by itself only in Development.
        if (!environment.IsDevelopment())
            StaticWebAssetsLoader.UseStaticWebAssets(environment, configuration);
        var replacesEndpoint = AddedFiles.TurnOffEndpoint(configuration);
        if (app is IEndpointRouteBuilder endpoints && environment.WebRootFileProvider is not NullFileProvider)
            endpoints.MapStaticAssets();

        IFrontEnd frontEnd = new BundledFrontEnd(environment);
        if (environment.IsDevelopment() && options.UseDevServer && DevServerLauncher.Create(services) is { } launcher)
        {
            frontEnd = new DevFrontEnd(launcher, frontEnd, services);
        }
        var feature = new SigProFeature(frontEnd, options);
        var routes = new ClientRoutes(options.ServerPaths, services);
        app.Use(next => new SigProMiddleware(next, feature, routes).Invoke);
        if (replacesEndpoint && environment.IsDevelopment())
            app.UseAddedFiles(environment.WebRootFileProvider);
        return app;
    }
}
