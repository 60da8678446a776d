using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Printing;

internal sealed partial class Printer
{
    private void PrintModuleStatement(Stmt statement)
    {
        switch (statement)
        {
            case ImportStmt { Namespace: { } whole, Names.Count: > 0 } both:
                Print(new ImportStmt(both.From, [], whole));
                writer.NewLine();
                Print(new ImportStmt(both.From, both.Names));
                return;
            case ImportStmt import:
                writer.Word("import");
                writer.Space();
                if (import.Namespace is not null)
                    PrintStar(import.Namespace.Variable.OutputName);
                else if (import.Names is [("default", var local)])
                    PrintName(local);
                else if (import.Names.Count > 0)
                    PrintSpecifiers(import.Names, isImport: true);
                PrintRequest(import.From, withFrom: import.Namespace is not null || import.Names.Count > 0);
                break;
            case ExportStmt export:
                writer.Word("export");
                writer.Space();
                PrintSpecifiers(export.Names, isImport: false);
                break;
            case ExportDefaultStmt { Value: var value }:
                writer.Word("export default");
                // What only starts with a function or class would be cut short, as a declaration.
                if (!value.IsAnonymousDefinition() && value is not ObjectExpr)
                    statementStart = writer.Length;
                Print(value, Precedence.Assignment);
                break;
            case ExportAllStmt export:
                writer.Word("export");
                writer.Space();
                if (export.Name is null)
                    writer.Write('*');
                else
                    PrintStar(export.Name, mayBeString: true);
                PrintRequest(export.From, withFrom: true);
                break;
        }
        EndStatement();
    }

    private void PrintStar(string name, bool mayBeString = false)
    {
        writer.Write('*');
        Infix("as");
        if (mayBeString)
            PrintNameOrString(name);
        else
            writer.Word(name);
    }

    private void PrintSpecifiers(List<(string Name, NameExpr Local)> names, bool isImport)
    {
        writer.Write('{');
        for (var i = 0; i < names.Count; i++)
        {
            if (i > 0)
                writer.Write(',');
            writer.Space();
            var (name, local) = names[i];
            var differs = name != local.Variable.OutputName;
            if (differs && isImport)
            {
                PrintNameOrString(name);
                Infix("as");
            }
            PrintName(local);
            if (differs && !isImport)
            {
                Infix("as");
                PrintNameOrString(name);
            }
        }
        if (names.Count > 0)
            writer.Space();
        writer.Write('}');
    }

    private void PrintRequest(ModuleRequest request, bool withFrom)
    {
        if (withFrom)
            Infix("from");
        PrintOpaque(request.Specifier);
        if (request.Attributes is not { Count: > 0 } attributes)
            return;
        Infix("with");
        writer.Write('{');
        for (var i = 0; i < attributes.Count; i++)
        {
            if (i > 0)
                Comma();
            PrintNameOrString(attributes[i].Key);
            writer.Write(':');
            writer.Space();
            PrintOpaque(attributes[i].Value);
        }
        writer.Write('}');
    }
}
