using System.Collections.Concurrent;
using System.ComponentModel.DataAnnotations;

namespace SampleApp.Shop;

public sealed record OrderLine(int PlantId, [property: Range(1, 99)] int Quantity);

public sealed record Order(
    [property: Required, StringLength(80)] string Name,
    [property: Required, EmailAddress] string Email,
    [property: Required, StringLength(200)] string Address,
    bool Gift,
    [property: Required, MinLength(1)] List<OrderLine> Lines
);

public sealed record Receipt(int Number, decimal Total);

/// <summary>Keeps orders in memory, where a real shop has a database.</summary>
public sealed class OrderBook
{
    private readonly ConcurrentDictionary<int, Order> orders = new();
    private int lastNumber = 1000;

    /// <summary>Null when a line names a plant that we do not sell.</summary>
    public Receipt? Place(Order order)
    {
        var prices = order.Lines.Select(line => Catalog.Find(line.PlantId)?.Price * line.Quantity).ToList();
        if (prices.Contains(null))
            return null;
        var number = Interlocked.Increment(ref lastNumber);
        orders[number] = order;
        return new(number, prices.Sum() ?? 0);
    }
}
