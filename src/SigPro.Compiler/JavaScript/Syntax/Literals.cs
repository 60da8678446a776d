using System.Numerics;

namespace SigPro.Compiler.JavaScript.Syntax;

/// <summary>
/// An expression of the output tree. Array, object, spread and assignment nodes also serve as patterns. A node has one
/// parent.
/// </summary>
internal abstract class Expr
{
    public Origin Origin { get; set; }

    public virtual void VisitChildren(Rewriter rewriter) { }
}

internal sealed class NameExpr(Variable variable) : Expr
{
    public Variable Variable { get; set; } = variable;
}

/// <summary>
/// The key of a private member, or the left side of <c>#x in y</c>. The variable's name has no <c>#</c>.
/// </summary>
internal sealed class PrivateNameExpr(Variable variable) : Expr
{
    public Variable Variable { get; } = variable;
}

internal sealed class StringExpr(string value) : Expr
{
    public string Value { get; } = value;

    /// <summary>
    /// A property name that compact code cuts to its first letter. See <see cref="ILinkage.MarksInternalProperties"/>.
    /// </summary>
    public bool IsInternalName { get; init; }
}

/// <summary>
/// A string whose characters are replaced after printing, as a hashed file name is. Nothing is concluded from its text.
/// </summary>
internal sealed class OpaqueStringExpr(string value) : Expr
{
    public string Value { get; } = value;
}

/// <summary>Any number but NaN, which stays a global name.</summary>
internal sealed class NumberExpr(double value) : Expr
{
    public double Value { get; } = value;
}

internal sealed class BigIntExpr(BigInteger value) : Expr
{
    public BigInteger Value { get; } = value;
}

internal sealed class RegexExpr(string text) : Expr
{
    /// <summary>With its slashes and flags.</summary>
    public string Text { get; } = text;
}

internal enum Keyword : byte
{
    Undefined,
    Null,
    True,
    False,
    This,
    Super,
    NewTarget,
    ImportMeta,

    /// <summary>The gap in <c>[a, , b]</c>.</summary>
    Hole,
}

internal sealed class KeywordExpr(Keyword keyword) : Expr
{
    public Keyword Keyword { get; } = keyword;

    /// <summary>A <c>this</c> that may run before <c>super()</c> has.</summary>
    public bool MayThrow { get; set; }
}

/// <summary>
/// There is one more text than there are values. Texts are raw when there is a tag, and cooked when there is none.
/// </summary>
internal sealed class TemplateExpr(Expr? tag, string[] texts, Expr[] values) : Expr
{
    public Expr? Tag { get; set; } = tag;

    /// <inheritdoc cref="CallExpr.IsPlainCall"/>
    public bool IsPlainCall { get; init; } = tag is not null && !CallExpr.IsReference(tag);

    public string[] Texts { get; set; } = texts;

    public Expr[] Values { get; set; } = values;

    public override void VisitChildren(Rewriter rewriter)
    {
        Tag = rewriter.VisitOptional(Tag);
        rewriter.VisitAll(Values);
    }
}

internal sealed class ArrayExpr(Expr[] items) : Expr
{
    public Expr[] Items { get; set; } = items;

    public override void VisitChildren(Rewriter rewriter) => rewriter.VisitAll(Items);
}

internal sealed class ObjectExpr(Member[] members) : Expr
{
    public Member[] Members { get; set; } = members;

    public override void VisitChildren(Rewriter rewriter)
    {
        foreach (var member in Members)
            member.VisitChildren(rewriter);
    }
}

internal enum MemberKind : byte
{
    /// <summary><c>key: value</c>, printed in short when it can be.</summary>
    Value,
    Method,
    Getter,
    Setter,
    Spread,
    Field,

    /// <summary>Its value is a function that holds the statements.</summary>
    StaticBlock,
}

/// <summary>
/// A member of an object, a pattern or a class. A key that is not computed is a string, a number or a private name.
/// </summary>
internal sealed class Member(MemberKind kind, Expr? key, Expr? value)
{
    public MemberKind Kind { get; set; } = kind;

    public Expr? Key { get; set; } = key;

    public Expr? Value { get; set; } = value;

    public bool IsComputed { get; set; }

    public bool IsStatic { get; init; }

    public bool IsInPattern { get; init; }

    public void VisitChildren(Rewriter rewriter)
    {
        if (IsComputed)
            Key = rewriter.Visit(Key!);
        if (Kind is MemberKind.Value or MemberKind.Spread)
            Value = rewriter.Visit(Value!);
        else if (Kind == MemberKind.Field)
            rewriter.VisitField(this);
        else
            rewriter.VisitFunction((FunctionExpr)Value!);
    }
}

/// <summary>A function of any kind. An arrow whose body is one <c>return</c> is printed without braces.</summary>
internal sealed class FunctionExpr(Expr[] parameters, List<Stmt> body) : Expr
{
    public NameExpr? Name { get; set; }

    public Expr[] Parameters { get; set; } = parameters;

    public List<Stmt> Body { get; set; } = body;

    public bool IsArrow { get; set; }

    public bool IsAsync { get; init; }

    public bool IsGenerator { get; init; }

    /// <summary>It starts with <c>"use strict"</c>, which is printed only in a classic script.</summary>
    public bool HasUseStrict { get; set; }

    /// <summary>
    /// It may use <c>this</c>, <c>arguments</c>, <c>super</c> or <c>new.target</c>. True until the minifier has looked.
    /// </summary>
    public bool UsesCallContext { get; set; } = true;

    public override void VisitChildren(Rewriter rewriter)
    {
        if (Name is not null)
            rewriter.VisitBinding(Name, BindingKind.Self);
        rewriter.VisitFunction(this);
    }
}

internal sealed class ClassExpr(NameExpr? name, Expr? parent, Member[] members) : Expr
{
    public NameExpr? Name { get; set; } = name;

    public Expr? Parent { get; set; } = parent;

    public Member[] Members { get; set; } = members;

    public override void VisitChildren(Rewriter rewriter)
    {
        if (Name is not null)
            rewriter.VisitBinding(Name, BindingKind.Self);
        VisitDefinition(rewriter);
    }

    /// <summary>All but the name.</summary>
    public void VisitDefinition(Rewriter rewriter)
    {
        Parent = rewriter.VisitOptional(Parent);
        foreach (var member in Members)
            member.VisitChildren(rewriter);
    }
}
