using Acornima;
using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Syntax;

internal sealed partial class Lowerer
{
    public Expr Lower(Expression node)
    {
        var lowered = node.Type switch
        {
            NodeType.Identifier => LowerName((Identifier)node),
            NodeType.MemberExpression => linkage.Substitute(node) ?? LowerMember((MemberExpression)node),
            NodeType.Literal => LowerLiteral((Literal)node),
            NodeType.CallExpression => linkage.Substitute(node) ?? LowerCall((CallExpression)node),
            NodeType.ThisExpression => (thisDepth == 0 ? linkage.Substitute(node) : null)
                ?? new KeywordExpr(Keyword.This),
            NodeType.AssignmentExpression => LowerAssignment((AssignmentExpression)node),
            NodeType.BinaryExpression or NodeType.LogicalExpression when node is BinaryExpression binary =>
                new BinaryExpr(binary.Operator, Lower(binary.Left), Lower(binary.Right)),
            NodeType.FunctionExpression or NodeType.ArrowFunctionExpression => LowerFunction((IFunction)node),
            _ => LowerRarer(node),
        };
        if (!lowered.Origin.IsKnown)
            lowered.Origin = OriginOf(node);
        return lowered;
    }

    public Expr[] LowerAll<T>(in NodeList<T> nodes)
        where T : Expression?
    {
        if (nodes.Count == 0)
            return [];
        var lowered = new Expr[nodes.Count];
        for (var i = 0; i < lowered.Length; i++)
            lowered[i] = nodes[i] is { } node ? Lower(node) : new KeywordExpr(Keyword.Hole);
        return lowered;
    }

    private static Expr LowerLiteral(Literal literal) =>
        literal switch
        {
            StringLiteral text => new StringExpr(text.Value),
            NumericLiteral number => new NumberExpr(number.Value),
            BooleanLiteral boolean => Make.Boolean(boolean.Value),
            BigIntLiteral big => new BigIntExpr(big.Value),
            RegExpLiteral => new RegexExpr(literal.Raw),
            _ => new KeywordExpr(Keyword.Null),
        };

    private static bool IsPlainCallee(Expression written, Expr lowered) =>
        written switch
        {
            MemberExpression or ChainExpression { Expression: MemberExpression } => false,
            Identifier => lowered is not NameExpr || !CallExpr.IsReference(lowered),
            _ => true,
        };

    private Expr LowerRarer(Expression expression) =>
        expression switch
        {
            NonUpdateUnaryExpression { Operator: Operator.Delete, Argument: MemberExpression member } => new UnaryExpr(
                Operator.Delete,
                LowerTarget(member)
            ),
            NonUpdateUnaryExpression node => new UnaryExpr(node.Operator, Lower(node.Argument)),
            UpdateExpression node => new UpdateExpr(node.Operator, LowerTarget(node.Argument), node.Prefix),
            NewExpression node => linkage.Substitute(node)
                ?? new CallExpr(Lower(node.Callee), LowerAll(node.Arguments))
                {
                    IsNew = true,
                    IsPure = linkage.IsPure(node),
                },
            ConditionalExpression node => new ConditionalExpr(
                Lower(node.Test),
                Lower(node.Consequent),
                Lower(node.Alternate)
            ),
            ObjectExpression node => new ObjectExpr(LowerProperties(node.Properties)),
            ArrayExpression node => new ArrayExpr(LowerAll(node.Elements)),
            TemplateLiteral node => LowerTemplate(null, node),
            TaggedTemplateExpression node => LowerTemplate(node.Tag, node.Quasi),
            SpreadElement node => new SpreadExpr(Lower(node.Argument)),
            SequenceExpression node => new SequenceExpr([.. LowerAll(node.Expressions)]),
            ChainExpression node => new ChainExpr(Lower(node.Expression)),
            AwaitExpression node => new AwaitExpr(Lower(node.Argument)),
            YieldExpression node => new YieldExpr(LowerOptional(node.Argument), node.Delegate),
            ClassExpression node => LowerClass(node),
            Super => new KeywordExpr(Keyword.Super),
            PrivateIdentifier node => new PrivateNameExpr(PrivateVariableOf(node.Name)),
            MetaProperty { Meta.Name: "new" } => new KeywordExpr(Keyword.NewTarget),
            MetaProperty => linkage.Substitute(expression) ?? new KeywordExpr(Keyword.ImportMeta),
            ImportExpression node => LowerImport(node),
            ParenthesizedExpression node => Lower(node.Expression),
            _ => throw new ArgumentException($"{expression.Type} is not part of ECMAScript.", nameof(expression)),
        };

