using SigPro.Compiler.JavaScript.Syntax;

namespace SigPro.Compiler.JavaScript.Minifying.Analysis;

/// <summary>
/// What one round knows of a declared variable. Times count the steps of a walk in running order.
/// While the round rewrites, the counts may grow too high but never too low.
/// </summary>
internal sealed class Facts(Variable variable, object round)
{
    public const int Never = int.MaxValue;

    /// <summary>Engines cannot parse nesting without end, so a value this deep stays in its variable.</summary>
    public const int DeepestInlined = 100;

    public Variable Variable { get; } = variable;

    public object Round { get; } = round;

    public BindingKind Kind { get; set; }

    /// <summary>The function that declares it.</summary>
    public Region? Home { get; set; }

    public int Reads { get; set; }

    /// <summary>How many of the reads this round has replaced by the value.</summary>
    public int Replaced { get; set; }

    /// <summary>Its value is another fixed variable, which its reads can name instead.</summary>
    public bool IsAlias { get; set; }

    /// <summary>Assignments and further declarations.</summary>
    public int Writes { get; set; }

    /// <summary>What it is declared as: its initializer, function or class.</summary>
    public Expr? Value { get; set; }

    public JsType Type { get; set; }

    /// <summary>A function inside its home uses it.</summary>
    public bool IsCaptured { get; set; }

    /// <summary>Some use may run before the declaration has, and then finds <c>undefined</c> or throws.</summary>
    public bool IsEarly { get; set; }

    public bool IsRedeclared { get; set; }

    public bool IsExported { get; set; }

    /// <summary>A class that names itself.</summary>
    public bool IsUsedInside { get; set; }

    /// <summary>The declaration goes, and <see cref="Value"/> takes the place of the one read.</summary>
    public bool Moves { get; set; }

    /// <summary>At least the depth of its value, with what has been inlined there.</summary>
    public int Nesting { get; set; }

    public int InitializedAt { get; set; }

    /// <summary>
    /// When its declaration may have been skipped from then on: the end of the block of a <c>var</c>, or of the case of
    /// a <c>let</c>.
    /// </summary>
    public int SkippableFrom { get; set; } = Never;

    /// <summary>The earliest time at which a use can run.</summary>
    public int FirstUse { get; set; } = Never;

    public LoopStmt? DeclaringLoop { get; set; }

    public LoopStmt? LastLoop { get; set; }

    public Region? LastRegion { get; set; }

    public bool IsLastReadCalled { get; set; }

    /// <summary>
    /// The variables that the functions in its value use. Those functions cannot run before this variable is used.
    /// </summary>
    public List<(Facts Used, bool IsSelf)>? Unlocks { get; set; }

    /// <summary>Something outside the tree depends on the declaration.</summary>
    public bool IsPinned =>
        IsExported || Variable.IsOpaque || Variable is { IsFunctionNameRead: true, FunctionName: not null };

    /// <summary>Every read gives the value that it was declared with.</summary>
    public bool IsFixed =>
        Writes == 0
        && !IsEarly
        && !Variable.IsOpaque
        && Kind != BindingKind.Import
        && Home is not null
        && !(Kind == BindingKind.Var && IsCaptured && DeclaringLoop is not null);

    /// <summary>Its one read is in the function that declares it, and nothing else needs it.</summary>
    public bool CanBeSubstituted =>
        Reads == 1 && Replaced == 0 && IsFixed && !IsPinned && !IsCaptured && Nesting < DeepestInlined;

    public bool IsUnused => !IsExported && !Variable.IsOpaque && (FirstUse == Never || Reads + Writes == Replaced);

    /// <summary>Touching it may be an error of the temporal dead zone.</summary>
    public bool MayThrow =>
        Variable.IsOpaque || (IsEarly && Kind is not (BindingKind.Var or BindingKind.Function or BindingKind.Import));

    /// <summary>Assigning it does nothing but store the value.</summary>
    public bool IsPlainlyWritable =>
        !MayThrow && Kind is BindingKind.Var or BindingKind.Let or BindingKind.Parameter or BindingKind.Function;

    public static Facts? Of(Expr? expression) => (expression as NameExpr)?.Variable.Notes as Facts;

    /// <summary>What the expression stands for if it is a fixed variable, or else the expression.</summary>
    public static Expr Resolve(Expr expression) =>
        Of(expression) is { IsFixed: true, Value: { } value } ? value : expression;
}

/// <summary>
/// Code that runs later than it is written: a function or the value of a class field. The top level is the outermost
/// one.
/// </summary>
internal sealed class Region(Region? parent, FunctionExpr? function, int time)
{
    public Region? Parent { get; } = parent;

    public FunctionExpr? Function { get; } = function;

    public int Time { get; } = time;

    /// <summary>The variable through which alone it can be reached.</summary>
    public Facts? Owner { get; init; }

    /// <summary>The declared class that it is a member of.</summary>
    public Facts? Class { get; init; }

    public bool IsBeforeSuper { get; set; }

    /// <summary>How many functions will be around it once they have moved; 0 until that is known.</summary>
    public int FinalDepth { get; set; }
}
