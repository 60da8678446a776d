using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace SigPro.Npm.Tests;

public sealed class RegistryTests : IAsyncDisposable
{
    private const string Secret = "s3cret-value";

    private readonly TestRegistry registry = new TestRegistry().Publish("util@1.0.0").Publish("@acme/ui@1.0.0");
    private readonly TestRegistry other = new();

    private string Host => registry.Address.Authority;

    public async ValueTask DisposeAsync()
    {
        await registry.DisposeAsync();
        await other.DisposeAsync();
    }

    [Fact]
    public async Task The_registry_comes_from_the_variable_the_project_the_user_or_the_default_in_that_order()
    {
        using var user = new User(null);
        var missing = await User.Fails(PackageErrors.NoRegistry, user.Add("util"));
        Assert.Contains("\nregistry=", missing.Hint, StringComparison.Ordinal);

        async Task AssertAsks(string feed)
        {
            registry.Requests.Clear();
            await user.Add("util");
            Assert.Equal($"/{feed}/util", registry.Requests.First().Path);
        }
        user.DefaultRegistry = $"{registry.Address}default-feed/";
        await AssertAsks("default-feed");
        user.Write("../home/.npmrc", $"; mine\r\nregistry = \"{registry.Address}user-feed\" # no slash\r\n");
        await AssertAsks("user-feed");
        File.WriteAllText(
            user.PathOf(".npmrc"),
            $"registry=nonsense\nregistry={registry.Address}project-feed/",
            Encoding.Unicode
        );
        await AssertAsks("project-feed");
        user.Variables["NPM_CONFIG_REGISTRY"] = $"{registry.Address}variable-feed/";
        await AssertAsks("variable-feed");
    }

