namespace SampleApp.Shop;

public static class ShopEndpoints
{
    public static void MapShop(this IEndpointRouteBuilder app)
    {
        var api = app.MapGroup("/api");
        api.MapGet("/plants", () => Catalog.Plants);
        api.MapGet("/plants/{id:int}", (int id) =>
            Catalog.Find(id) is { } plant ? Results.Ok(plant) : Results.NotFound()
        );
        api.MapPost("/orders", (Order order, OrderBook book) =>
            book.Place(order) is { } receipt
                ? Results.Ok(receipt)
                : Results.ValidationProblem(
                    new Dictionary<string, string[]> { ["Lines"] = ["A plant in your basket is no longer sold."] }
                )
        );
    }
}
