using SampleApp.Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
builder.Services.AddValidation();
builder.Services.AddProblemDetails();
builder.Services.AddSingleton<OrderBook>();

var app = builder.Build();
app.UsePathBase(app.Configuration["PathBase"]);
app.UseSigPro();
app.MapShop();
app.MapRazorPages();
app.Run();
