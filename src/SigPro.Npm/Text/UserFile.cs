using System.Text;
using System.Text.Json.Nodes;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Files;
using SigPro.Compiler.Core.Text;

namespace SigPro.Npm.Text;

/// <summary>A text file that the user may have edited, in whichever encoding it was saved.</summary>
internal sealed class UserFile(string path, string text, bool hasByteOrderMark = false)
{
    private readonly SourceText source = new(FilePath.FromSystem(path), text);

    public string Path { get; } = path;

    public string Text => source.Text;

    /// <summary>The file, or null if there is none.</summary>
    public static UserFile? Read(string path)
    {
        if (!File.Exists(path))
            return null;
        byte[] bytes;
        try
        {
            bytes = File.ReadAllBytes(path);
        }
        catch (Exception error) when (PackageException.IsDiskFault(error))
        {
            throw new PackageException(
                FileErrors.Unreadable,
                $"The file cannot be read. {error.Message}",
                place: PackageException.PlaceOf(path)
            );
        }
        var bag = new DiagnosticBag();
        var decoded = TextDecoder.Decode(FilePath.FromSystem(path), bytes, bag) ?? throw FirstFault(bag);
        return new(path, decoded.Text, bytes is [0xEF, 0xBB, 0xBF, ..]);
    }

    public UserFile WithText(string newText) => new(Path, newText, hasByteOrderMark);

    /// <summary>Always UTF-8, which is all that npm reads.</summary>
    public byte[] ToBytes() => Encoding.UTF8.GetBytes(hasByteOrderMark ? $"\uFEFF{Text}" : Text);

    public JsonObject ParseObject(int errorNumber)
    {
        if (JsonValues.ParseObject(Encoding.UTF8.GetBytes(Text)) is { } parsed)
            return parsed;
        // The slower parser knows where a syntax error is.
        var place = ParseWithPlaces().Place;
        throw new PackageException(errorNumber, "The file must hold a JSON object, such as {}.", place: place);
    }

    public JsonItem ParseWithPlaces()
    {
        var bag = new DiagnosticBag();
        return JsonFile.Parse(source, bag) ?? throw FirstFault(bag);
    }

    /// <summary>The place of the member that these keys lead to, or of the nearest one above it that exists.</summary>
    public Place Locate(params string[] keys)
    {
        var place = new Place(source.Path);
        var item = ParseWithPlaces();
        foreach (var key in keys)
        {
            if (item[key] is not { } member)
                break;
            item = member;
            place = member.KeyPlace;
        }
        return place;
    }

    private static PackageException FirstFault(DiagnosticBag bag)
    {
        var fault = bag.ToList()[0];
        return new(fault.Number, fault.Message, fault.Hint, fault.Place);
    }
}
