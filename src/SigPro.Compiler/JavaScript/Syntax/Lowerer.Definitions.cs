using Acornima.Ast;

namespace SigPro.Compiler.JavaScript.Syntax;

internal sealed partial class Lowerer
{
    /// <summary>The private names of the classes that are being lowered, innermost last.</summary>
    private readonly List<Dictionary<string, Variable>> privateScopes = [];

    /// <summary>How many functions and class fields with a <c>this</c> of their own are being lowered.</summary>
    private int thisDepth;

    private static MemberKind KindOf(PropertyKind kind, bool isMethod) =>
        kind switch
        {
            PropertyKind.Get => MemberKind.Getter,
            PropertyKind.Set => MemberKind.Setter,
            PropertyKind.Property => MemberKind.Field,
            _ => isMethod ? MemberKind.Method : MemberKind.Value,
        };

    private FunctionExpr LowerFunction(IFunction function)
    {
        var isArrow = function is ArrowFunctionExpression;
        if (!isArrow)
            thisDepth++;
        var parameters = LowerTargets(function.Params);
        var block = function.Body as FunctionBody;
        var body = block is null ? [new ReturnStmt(Lower((Expression)function.Body))] : LowerAll(block.Body);
        if (!isArrow)
            thisDepth--;
        return new(parameters, body)
        {
            Name = LowerOwnName(function.Id),
            IsArrow = isArrow,
            IsAsync = function.Async,
            IsGenerator = function.Generator,
            HasUseStrict =
                block is { Strict: true, Body: [Directive, ..] } && parameters.All(parameter => parameter is NameExpr),
            Origin = OriginOf(function.Node),
        };
    }

    private NameExpr? LowerOwnName(Identifier? name)
    {
        if (name is null)
            return null;
        var lowered = LowerDeclared(name);
        lowered.Variable.FunctionName = name.Name;
        return lowered;
    }

    private ClassExpr LowerClass(IClass definition)
    {
        // The heritage does not see the class's own private names.
        var parent = LowerOptional(definition.SuperClass);
        var privates = new Dictionary<string, Variable>();
        foreach (var element in definition.Body.Body)
        {
            if (element is ClassProperty { Key: PrivateIdentifier key })
                privates[key.Name] = new(key.Name) { KeepsName = bindings.ContainsEval };
        }
        privateScopes.Add(privates);
        Member[] members = [.. definition.Body.Body.Select(LowerClassElement)];
        privateScopes.RemoveAt(privateScopes.Count - 1);
        return new(LowerOwnName(definition.Id), parent, members) { Origin = OriginOf(definition.Node) };
    }

    private Variable PrivateVariableOf(string name) => privateScopes.Last(scope => scope.ContainsKey(name))[name];

    private Member LowerClassElement(Node element)
    {
        var property = element as ClassProperty;
        var key = property is null ? null : LowerKey(property.Key, property.Computed);
        thisDepth++;
        var value = property is null
            ? new FunctionExpr([], LowerAll(((StaticBlock)element).Body))
            : LowerOptional(property.Value);
        thisDepth--;
        return property is null
            ? new(MemberKind.StaticBlock, null, value) { IsStatic = true }
            : new(KindOf(property.Kind, isMethod: true), key, value)
            {
                IsComputed = property.Computed,
                IsStatic = property.Static,
            };
    }

    private Member[] LowerProperties(in NodeList<Node> properties)
    {
        var members = new Member[properties.Count];
        for (var i = 0; i < members.Length; i++)
        {
            members[i] = properties[i] switch
            {
                ObjectProperty property => new(
                    KindOf(property.Kind, property.Method),
                    LowerKey(property.Key, property.Computed),
                    Lower((Expression)property.Value)
                )
                {
                    // In short form this name makes an own property. Only a computed key says the same at length.
                    IsComputed =
                        property.Computed || property is { Shorthand: true, Key: Identifier { Name: "__proto__" } },
                },
                AssignmentProperty property => new(
                    MemberKind.Value,
                    LowerKey(property.Key, property.Computed),
                    LowerTarget(property.Value)
                )
                {
                    IsComputed = property.Computed,
                    IsInPattern = true,
                },
                SpreadElement spread => new(MemberKind.Spread, null, Lower(spread.Argument)),
                var rest => new(MemberKind.Spread, null, LowerTarget(((RestElement)rest).Argument)),
            };
        }
        return members;
    }
}
