using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>What an <see cref="Instruction"/> does. Each summary lists the operands.</summary>
internal abstract record Op
{
    /// <summary>What it gives; null if it never gives anything or, for a branch, if that depends on the arms.</summary>
    public virtual Representation? Yields => Representation.Uniform;

    /// <summary>It only builds or reads a value, so it may be dropped or moved.</summary>
    public virtual bool IsInert => false;

    /// <summary>The procedures that it runs or holds.</summary>
    public virtual IEnumerable<Procedure> Mentions => [];

    internal abstract record Inert(Representation? Yields) : Op
    {
        public override Representation? Yields { get; } = Yields;

        public override bool IsInert => true;
    }

    /// <summary>An operation that passes its last operands to a procedure.</summary>
    internal abstract record Invoke(Procedure Target) : Op
    {
        public override Representation? Yields => Target.Result;

        public override IEnumerable<Procedure> Mentions => [Target];

        /// <summary>How many operands come before the procedure's arguments.</summary>
        public virtual int Leading => 0;
    }

    /// <summary>An operation that ends its procedure.</summary>
    internal abstract record Exit : Op
    {
        public override Representation? Yields => null;
    }

    /// <summary>A value.</summary>
    public sealed record Copy() : Inert(Representation.Uniform);

    /// <summary>The operands of any operator but <c>And</c> and <c>Or</c>, which are branches.</summary>
    public sealed record Operate(Operator Operator) : Op
    {
        public override Representation Yields => OperatorRules.Result(Operator);

        /// <summary>A test before it has shown that the result fits.</summary>
        public bool IsInRange { get; init; }

        public override bool IsInert => IsInRange || !OperatorRules.MayOverflow(Operator);
    }

    /// <summary>None; it is a literal outside the range of <c>long</c>.</summary>
    public sealed record Overflow : Op
    {
        public override Representation Yields => Representation.Number;
    }

    /// <summary>The fields of data whose representation is a class.</summary>
    public sealed record Construct(Constructor Constructor) : Inert(new Representation(RepresentationKind.Data, Constructor.Data));

    /// <summary>A value that the constructor made. The position counts the fields that exist at run time.</summary>
    public sealed record Field(Constructor Constructor, int Position, Place Place) : Inert(Place.Representation);

    /// <summary>
    /// The first cell of a chain being built, its last cell, and the value for that one's open field. It gives the first cell,
    /// or the value if there is no cell yet.
    /// </summary>
    public sealed record Fill(Field Hole, Representation Chain) : Op
    {
        public override Representation Yields => Chain;
    }

    /// <summary>The last cell of a chain being built, or a failure: either is the stand-in while there is none.</summary>
    public sealed record IsStandIn() : Inert(Representation.Bool);

    /// <summary>A step in filling an array, which nothing else holds until it is done.</summary>
    public sealed record Gather(GatherStep Step) : Op
    {
        public override Representation Yields => Representation.Tuple;
    }

    /// <summary>The items.</summary>
    public sealed record Tuple() : Inert(Representation.Tuple);

    /// <summary>A tuple.</summary>
    public sealed record Item(int Index) : Inert(Representation.Uniform);

    /// <summary>The parts of a packed result.</summary>
    public sealed record Pack(Representation Packed) : Inert(Packed);

    /// <summary>A packed result.</summary>
    public sealed record Unpack(Representation Packed, int Index) : Inert(Packed.Parts[Index]);

    /// <summary>A tuple and one more item.</summary>
    public sealed record Append() : Inert(Representation.Tuple);

    /// <summary>The captures: the first arguments of the procedure, whose other parameters the thunk pops.</summary>
    public sealed record Closure(Procedure Target) : Invoke(Target)
    {
        public override Representation Yields => Representation.Thunk;

        public override bool IsInert => true;
    }

    /// <summary>A thunk, given as the result of a computation that has run out of arguments.</summary>
    public sealed record Partial() : Inert(Representation.Uniform);

    /// <summary>The arguments.</summary>
    public sealed record Call(Procedure Target) : Invoke(Target);

    /// <summary>The arguments of an <c>extern def</c>, whose C# never unwinds.</summary>
    public sealed record Extern(Definition Definition, Convention Convention) : Op
    {
        public override Representation Yields => Convention.Result;
    }

    /// <summary>A thunk or a partial value, then any number of arguments.</summary>
    public sealed record Force(EffectSet Effects) : Op;

    /// <summary>The arguments of the convention.</summary>
    public sealed record Perform(Operation Operation, Convention Convention) : Op
    {
        public override Representation Yields => Convention.Result;
    }

    /// <summary>The handler's captures, its initial state, then the arguments of the body.</summary>
    public sealed record Handle(HandlerCode Handler, Procedure Target) : Invoke(Target)
    {
        public override Representation Yields => Handler.Result;

        public override IEnumerable<Procedure> Mentions => [Target, Handler.OnReturn, .. Handler.Clauses.Select(clause => clause.Code)];

        public override int Leading => Handler.Captures.Length + Handler.State.Length;
    }

    /// <summary>The arguments of the body. If its result may be partial, that stays masked.</summary>
    public sealed record Masked(Routing[] Routings, Procedure Target, bool MayBePartial) : Invoke(Target);

    /// <summary>The handler as it was captured, the operation's result, then the next state.</summary>
    public sealed record Resume(HandlerCode Handler) : Op;

    /// <summary>The scrutinee. There is an arm for each key, then one for all else.</summary>
    public sealed record Branch(Key[] Keys) : Op
    {
        public override Representation? Yields => null;

        public int ArmFor(Key actual) => Array.IndexOf(Keys, actual) is >= 0 and var arm ? arm : Keys.Length;
    }

    /// <summary>None; it asks whether a <c>val</c> has been computed.</summary>
    public sealed record IsKept(Constant Constant) : Op
    {
        public override Representation Yields => Representation.Bool;
    }

    /// <summary>The computed value of a <c>val</c>, or none to read it.</summary>
    public sealed record Keep(Constant Constant) : Op;

    /// <summary>None.</summary>
    public sealed record Unreachable : Exit;

    /// <summary>In a placed clause: the operation's result, then the next state.</summary>
    public sealed record Continue : Exit;

    /// <summary>In a placed clause: a thunk to force at the handler, with the captured handler if <paramref name="Captures"/>.</summary>
    public sealed record Unwind(bool Captures, EffectSet Effects) : Exit;

    /// <summary>In the resumable copy of a procedure: the arguments of its next part.</summary>
    public sealed record Proceed(Procedure Target) : Invoke(Target);
}

/// <summary>Each gives the array.</summary>
internal enum GatherStep
{
    /// <summary>Two numbers, whose difference is how many items to expect.</summary>
    Begin,

    /// <summary>The array, how many items it has, and the next.</summary>
    Put,

    /// <summary>The array, and how many items it has.</summary>
    End,
}

/// <summary>What a branch compares its scrutinee with: a constructor of a class, or else a number, truth value or text.</summary>
internal sealed record Key(Representation Representation, long Number, string? Text = null, Constructor? Constructor = null)
{
    public static Key Of(Immediate value) => new(value.Representation, value.Number, value.Text);

    public static Key Of(Constructor constructor) => new(new Representation(RepresentationKind.Data, constructor.Data), constructor.Tag, null, constructor);
}