    [Theory]
    [InlineData("//HOST/:_authToken=${TOKEN}", "Bearer s3cret-value")]
    [InlineData("//HOST/:_auth=bWU6czNjcmV0LXZhbHVl", "Basic bWU6czNjcmV0LXZhbHVl")]
    [InlineData(
        "//HOST/:username=me\n//HOST/:_password=\"czNjcmV0LXZhbHVl\"\n//HOST/:email=unused\nalways-auth=true",
        "Basic bWU6czNjcmV0LXZhbHVl"
    )]
    [InlineData("@acme:registry=http://me:${TOKEN}@HOST/", "Basic bWU6czNjcmV0LXZhbHVl")]
    public async Task A_scope_has_its_registry_and_only_that_gets_the_credential(string settings, string header)
    {
        other.Publish("open@1.0.0");
        using var user = new User(other);
        user.Variables["TOKEN"] = Secret;
        user.Write(
            ".npmrc",
            $"@acme:registry={registry.Address}\n//unused.invalid/:_authToken=${{UNSET}}\n{settings.Replace("HOST", Host, StringComparison.Ordinal)}"
        );

        var output = (await user.Sigpro("add", "@acme/ui", "open")).Succeeded();

        Assert.Equal([header, header], registry.Requests.Select(request => request.Authorization));
        Assert.Equal([null, null], other.Requests.Select(request => request.Authorization));
        Assert.DoesNotContain(
            Secret,
            output + user.Read("package-lock.json") + user.Read("node_modules/.package-lock.json"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_redirect_carries_no_credential_to_another_port_or_path()
    {
        registry.Intercept = context => Redirect(context, "/my-feed/util", $"{other.Address}hop");
        other.Intercept = context => Redirect(context, "/hop", $"{registry.Address}my-feed-too/feed/util");
        using var user = new User(null);
        user.Write(".npmrc", $"registry={registry.Address}my-feed/\n//{Host}/my-feed/:_authToken={Secret}");
        await user.Add("util");
        Assert.Equal(
            [
                ("/my-feed/util", $"Bearer {Secret}"),
                ("/my-feed-too/feed/util", null),
                ("/my-feed/util/-/util-1.0.0.tgz", $"Bearer {Secret}"),
            ],
            registry.Requests
        );
        Assert.Equal([("/hop", null)], other.Requests);
    }

    [Fact]
    public async Task No_error_and_no_lock_file_shows_a_credential()
    {
        var dist = registry.DocumentOf("util")["versions"]!["1.0.0"]!["dist"]!;
        dist["tarball"] = $"{dist["tarball"]}?signature={Secret}";
        using var user = new User(registry);
        await user.Add("util");
        Assert.Null(user.Locked["node_modules/util"]!["resolved"]);

        registry.Publish("inpath@1.0.0").DocumentOf("inpath")["versions"]!["1.0.0"]!["dist"]!["tarball"] =
            $"{registry.Address}{Secret}/gone.tgz";
        user.Write(".npmrc", $"//{Host}/:_authToken={Secret}");
        Assert.Contains(
            "/***/gone.tgz",
            (await User.Fails(PackageErrors.NotFound, user.Add("inpath"))).Message,
            StringComparison.Ordinal
        );

        registry.Intercept = context => Answer(context, 401);
        user.Variables.Remove("npm_config_registry");
        foreach (
            var line in new[]
            {
                $"//{Host}/:_authToken={Secret}",
                $"//{Host}/:_authToken={Secret}é",
                $"//{Host}/:_authToken={Secret}${{UNSET}}",
                $"//{Host}/:username=me\n//{Host}/:_password={Secret}",
                $"registry=http://me:{Secret}@{Host}/",
                $"registry=ftp://me:{Secret}@{Host}/",
            }
        )
        {
            user.Write(".npmrc", $"registry={registry.Address}\n{line}");
            var error = await Assert.ThrowsAsync<PackageException>(() => user.Add("@acme/ui"));
            Assert.Contains(error.Number, new[] { PackageErrors.Refused, PackageErrors.BadSetting });
            Assert.DoesNotContain(Secret, error.ToDiagnostic("").Format(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task Requests_go_through_the_proxy_with_its_password_unless_the_host_is_exempt()
    {
        // A proxy gets plain HTTP requests whole, so a registry that asks for a password can stand in for one.
        other.Publish("proxied@1.0.0").Intercept = context =>
        {
            context.Response.Headers.ProxyAuthenticate = "Basic";
            return context.Request.Headers.ProxyAuthorization == "Basic bWU6czNjcmV0LXZhbHVl"
                ? Task.FromResult(false)
                : Answer(context, 407);
        };
        using var user = new User(registry);
        user.Write(".npmrc", $"proxy=http://me:{Secret}@{other.Address.Authority}");
        await user.Add("proxied");
        Assert.Empty(registry.Requests);

        user.Variables["NO_PROXY"] = "other.invalid, 127.0.0.1";
        await user.Add("util");
        Assert.Equal(2, registry.Requests.Count);
    }

    [Fact]
    public async Task A_certificate_of_the_users_own_authority_is_trusted_only_when_it_is_named()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=test", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var created = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        using var certificate = X509CertificateLoader.LoadPkcs12(created.Export(X509ContentType.Pfx), null);
        await using var secure = new TestRegistry(certificate).Publish("util@1.0.0");
        using var user = new User(secure);

        Assert.Contains(
            "cafile",
            (await User.Fails(PackageErrors.Unreachable, user.Add("util"))).Hint,
            StringComparison.Ordinal
        );
        user.Write("ca.pem", certificate.ExportCertificatePem());
        user.Write(".npmrc", "cafile=ca.pem");
        await user.Add("util");

        secure.Intercept = context => Redirect(context, "/@acme/ui", $"{registry.Address}@acme/ui");
        Assert.Contains(
            "not secure",
            (await User.Fails(PackageErrors.Unreachable, user.Add("@acme/ui"))).Message,
            StringComparison.Ordinal
        );
        Assert.Empty(registry.Requests);
    }

    [Fact]
    public async Task A_busy_server_a_cut_download_and_a_stalled_one_are_tried_again()
    {
        registry.Intercept = async context =>
        {
            var count = registry.Requests.Count;
            if (count <= 2)
                return await Answer(context, count == 1 ? 503 : 429);
            if (count is not (4 or 5))
                return false;
            context.Response.ContentLength = 100_000;
            await context.Response.WriteAsync("the start");
            if (count == 4)
                context.Abort();
            await Task.Delay(Timeout.Infinite, context.RequestAborted).ContinueWith(_ => { }, TaskScheduler.Default);
            return true;
        };
        using var user = new User(registry);
        user.Write(".npmrc", "fetch-timeout=2000\nfetch-retries=8");
        await user.Add("util");
        Assert.Equal("util@1.0.0", user.Installed());

        registry.Intercept = context => Answer(context, 500);
        Assert.Contains(
            "status 500",
            (await User.Fails(PackageErrors.Unreachable, user.Add("@acme/ui"))).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Archives_are_downloaded_side_by_side_with_progress()
    {
        var names = Enumerable.Range(0, 6).Select(index => $"p{index}").ToArray();
        foreach (var name in names)
            registry.Publish($"{name}@1.0.0");
        int Downloads() => registry.Requests.Count(request => request.Path.EndsWith(".tgz", StringComparison.Ordinal));
        registry.Intercept = async context =>
        {
            await Wait.Until(() => Downloads() is 0 or >= 6, () => "all downloads to be under way");
            return false;
        };
        using var user = new User(registry);
        await user.Add(names);
        Assert.Contains("Installing 6/6", user.Said);
    }

    [Fact]
    public async Task The_cache_serves_another_project_when_the_registry_is_down_and_mends_itself()
    {
        using var user = new User(registry);
        await user.Add("util");
        File.WriteAllText(Directory.GetFiles(user.PathOf("../cache/archives")).Single(), "damaged");
        user.DeleteNodeModules();
        await user.Installer.Install();

        registry.Intercept = context =>
        {
            context.Abort();
            return Task.FromResult(true);
        };
        registry.Requests.Clear();
        user.DeleteNodeModules();
        await user.Installer.Install();
        Assert.Empty(registry.Requests);

        Directory.Delete(user.PathOf(""), recursive: true);
        Directory.CreateDirectory(user.PathOf(""));
        await user.Add("util");
        Assert.Equal("util@1.0.0", user.Installed());
        Assert.Contains("may be out of date", Assert.Single(user.Warnings).Message, StringComparison.Ordinal);
        await User.Fails(PackageErrors.Unreachable, user.Add("@acme/ui"));
    }

    [Fact]
    public async Task A_lock_file_of_another_registry_is_served_by_the_users_own_where_it_can_be()
    {
        other.Publish("private@1.0.0").Publish("util@1.0.0");
        using var user = new User(other);
        await user.Add("private", "util");
        var archive = await new HttpClient().GetByteArrayAsync($"{other.Address}util/-/util-1.0.0.tgz");
        registry.Publish(new() { ["name"] = "util", ["version"] = "1.0.0" }, archive);
        user.Variables["npm_config_registry"] = registry.Address.AbsoluteUri;
        user.Variables["SIGPROTOOL_CACHE"] = user.PathOf("../new-cache");
        user.DeleteNodeModules();
        other.Requests.Clear();

        await user.Installer.InstallFrozen();
        Assert.Equal("/private/-/private-1.0.0.tgz", Assert.Single(other.Requests).Path);
    }

    [Fact]
    public async Task An_archive_at_an_unusual_address_is_found_without_that_address_in_the_lock_file()
    {
        var archive = Tarball.Of(("package.json", """{"name":"odd","version":"1.0.0"}"""));
        registry.Publish(new() { ["name"] = "odd", ["version"] = "1.0.0" }, archive);
        registry.DocumentOf("odd")["versions"]!["1.0.0"]!["dist"]!["tarball"] =
            $"{registry.Address}moved-feed/odd/-/odd-1.0.0.tgz";
        registry.Intercept = context =>
            context.Request.Path == "/odd/-/odd-1.0.0.tgz" ? Answer(context, 404) : Task.FromResult(false);
        using var user = new User(registry);
        user.Write(".npmrc", "omit-lockfile-registry-resolved=true");
        await user.Add("odd", $"direct@{registry.Address}util/-/util-1.0.0.tgz");
        user.Variables["SIGPROTOOL_CACHE"] = user.PathOf("../new-cache");
        user.DeleteNodeModules();
        await user.Installer.InstallFrozen();
        Assert.Equal("direct@1.0.0 odd@1.0.0", user.Installed());
    }

    [Fact]
    public async Task An_optional_package_whose_archive_is_gone_is_left_out_with_what_needs_it()
    {
        registry.Publish("extra@1.0.0", "'dependencies': {'gone': '1'}").Publish("gone@1.0.0");
        registry.Intercept = context =>
            context.Request.Path == "/gone/-/gone-1.0.0.tgz" ? Answer(context, 404) : Task.FromResult(false);
        using var user = new User(registry, "'dependencies': {'util': '1'}, 'optionalDependencies': {'extra': '1'}");
        await user.Installer.Install();
        Assert.Equal(("util@1.0.0", true), (user.Installed(), user.Locked.ContainsKey("node_modules/gone")));
        Assert.Contains("is optional", Assert.Single(user.Warnings).Message, StringComparison.Ordinal);
        await User.Fails(PackageErrors.NotFound, user.Add("gone"));
    }

    [Fact]
    public async Task A_sign_in_page_is_not_taken_for_a_package()
    {
        registry.Intercept = async context =>
        {
            await context.Response.WriteAsync("<html>Sign in</html>");
            return true;
        };
        using var user = new User(registry);
        await User.Fails(PackageErrors.Refused, user.Add("util"));
    }

    private static Task<bool> Answer(HttpContext context, int status)
    {
        context.Response.StatusCode = status;
        return Task.FromResult(true);
    }

    private static Task<bool> Redirect(HttpContext context, string from, string to)
    {
        var isMatch = Uri.UnescapeDataString(context.Request.Path.Value!) == from;
        if (isMatch)
            context.Response.Redirect(to);
        return Task.FromResult(isMatch);
    }
}
