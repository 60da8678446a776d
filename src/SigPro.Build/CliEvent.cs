using System.Runtime.Serialization;

namespace SigPro.Build;

/// <summary>
/// One line of what the CLI prints under <see cref="Flag"/>, as a JSON object. The CLI, the MSBuild tasks and the
/// ASP.NET Core package all compile this file. A reader skips the types and fields that it does not know, so more can
/// be added.
/// </summary>
/// <remarks>The attributes are for the tasks, which have only the serializer that .NET Framework carries.</remarks>
[DataContract]
internal sealed class CliEvent
{
    public const string Flag = "--json-lines";

    /// <summary>A line for people, in <see cref="Text"/>.</summary>
    public const string LogType = "log";

    /// <summary>A server answers, at <see cref="Url"/> and <see cref="Port"/>.</summary>
    public const string AddressType = "address";

    /// <summary>
    /// An error or a warning, in <see cref="Diagnostic"/>, and in <see cref="Text"/> as a terminal shows it.
    /// </summary>
    public const string DiagnosticType = "diagnostic";

    /// <summary>A build has succeeded, with <see cref="Inputs"/> and <see cref="Outputs"/>.</summary>
    public const string BuiltType = "built";

    [DataMember(Name = "type")]
    public string Type { get; set; } = "";

    [DataMember(Name = "text")]
    public string? Text { get; set; }

    [DataMember(Name = "url")]
    public string? Url { get; set; }

    [DataMember(Name = "port")]
    public int? Port { get; set; }

    [DataMember(Name = "diagnostic")]
    public CliDiagnostic? Diagnostic { get; set; }

    [DataMember(Name = "inputs")]
    public CliInput[]? Inputs { get; set; }

    [DataMember(Name = "outputs")]
    public CliOutput[]? Outputs { get; set; }
}

[DataContract]
internal sealed class CliDiagnostic
{
    /// <summary><c>error</c> or <c>warning</c>.</summary>
    [DataMember(Name = "severity")]
    public string Severity { get; set; } = "";

    [DataMember(Name = "code")]
    public string Code { get; set; } = "";

    /// <summary>
    /// From the working directory when it is inside that, with forward slashes. Null for a fault of no file.
    /// </summary>
    [DataMember(Name = "file")]
    public string? File { get; set; }

    /// <summary>From 1, as the column is; 0 for the file as a whole.</summary>
    [DataMember(Name = "line")]
    public int Line { get; set; }

    [DataMember(Name = "column")]
    public int Column { get; set; }

    [DataMember(Name = "message")]
    public string Message { get; set; } = "";

    /// <summary>The line of code, with the fault underlined.</summary>
    [DataMember(Name = "frame")]
    public string? Frame { get; set; }

    [DataMember(Name = "hint")]
    public string? Hint { get; set; }
}

/// <summary>Something that a build looked at.</summary>
[DataContract]
internal sealed class CliInput
{
    /// <summary><c>file</c>, <c>directory</c>, <c>absent</c>, <c>present</c>, <c>link</c> or <c>variable</c>.</summary>
    [DataMember(Name = "kind")]
    public string Kind { get; set; } = "";

    /// <summary>
    /// A full path, or the name of a variable. A name that ends in <c>*</c> stands for all that start that way.
    /// </summary>
    [DataMember(Name = "path")]
    public string Path { get; set; } = "";
}

/// <summary>A file that a build left in its output folder.</summary>
[DataContract]
internal sealed class CliOutput
{
    /// <summary>From the output folder, with forward slashes.</summary>
    [DataMember(Name = "name")]
    public string Name { get; set; } = "";

    /// <summary>Its name changes whenever its content does.</summary>
    [DataMember(Name = "hashed")]
    public bool Hashed { get; set; }

    /// <summary>For a file of the public folder, its full path there.</summary>
    [DataMember(Name = "copyOf")]
    public string? CopyOf { get; set; }
}
