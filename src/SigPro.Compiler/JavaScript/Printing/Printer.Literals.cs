using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Printing;

internal sealed partial class Printer
{
    private void PrintName(NameExpr name)
    {
        writer.Mark(name.Origin, isRenamed: true);
        writer.Word(name.Variable.OutputName);
    }

    private void PrintPrivateName(PrivateNameExpr name)
    {
        writer.Write('#');
        writer.Write(name.Variable.OutputName);
    }

    private void PrintNameOrString(string text)
    {
        if (Identifiers.IsPortableName(text))
            writer.Word(text);
        else
            StringLiterals.Write(writer, text, mayBeTemplate: false);
    }

    private void PrintOpaque(string text)
    {
        writer.Write('"');
        StringLiterals.WriteInside(writer, text, '"');
        writer.Write('"');
    }

    private void PrintKeyword(Keyword keyword)
    {
        if (keyword == Keyword.Hole)
            return;
        if (compact && keyword is Keyword.True or Keyword.False)
        {
            writer.Write(keyword == Keyword.True ? "!0" : "!1");
            return;
        }
        writer.Word(
            keyword switch
            {
                Keyword.This => "this",
                Keyword.Null => "null",
                Keyword.Undefined => "void 0",
                Keyword.True => "true",
                Keyword.False => "false",
                Keyword.Super => "super",
                Keyword.NewTarget => "new.target",
                _ => "import.meta",
            }
        );
    }

    private void PrintNumber(double value)
    {
        if (double.IsNegative(value))
            writer.Operator("-");
        value = Math.Abs(value);
        writer.Word(
            double.IsInfinity(value) ? "1/0"
            : compact ? Numbers.Shortest(value)
            : Numbers.ToJsString(value)
        );
    }

    private void PrintTemplate(TemplateExpr template)
    {
        if (template.Tag is not null)
            PrintCallee(template.Tag, template.IsPlainCall);
        writer.Write('`');
        for (var i = 0; i < template.Texts.Length; i++)
        {
            if (template.Tag is null)
                StringLiterals.WriteInside(writer, template.Texts[i], '`');
            else
                writer.Write(template.Texts[i]);
            if (i == template.Values.Length)
                break;
            writer.Write("${");
            Print(template.Values[i], Precedence.Sequence);
            writer.Write('}');
        }
        writer.Write('`');
    }

    private void PrintFunction(FunctionExpr function)
    {
        if (function.IsAsync)
        {
            writer.Word("async");
            writer.Space();
        }
        if (function.IsArrow)
        {
            PrintArrow(function);
            return;
        }
        writer.Word(function.IsGenerator ? "function*" : "function");
        writer.Space();
        if (function.Name is not null)
            PrintName(function.Name);
        PrintParametersAndBody(function);
    }

    private void PrintArrow(FunctionExpr arrow)
    {
        if (compact && arrow.Parameters is [NameExpr only])
            PrintName(only);
        else
            PrintList('(', arrow.Parameters, ')');
        Infix("=>");
        if (arrow.Body is [ReturnStmt { Value: { } result }] && !NeedsUseStrict(arrow))
        {
            arrowBodyStart = writer.Length;
            Print(result, Precedence.Assignment);
            return;
        }
        PrintFunctionBody(arrow);
    }

    private bool NeedsUseStrict(FunctionExpr function) => function.HasUseStrict && options.IsScript;

    private void PrintParametersAndBody(FunctionExpr function)
    {
        PrintList('(', function.Parameters, ')');
        writer.Space();
        PrintFunctionBody(function);
    }

    private void PrintFunctionBody(FunctionExpr function)
    {
        var outer = forbidsIn;
        forbidsIn = false;
        PrintBlock(function.Body, NeedsUseStrict(function));
        forbidsIn = outer;
    }

    private void PrintClass(ClassExpr definition)
    {
        writer.Word("class");
        if (definition.Name is not null)
            PrintName(definition.Name);
        if (definition.Parent is not null)
        {
            Infix("extends");
            Print(definition.Parent, Precedence.Call);
        }
        writer.Space();
        writer.Write('{');
        writer.Indentation++;
        foreach (var member in definition.Members)
        {
            PaySemicolon();
            writer.NewLine();
            PrintMember(member);
            if (member.Kind == MemberKind.Field)
                EndStatement();
        }
        writer.Indentation--;
        CloseBrace(definition.Members.Length > 0);
    }

    private void PrintObject(ObjectExpr literal)
    {
        var members = literal.Members;
        var onLines =
            !compact && (members.Length > 4 || members.Any(member => member.Value is FunctionExpr or ObjectExpr));
        writer.Write('{');
        if (onLines)
            writer.Indentation++;
        for (var i = 0; i < members.Length; i++)
        {
            if (i > 0)
                writer.Write(',');
            if (onLines)
                writer.NewLine();
            else
                writer.Space();
            PrintMember(members[i]);
        }
        if (onLines)
            writer.Indentation--;
        else if (members.Length > 0)
            writer.Space();
        CloseBrace(onLines);
    }

    private void PrintMember(Member member)
    {
        if (member.IsStatic)
            PrintModifier("static");
        switch (member.Kind)
        {
            case MemberKind.Value when IsShorthand(member):
                Print(member.Value!, Precedence.Assignment);
                break;
            case MemberKind.Value:
                PrintKey(member);
                writer.Write(':');
                writer.Space();
                Print(member.Value!, Precedence.Assignment);
                break;
            case MemberKind.Spread:
                writer.Write("...");
                Print(member.Value!, Precedence.Assignment);
                break;
            case MemberKind.Field:
                PrintKey(member);
                if (member.Value is null)
                    break;
                Infix("=");
                Print(member.Value, Precedence.Assignment);
                break;
            case MemberKind.StaticBlock:
                PrintFunctionBody((FunctionExpr)member.Value!);
                break;
            default:
                var method = (FunctionExpr)member.Value!;
                if (member.Kind != MemberKind.Method)
                    PrintModifier(member.Kind == MemberKind.Getter ? "get" : "set");
                if (method.IsAsync)
                    PrintModifier("async");
                if (method.IsGenerator)
                    writer.Write('*');
                PrintKey(member);
                PrintParametersAndBody(method);
                break;
        }
    }

    private string TextOfKey(StringExpr key) => compact && key.IsInternalName ? key.Value[..1] : key.Value;

    private bool IsShorthand(Member member) =>
        member is { IsComputed: false, Key: StringExpr { Value: not "__proto__" } key }
        && (member.Value as NameExpr ?? DefaultedName(member)) is { } name
        && name.Variable.OutputName == TextOfKey(key);

    // In an object that is no pattern, "a: a = 1" has no short form.
    private static NameExpr? DefaultedName(Member member) =>
        member is { IsInPattern: true, Value: AssignExpr { Target: NameExpr name } } ? name : null;

    private void PrintModifier(string word)
    {
        writer.Word(word);
        writer.Space();
    }

    private void PrintKey(Member member)
    {
        var key = member.Key!;
        writer.Mark(key.Origin, isRenamed: true);
        if (member.IsComputed)
            PrintList('[', [key], ']');
        else if (key is StringExpr name)
            PrintNameOrString(TextOfKey(name));
        else if (key is NumberExpr { Value: double.PositiveInfinity })
            writer.Word("Infinity");
        else
            Print(key, Precedence.Primary);
    }
}
