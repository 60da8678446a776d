namespace SigPro.Compiler.Core.Files;

internal enum InputKind
{
    /// <summary>A file whose content was read.</summary>
    File,

    /// <summary>A folder whose listing was scanned.</summary>
    Directory,

    /// <summary>A path that was looked for and not found.</summary>
    Absent,

    /// <summary>A file or folder that was looked for and found. Its content does not matter.</summary>
    Present,

    /// <summary>A link that was followed.</summary>
    Link,

    /// <summary>An environment variable. A name that ends in <c>*</c> stands for all that start that way.</summary>
    Variable,
}

/// <summary>One thing that a result depends on.</summary>
/// <param name="Kind">What was asked about it.</param>
/// <param name="Path">Its path, with no link among the folders; for a variable, its name.</param>
/// <param name="Answer">
/// What was seen, where the kind does not say it all: a link's target, or a listing's hash.
/// </param>
internal readonly record struct Input(InputKind Kind, string Path, string Answer = "");

/// <summary>
/// Everything that some work looked at, filled from any thread by the <see cref="FileTree"/> that the work reads
/// through. The result of the work stays valid until one of these inputs changes.
/// </summary>
internal sealed class InputRecord
{
    private readonly Lock gate = new();
    private readonly HashSet<Input> inputs = [];

    /// <summary>The files that were read, in no order. Those that the tool carries are among them.</summary>
    public IEnumerable<string> Files =>
        ToArray().Where(input => input.Kind == InputKind.File).Select(input => input.Path);

    public void Add(Input input)
    {
        lock (gate)
            inputs.Add(input);
    }

    public bool HasRead(string file)
    {
        lock (gate)
            return inputs.Contains(new(InputKind.File, file));
    }

    /// <summary>What can change, in no order. The files that the tool carries cannot.</summary>
    public Input[] Changeable() => Array.FindAll(ToArray(), input => !EmbeddedRuntime.Contains(input.Path));

    private Input[] ToArray()
    {
        lock (gate)
            return [.. inputs];
    }
}
