namespace SampleApp.Shop;

/// <summary><paramref name="Shape"/> and <paramref name="Hue"/> tell the front end how to draw it.</summary>
public sealed record Plant(
    int Id,
    string Name,
    string Latin,
    decimal Price,
    string Light,
    string Water,
    bool PetSafe,
    string Shape,
    int Hue,
    string Story
);

public sealed record DeliveryZone(string Name, decimal Price, decimal FreeFrom, string Time);

public static class Catalog
{
    public static IReadOnlyList<Plant> Plants { get; } =
    [
        new(
            1,
            "Boston fern",
            "Nephrolepis exaltata",
            18,
            "Shade",
            "Twice a week",
            true,
            "frond",
            20,
            "Arching fronds that fill a shelf in one summer. Happiest in a bathroom, where the air is never dry."
        ),
        new(
            2,
            "Snake plant",
            "Dracaena trifasciata",
            22,
            "Shade",
            "Once a month",
            false,
            "blade",
            45,
            "Upright, slow and close to unkillable. Leave it for a long holiday and it will not have noticed."
        ),
        new(
            3,
            "Money plant",
            "Pilea peperomioides",
            14,
            "Bright",
            "Once a week",
            true,
            "coin",
            200,
            "Round leaves on thin stalks, and a steady supply of offshoots to give away. Turn it weekly to keep it even."
        ),
        new(
            4,
            "Rubber plant",
            "Ficus elastica",
            34,
            "Bright",
            "Once a week",
            false,
            "broad",
            345,
            "Thick, glossy leaves on a stem that reaches the ceiling in a few years, if you let it."
        ),
        new(
            5,
            "Aloe",
            "Aloe vera",
            12,
            "Sun",
            "Once a month",
            false,
            "rosette",
            30,
            "A windowsill classic that stores its own water. Plant it in gritty soil, and then mostly leave it alone."
        ),
        new(
            6,
            "Parlour palm",
            "Chamaedorea elegans",
            26,
            "Shade",
            "Once a week",
            true,
            "palm",
            265,
            "Soft, feathery and content in a dim corner. It has been cheering up hallways for over a century."
        ),
        new(
            7,
            "Prayer plant",
            "Maranta leuconeura",
            19,
            "Bright",
            "Twice a week",
            true,
            "bush",
            160,
            "Its leaves lie flat by day and fold upward at dusk. Give it rainwater if your tap runs hard."
        ),
        new(
            8,
            "Zebra haworthia",
            "Haworthiopsis attenuata",
            9,
            "Sun",
            "Once a month",
            true,
            "rosette",
            215,
            "A neat rosette that stays small enough for a desk. A good first plant, and a good twentieth."
        ),
    ];

    public static IReadOnlyList<DeliveryZone> Zones { get; } =
    [
        new("In town", 4, 30, "Same day, by bike"),
        new("Mainland", 7, 60, "Two working days"),
        new("Islands", 15, 120, "Within a week"),
    ];

    public static Plant? Find(int id) => Plants.FirstOrDefault(plant => plant.Id == id);
}
