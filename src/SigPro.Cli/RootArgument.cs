using System.CommandLine;
using SigPro.Compiler.Core.Files;

namespace SigPro.Cli;

/// <summary>The folder of the project, which every command takes.</summary>
internal sealed class RootArgument : Argument<string>
{
    public RootArgument()
        : base("ROOT")
    {
        Description = "The project's folder.";
        DefaultValueFactory = _ => ".";
        // The parser hands an option that it does not know to the first free argument.
        Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" or ['-', ..] } token])
                result.AddError($"Unrecognized option '{token.Value}'.");
        });
    }

    public string PathIn(ParseResult parsed) => FilePath.FromSystem(parsed.GetRequiredValue(this));
}