    // A chunk is JavaScript whatever the options said, but they still run.
    private Expr LowerImport(ImportExpression import) =>
        linkage.Substitute(import) is not { } linked
            ? new ImportCallExpr(Lower(import.Source), LowerOptional(import.Options))
        : import.Options is null ? linked
        : new SequenceExpr([Lower(import.Options), linked]);

    private Expr? LowerOptional(Expression? node) => node is null ? null : Lower(node);

    private Expr LowerName(Identifier name)
    {
        var symbol = bindings.SymbolOf(name);
        if (symbol < bindings.TopLevelCount && linkage.Substitute(name) is { } substitute)
            return substitute;
        return new NameExpr(symbol < 0 ? GlobalOf(name.Name) : VariableOf(symbol));
    }

    private NameExpr LowerDeclared(Identifier name) =>
        new(VariableOf(bindings.SymbolOf(name))) { Origin = OriginOf(name) };

    private MemberExpr LowerMember(MemberExpression member) =>
        new(Lower(member.Object), LowerKey(member.Property, member.Computed))
        {
            IsOptional = member.Optional,
            Origin = OriginOf(member),
        };

    private Expr LowerKey(Expression key, bool isComputed) =>
        !isComputed && key is Identifier { Name: var name }
            ? new StringExpr(name)
            {
                Origin = OriginOf(key),
                IsInternalName = name is [not '_', .., '_'] && linkage.MarksInternalProperties,
            }
            : Lower(key);

    private CallExpr LowerCall(CallExpression call)
    {
        if (call is { Callee: Identifier { Name: "eval" }, Optional: false })
            PinWhatEvalSees();
        var callee = Lower(call.Callee);
        return new(callee, LowerAll(call.Arguments))
        {
            IsOptional = call.Optional,
            IsPure = linkage.IsPure(call),
            IsPlainCall = IsPlainCallee(call.Callee, callee),
        };
    }

    private TemplateExpr LowerTemplate(Expression? writtenTag, TemplateLiteral template)
    {
        var tag = LowerOptional(writtenTag);
        string[] texts = [.. template.Quasis.Select(text => tag is null ? text.Value.Cooked! : text.Value.Raw)];
        return new(tag, texts, LowerAll(template.Expressions))
        {
            IsPlainCall = tag is not null && IsPlainCallee(writtenTag!, tag),
        };
    }

    private AssignExpr LowerAssignment(AssignmentExpression assignment)
    {
        var target = LowerTarget(assignment.Left);
        // A name in parentheses does not pass itself on to a function.
        var value =
            assignment.Left is Identifier && assignment.Left.Start != assignment.Start
                ? Unnamed(Lower(assignment.Right))
                : LowerAssigned(assignment.Left, target, assignment.Right);
        return new(target, value, assignment.Operator);

        static Expr Unnamed(Expr value) =>
            value.IsAnonymousDefinition() ? new SequenceExpr([new NumberExpr(0), value]) : value;
    }

    private Expr LowerAssigned(Node writtenTarget, Expr target, Expression value)
    {
        var lowered = Lower(value);
        if (target is NameExpr name && writtenTarget is Identifier written && lowered.IsAnonymousDefinition())
            name.Variable.FunctionName ??= written.Name;
        return lowered;
    }

    private Expr LowerTarget(Node? target)
    {
        switch (target)
        {
            case null:
                return new KeywordExpr(Keyword.Hole);
            case Identifier name when bindings.RoleOf(name) == Binding.Role.Declaration:
                return LowerDeclared(name);
            case MemberExpression member:
                return LowerMember(member);
            case AssignmentPattern pattern:
                var inner = LowerTarget(pattern.Left);
                return new AssignExpr(inner, LowerAssigned(pattern.Left, inner, pattern.Right))
                {
                    Origin = OriginOf(target),
                };
            case RestElement rest:
                return new SpreadExpr(LowerTarget(rest.Argument)) { Origin = OriginOf(target) };
            case ArrayPattern array:
                return new ArrayExpr(LowerTargets(array.Elements)) { Origin = OriginOf(target) };
            case ObjectPattern pattern:
                return new ObjectExpr(LowerProperties(pattern.Properties)) { Origin = OriginOf(target) };
            default:
                return Lower((Expression)target);
        }
    }

    private Expr[] LowerTargets<T>(in NodeList<T> targets)
        where T : Node?
    {
        if (targets.Count == 0)
            return [];
        var lowered = new Expr[targets.Count];
        for (var i = 0; i < lowered.Length; i++)
            lowered[i] = LowerTarget(targets[i]);
        return lowered;
    }
}
