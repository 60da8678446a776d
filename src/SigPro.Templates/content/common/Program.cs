var builder = WebApplication.CreateBuilder(args);
var app = builder.Build();

// Set PathBase to "/shop", in appsettings.json or the environment, to serve the same build under that path.
app.UsePathBase(app.Configuration["PathBase"]);
app.UseSigPro();

Forecast[] week = [new("Monday", 18, "Sunny"), new("Tuesday", 14, "Showers"), new("Wednesday", 16, "Cloudy")];
app.MapGet("/api/forecast", () => week);
app.MapGet("/api/forecast/{day}", (string day) =>
    Array.Find(week, forecast => forecast.Day == day) is { } found ? Results.Ok(found) : Results.NotFound()
);

app.Run();

internal sealed record Forecast(string Day, int Celsius, string Summary);
