using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// What a value term evaluates to. A <see cref="Delayed"/> value keeps the folded form that the user wrote beside what it reduces to,
/// so look at a value's shape only through <see cref="Evaluator.Force"/>. Values are compared by conversion, never with <c>Equals</c>.
/// </summary>
internal abstract record Value
{
    public static readonly Value True = new Construct(Builtins.True, [], []);
    public static readonly Value False = new Construct(Builtins.False, [], []);
    public static readonly Value Zero = new Number(0);
    public static readonly Value Nat = new Primitive(PrimitiveType.Nat);
    public static readonly Value Int = new Primitive(PrimitiveType.Int);
    public static readonly Value String = new Primitive(PrimitiveType.String);
    public static readonly Value Effects = new Primitive(PrimitiveType.Effects);
    public static readonly Value BoolType = new Data(Builtins.Bool, []);
    public static readonly Value CharType = new Primitive(PrimitiveType.Char);
    public static readonly Value DoubleType = new Data(Builtins.Double, []);
    public static readonly Value DecimalType = new Data(Builtins.Decimal, []);
    public static readonly Value UnitType = new Sigma([], Env.Empty);
    public static readonly Value Pure = new Row([], null);

    public static Value Of(bool truth) => truth ? True : False;

    public static Value Of(PrimitiveType kind) => kind switch
    {
        PrimitiveType.Nat => Nat,
        PrimitiveType.Int => Int,
        PrimitiveType.String => String,
        _ => new Primitive(kind),
    };

    /// <summary>The truth value, if this is <c>true</c> or <c>false</c> itself.</summary>
    public bool? AsBool() => this is Construct { Constructor: var constructor } && constructor.Data == Builtins.Bool ? constructor == Builtins.True : null;

    public sealed record Universe(Polarity Polarity, int Level) : Value;

    public sealed record Primitive(PrimitiveType Kind) : Value;

    public sealed record U(Value Body) : Value;

    public sealed record Sigma(Binder[] Items, Env Env) : Value
    {
        /// <summary>What a computation of a multiplicative sum returns: some values, and a computation that must be run next.</summary>
        public bool IsMultiplicative => Items is [.., { IsLinear: true }];
    }

    public sealed record Data(DataDeclaration Declaration, Value[] Arguments) : Value;

    public sealed record Id(Value Type, Value Left, Value Right) : Value;

    public sealed record F(Value Result) : Value;

    public sealed record Pi(Binder Parameter, Term Body, Env Env) : Value;

    public sealed record Product(Field[] Fields, Env Env) : Value;

    public sealed record Uses(Value Body, Value Performs) : Value;

    /// <summary>A row, whose rest may reduce to more of it: see <see cref="FlatRow"/>.</summary>
    public sealed record Row(EffectValue[] Entries, Value? Rest) : Value;

    public sealed record Tuple(Value[] Items, Closure Type) : Value;

    public sealed record Construct(Constructor Constructor, Value[] Parameters, Value[] Arguments) : Value;

    public sealed record Refl(Value Type, Value Side) : Value;

    public sealed record Number(BigInteger Amount) : Value;

    public sealed record Text(string Content) : Value;

    /// <summary>A value of a <c>U</c> type whose computation is known.</summary>
    public abstract record Suspension : Value;

    public sealed record Thunk(Term.Thunk Term, Env Env) : Suspension;

    public sealed record Global(Term.Global Mention) : Suspension
    {
        public Definition Definition => Mention.Definition;
    }

    public sealed record Local(LocalDefinition[] Group, int Index, Env Env) : Suspension;

    /// <summary>A clause's <c>resume</c>: the frames from the operation up to its handler, innermost first.</summary>
    public sealed record Resumption(Frame[] Frames, Frame.Handling Handling, Closure Type) : Suspension;

    /// <summary>An unknown. Its type is its binder's, in <paramref name="Env"/>; a larger serial means bound later.</summary>
    public sealed record Variable(Binder Binder, Env Env, int Serial) : Value
    {
        /// <summary>What <c>let</c> bound it to.</summary>
        public Value? Definition { get; set; }

        /// <summary>Set by the context alone; read it through <see cref="Context.RefinementOf"/>.</summary>
        public Value? Refinement { get; set; }

        /// <summary>For a <c>resume</c>, what its handler is being shown to ensure.</summary>
        public Signature? Contract { get; set; }

        public Value? CachedType { get; set; }
    }

    public sealed record Flexible(Metavariable Meta, Env Env) : Value
    {
        public (Term Solution, Value Value)? Cached { get; set; }
    }

    /// <summary>A value that may reduce. After <see cref="Evaluator.Force"/> it is stuck on an unknown.</summary>
    public abstract record Delayed : Value
    {
        public Value? Reduct { get; set; }

        /// <summary>The <see cref="Context.Generation"/> in which the reduct holds, or null if it holds in all.</summary>
        public int? ReductGeneration { get; set; }

        /// <summary>The <see cref="Context.Version"/> at which it was last found stuck.</summary>
        public int StuckAt { get; set; }

        /// <summary>The <see cref="Context.Solutions"/> at that time, if it was waiting on inference; otherwise zero.</summary>
        public int WaitingAt { get; set; }
    }

    public sealed record Val(Constant Constant) : Delayed;

    /// <summary>What the prover found: <c>refl</c> or <c>Oh</c>, but to be read back as found, since its type need not be evident.</summary>
    public sealed record Proof(Closure Type) : Delayed;

    /// <summary>The result of a total computation.</summary>
    public sealed record Run(Computation Computation, Closure Type) : Delayed;

    /// <summary>An operator on its operands. In normal form a product or a concatenation may have any number of them.</summary>
    public sealed record Operate(Operator Operator, Value[] Operands) : Delayed;

    /// <summary>Linear arithmetic in normal form.</summary>
    public sealed record Sum(Polynomial Polynomial) : Delayed;

    /// <summary>Comes of an error that has been reported, and equals anything.</summary>
    public sealed record Error : Value;
}

internal readonly record struct Closure(Term Term, Env Env);

internal sealed record EffectValue(EffectDeclaration Effect, Value[] Arguments);
