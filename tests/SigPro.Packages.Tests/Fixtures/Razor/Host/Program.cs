using System.Security.Claims;
using Microsoft.AspNetCore.DataProtection;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
builder.Services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo("obj/keys"));
builder.Services.AddAuthentication().AddCookie(options => options.LoginPath = "/sign-in");

var app = builder.Build();
app.UsePathBase("/shop");
app.UseRouting();
app.UseAuthentication();
app.UseAuthorization();
app.Use(
    (context, next) =>
    {
        var nonce = context.Items["nonce"] = Guid.NewGuid().ToString("N");
        context.Response.Headers.ContentSecurityPolicy =
            $"script-src 'nonce-{nonce}' 'strict-dynamic'; style-src 'self' 'nonce-{nonce}'";
        return next(context);
    }
);
app.UseSigPro(options => options.Nonce = context => (string)context.Items["nonce"]);

app.MapGet("/sign-in", (string returnUrl) =>
    Results.SignIn(new ClaimsPrincipal(new ClaimsIdentity("Cookies")), new() { RedirectUri = returnUrl })
);
app.MapGet("/private", () => Results.LocalRedirect("~/islands?note=Signed in")).RequireAuthorization();
app.MapRazorPages();
app.Run();
