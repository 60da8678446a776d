using System.Globalization;
using Acornima;
using Acornima.Ast;
using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Printing;

internal sealed partial class Printer
{
    /// <summary>
    /// Where the last statement began. There <c>function</c>, <c>class</c>, <c>{</c> and <c>let</c> would mean
    /// something else.
    /// </summary>
    private int statementStart = -1;

    /// <summary>Where the last arrow's body began. There <c>{</c> would mean something else.</summary>
    private int arrowBodyStart = -1;

    /// <summary>In the start of a <c>for</c>, <c>in</c> needs parentheses.</summary>
    private bool forbidsIn;

    /// <summary>Whether a call in the callee of <c>new</c> would lose its arguments to it.</summary>
    private static bool HoldsCall(Expr callee) =>
        callee switch
        {
            MemberExpr member => HoldsCall(member.Target),
            TemplateExpr { Tag: { } tag } => HoldsCall(tag),
            _ => callee is CallExpr { IsNew: false } or ImportCallExpr,
        };

    private Precedence PrecedenceOf(Expr expression) =>
        expression switch
        {
            NameExpr or MemberExpr or StringExpr => Precedence.Primary,
            CallExpr => Precedence.Call,
            BinaryExpr binary => Operators.PrecedenceOf(binary.Operator),
            AssignExpr or YieldExpr or FunctionExpr { IsArrow: true } => Precedence.Assignment,
            NumberExpr number when double.IsInfinity(number.Value) => Precedence.Multiplicative,
            NumberExpr number => double.IsNegative(number.Value) ? Precedence.Prefix : Precedence.Primary,
            KeywordExpr { Keyword: Keyword.True or Keyword.False } when compact => Precedence.Prefix,
            UnaryExpr or AwaitExpr or KeywordExpr { Keyword: Keyword.Undefined } => Precedence.Prefix,
            UpdateExpr => Precedence.Postfix,
            ConditionalExpr => Precedence.Conditional,
            SequenceExpr => Precedence.Sequence,
            ChainExpr => Precedence.BareNew,
            _ => Precedence.Primary,
        };

    private bool IsMisreadHere(Expr expression)
    {
        if (forbidsIn && expression is BinaryExpr { Operator: Operator.In })
            return true;
        if (writer.Length != statementStart && writer.Length != arrowBodyStart)
            return false;
        if (expression is ObjectExpr or AssignExpr { Target: ObjectExpr })
            return true;
        return writer.Length == statementStart
            && expression is FunctionExpr { IsArrow: false } or ClassExpr or NameExpr { Variable.OutputName: "let" };
    }

    /// <summary>Prints it where nothing looser than <paramref name="least"/> may stand.</summary>
    private void Print(Expr expression, Precedence least)
    {
        if (PrecedenceOf(expression) < least || IsMisreadHere(expression))
        {
            PrintInParentheses(expression);
            return;
        }
        writer.Mark(expression.Origin);
        switch (expression)
        {
            case NameExpr node:
                PrintName(node);
                break;
            case MemberExpr node:
                PrintAccess(node);
                break;
            case CallExpr { IsNew: true } node:
                PrintNew(node, least);
                break;
            case CallExpr node:
                PrintCallee(node.Callee, node.IsPlainCall);
                if (node.IsOptional)
                    writer.Write("?.");
                PrintArguments(node.Arguments);
                break;
            case KeywordExpr node:
                PrintKeyword(node.Keyword);
                break;
            case NumberExpr node:
                PrintNumber(node.Value);
                break;
            case StringExpr node:
                StringLiterals.Write(writer, node.Value, mayBeTemplate: compact);
                break;
            case BinaryExpr node:
                PrintBinary(node);
                break;
            case AssignExpr node:
                Print(node.Target, Precedence.Call);
                Infix(AssignmentExpression.OperatorToString(node.Operator)!);
                Print(node.Value, Precedence.Assignment);
                break;
            default:
                PrintRarer(expression);
                break;
        }
    }

