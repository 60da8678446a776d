using SigPro.Compiler.Core.Diagnostics;
using SigPro.Compiler.Core.Text;
using SigPro.Compiler.JavaScript.Binding;

namespace SigPro.Compiler.JavaScript.Parsing;

/// <summary>JavaScript that is parsed, bound and scanned. It never changes afterwards.</summary>
internal sealed record ParsedScript(SourceText Source, ParsedText Text, Bindings Bindings, ModuleSyntax Syntax)
{
    /// <summary>Null after reporting a syntax error.</summary>
    public static ParsedScript? Parse(SourceText source, bool asModule, DiagnosticBag bag)
    {
        if (ScriptParser.Parse(source, asModule, bag) is not { } text)
            return null;
        var bindings = Binder.Bind(text.Program);
        return new(source, text, bindings, ModuleScanner.Scan(source.Text, text.Program, bindings));
    }
}
