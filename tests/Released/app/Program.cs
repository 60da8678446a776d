var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();

var app = builder.Build();
app.UsePathBase("/notes");
app.UseRouting();
app.UseSigPro(options =>
{
    options.ServerPaths.Add("/reports");
    options.Nonce = _ => "fixed";
    options.UseDevServer = false;
});
app.MapRazorPages();
app.Run();
