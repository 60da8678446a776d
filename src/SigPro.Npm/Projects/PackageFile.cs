using System.Text.Json.Nodes;
using SigPro.Compiler.Core.Diagnostics;
using SigPro.Npm.Disk;
using SigPro.Npm.Specs;
using SigPro.Npm.Text;

namespace SigPro.Npm.Projects;

/// <summary>The package.json of a local project. An edit rewrites the lists that it changes and no other byte.</summary>
internal sealed class PackageFile
{
    /// <summary>The lists of dependencies. Where a package is in two, the first is the one that counts.</summary>
    public static readonly string[] Sections =
    [
        "devDependencies",
        "optionalDependencies",
        "dependencies",
        "peerDependencies",
    ];

    private readonly string? savedText;

    private PackageFile(UserFile file, string? savedText)
    {
        File = file;
        this.savedText = savedText;
        Manifest = new(file.ParseObject(PackageErrors.BadManifest));
        foreach (var section in Sections)
            Check(section);
    }

    public UserFile File { get; private set; }

    public Manifest Manifest { get; }

    public bool Exists => savedText is not null;

    public string Folder => Path.GetDirectoryName(File.Path)!;

    /// <summary>The name that the folder alone would give the package.</summary>
    public string FolderName =>
        Path.GetFileName(Path.GetDirectoryName(Folder)) is ['@', ..] scope
            ? $"{scope}/{Path.GetFileName(Folder)}"
            : Path.GetFileName(Folder);

    public IEnumerable<string> DependencyNames =>
        Sections.SelectMany(Manifest.Section).Select(dependency => dependency.Name);

    /// <summary>The folder's package.json, or a new one that is not saved yet.</summary>
    public static PackageFile Read(string folder)
    {
        var path = Path.Combine(folder, "package.json");
        return UserFile.Read(path) is { } file ? new(file, file.Text) : new(new(path, "{}\n"), null);
    }

    public string? SpecOf(string name) => SectionOf(name) is { } section ? Manifest.Json[section].Text(name) : null;

    public Place Locate(string name) =>
        Exists && SectionOf(name) is { } section ? File.Locate(section, name) : PackageException.PlaceOf(File.Path);

    /// <summary>Lists a dependency. One that is listed already stays in its list, unless it is to be a dev dependency.</summary>
    public void Set(string name, string spec, bool isDev)
    {
        var section = isDev ? "devDependencies" : SectionOf(name) ?? "dependencies";
        if (section == "devDependencies")
        {
            Edit("dependencies", name, null);
            Edit("optionalDependencies", name, null);
        }
        Edit(section, name, spec);
    }

    public void Remove(string name)
    {
        foreach (var section in Sections.Append("peerDependenciesMeta"))
            Edit(section, name, null);
    }

    /// <summary>Writes the edits to the disk, if there are any.</summary>
    public void Save()
    {
        if (savedText is not null ? File.Text != savedText : Manifest.Json.Count > 0)
            SafeFiles.Write(File.Path, File.ToBytes());
    }

    private string? SectionOf(string name) =>
        Sections.FirstOrDefault(section => Manifest.Json[section].Text(name) is not null);

    private void Edit(string section, string name, string? spec)
    {
        var old = Manifest.Json[section];
        if (spec is null ? old.Member(name) is null : old.Text(name) == spec)
            return;

        var entries = old.Members()
            .Where(entry => entry.Key != name)
            .Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone()));
        if (spec is not null)
            entries = entries.Append(new(name, spec));
        var list = new JsonObject(entries.OrderBy(entry => entry.Key, NameOrder.Instance));
        if (list.Count == 0)
            Manifest.Json.Remove(section);
        else
            Manifest.Json[section] = list;
        File = File.WithText(WithMember(section, list.Count == 0 ? null : list));
    }

    // The text with one member of the top object replaced, added or, for null, removed.
    private string WithMember(string key, JsonObject? value)
    {
        var text = File.Text;
        var style = JsonStyle.Of(text);
        var top = File.ParseWithPlaces();
        var members = top.Items.ToList();
        string Splice(int start, int end, string inserted) =>
            string.Concat(text.AsSpan(0, start), inserted, text.AsSpan(end));

        if (top[key] is not { } member)
        {
            var added = style.Break(1) + style.WriteMember(key, value, 1);
            return members is [.., var last]
                ? Splice(last.End, last.End, $",{added}")
                : Splice(top.Start, top.End, $"{{{added}{style.Break(0)}}}");
        }
        if (value is not null)
            return Splice(member.Start, member.End, style.Write(value, 1));

        var index = members.IndexOf(member);
        return index > 0 ? Splice(members[index - 1].End, member.End, "")
            : members.Count > 1 ? Splice(member.KeyStart, members[1].KeyStart, "")
            : Splice(top.Start, top.End, "{}");
    }

    private void Check(string section)
    {
        if (Manifest.Json[section] is not (null or JsonObject or JsonArray { Count: 0 }))
        {
            throw new PackageException(
                PackageErrors.BadManifest,
                $"\"{section}\" must be an object of names and ranges.",
                place: File.Locate(section)
            );
        }
        if (Manifest.Json[section].Members().FirstOrDefault(entry => entry.Value.AsText() is null).Key is { } name)
        {
            throw new PackageException(
                PackageErrors.BadManifest,
                $"The range of \"{name}\" must be a string, such as \"^1.0.0\".",
                place: File.Locate(section, name)
            );
        }
    }
}