    private void PrintRarer(Expr expression)
    {
        switch (expression)
        {
            case UnaryExpr node:
                writer.Operator(NonUpdateUnaryExpression.OperatorToString(node.Operator)!);
                if (node.Operator is Operator.TypeOf or Operator.Void or Operator.Delete)
                    writer.Space();
                if (node is { Operator: Operator.TypeOf, IsProbe: false, Value: NameExpr { Variable.IsGlobal: true } })
                    PrintAsValue(node.Value);
                else
                    Print(node.Value, Precedence.Prefix);
                break;
            case FunctionExpr node:
                PrintFunction(node);
                break;
            case SequenceExpr node:
                for (var i = 0; i < node.Items.Count; i++)
                {
                    if (i > 0)
                        Comma();
                    Print(node.Items[i], Precedence.Sequence);
                }
                break;
            case ConditionalExpr node:
                Print(node.Test, Precedence.Nullish);
                Infix("?");
                Print(node.Then, Precedence.Assignment);
                Infix(":");
                Print(node.Else, Precedence.Assignment);
                break;
            case ObjectExpr node:
                PrintObject(node);
                break;
            case ArrayExpr node:
                PrintList('[', node.Items, ']');
                break;
            case UpdateExpr node:
                var sign = node.Operator == Operator.Increment ? "++" : "--";
                if (node.IsPrefix)
                    writer.Operator(sign);
                Print(node.Target, Precedence.Call);
                if (!node.IsPrefix)
                    writer.Postfix(sign);
                break;
            case TemplateExpr node:
                PrintTemplate(node);
                break;
            case ChainExpr node:
                Print(node.Value, Precedence.BareNew);
                break;
            case AwaitExpr node:
                writer.Word("await");
                writer.Space();
                Print(node.Value, Precedence.Prefix);
                break;
            case YieldExpr node:
                writer.Word(node.Delegates ? "yield*" : "yield");
                if (node.Value is null)
                    break;
                writer.Space();
                Print(node.Value, Precedence.Assignment);
                break;
            case ClassExpr node:
                PrintClass(node);
                break;
            case RegexExpr node:
                writer.Regex(node.Text);
                break;
            case BigIntExpr node:
                writer.Word(node.Value.ToString(CultureInfo.InvariantCulture) + "n");
                break;
            case OpaqueStringExpr node:
                PrintOpaque(node.Value);
                break;
            case PrivateNameExpr node:
                PrintPrivateName(node);
                break;
            case ImportCallExpr node:
                writer.Word("import");
                PrintList('(', node.Options is null ? [node.Specifier] : [node.Specifier, node.Options], ')');
                break;
        }
    }

    private void PrintInParentheses(Expr expression)
    {
        var outer = forbidsIn;
        forbidsIn = false;
        writer.Write('(');
        Print(expression, Precedence.Sequence);
        writer.Write(')');
        forbidsIn = outer;
    }

    private void Comma()
    {
        writer.Write(',');
        writer.Space();
    }

    private void Infix(string text)
    {
        writer.Space();
        writer.Operator(text);
        writer.Space();
    }

    // V8 refuses "f([1], [a] = b)", and takes it with the assignment in parentheses.
    private void PrintArguments(Expr[] arguments) => PrintList('(', arguments, ')', guardsPatterns: true);

    private void PrintList(char open, Expr[] items, char close, bool guardsPatterns = false)
    {
        var outer = forbidsIn;
        forbidsIn = false;
        writer.Write(open);
        for (var i = 0; i < items.Length; i++)
        {
            if (i > 0)
                Comma();
            var item = items[i];
            if (item is SpreadExpr spread)
            {
                writer.Mark(item.Origin);
                writer.Write("...");
                item = spread.Value;
            }
            if (guardsPatterns && i > 0 && item is AssignExpr { Target: ArrayExpr or ObjectExpr })
                PrintInParentheses(item);
            else
                Print(item, Precedence.Assignment);
        }
        if (items is [.., KeywordExpr { Keyword: Keyword.Hole }])
            writer.Write(',');
        writer.Write(close);
        forbidsIn = outer;
    }

    private void PrintBinary(BinaryExpr binary)
    {
        var own = Operators.PrecedenceOf(binary.Operator);
        var (left, right) = binary.Operator switch
        {
            Operator.Exponentiation => (Precedence.Postfix, own),
            // "??" does not mix with "||" or "&&".
            Operator.NullishCoalescing => (
                binary.Left is BinaryExpr { Operator: Operator.NullishCoalescing } ? own : Precedence.BitwiseOr,
                Precedence.BitwiseOr
            ),
            _ => (own, own + 1),
        };
        Print(binary.Left, left);
        var sign = binary.IsLogical
            ? LogicalExpression.OperatorToString(binary.Operator)
            : NonLogicalBinaryExpression.OperatorToString(binary.Operator);
        Infix(sign!);
        Print(binary.Right, right);
    }

    private void PrintAccess(MemberExpr access)
    {
        if (access.Target is NumberExpr)
            PrintInParentheses(access.Target);
        else
            Print(access.Target, Precedence.Call);
        var dotted =
            access.Key is PrivateNameExpr || (access.Key is StringExpr key && Identifiers.IsPortableName(key.Value));
        if (access.IsOptional)
            writer.Write("?.");
        else if (dotted)
            writer.Write('.');
        if (dotted)
        {
            writer.Mark(access.Key.Origin, isRenamed: true);
            if (access.Key is StringExpr name)
                writer.Write(TextOfKey(name));
            else
                PrintPrivateName((PrivateNameExpr)access.Key);
            return;
        }
        writer.Write('[');
        Print(access.Key, Precedence.Sequence);
        writer.Write(']');
    }

    private void PrintCallee(Expr callee, bool isPlainCall)
    {
        if (isPlainCall && CallExpr.IsReference(callee))
            PrintAsValue(callee);
        else
            Print(callee, Precedence.Call);
    }

    private void PrintAsValue(Expr reference) => PrintInParentheses(new SequenceExpr([new NumberExpr(0), reference]));

    private void PrintNew(CallExpr construction, Precedence least)
    {
        writer.Word("new");
        writer.Space();
        if (HoldsCall(construction.Callee))
            PrintInParentheses(construction.Callee);
        else
            Print(construction.Callee, Precedence.Call);
        if (!compact || construction.Arguments.Length > 0 || least >= Precedence.BareNew)
            PrintArguments(construction.Arguments);
    }
}
