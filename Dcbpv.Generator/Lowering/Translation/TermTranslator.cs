using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Erases and flattens the computations of one declaration. The arguments that the CK machine would have on its stack are
/// carried along, so a lambda that meets its argument costs nothing.
/// </summary>
internal sealed class TermTranslator
{
    private readonly Declaration owner;
    private readonly bool hasPositions;
    private readonly ValueTranslator values;

    public TermTranslator(ModuleTranslator module, Declaration owner)
    {
        (Module, this.owner, Ambient) = (module, owner, module.ProcedureOf(owner).Bound);
        hasPositions = module.IsOwn(owner);
        values = new ValueTranslator(this);
    }

    public ModuleTranslator Module { get; }

    public Layouts Layouts => Module.Layouts;

    public BlockBuilder Builder { get; } = new();

    public ScopedMap<Binder, Meaning> Scope { get; } = new();

    /// <summary>What the row of the computation being translated allows.</summary>
    public EffectSet Ambient { get; private set; }

    public string Name => owner.Name;

    public static Local NewLocal(Binder binder, Representation representation) => new(NameOf(binder), representation);

    public Block TranslateDeclaration()
    {
        Builder.At = hasPositions ? owner.Origin.Span : null;
        if (owner is Definition { Extern: not null } external)
        {
            return new Block(new Instruction(new Op.Extern(external, Layouts.ConventionOf(external)), [.. Module.ProcedureOf(owner).Parameters]));
        }

        if (owner is Definition definition)
        {
            Declare(Layouts.ConventionOf(definition), Module.ProcedureOf(owner).Parameters);
            return Block(definition.Body, []);
        }

        var constant = (Constant)owner;
        if (ValueTranslator.IsEvident(constant))
        {
            return Builder.Block(() => values.Translate(constant.Body));
        }

        var keep = new Op.Keep(constant);
        return Builder.Block(() => Instruction.If(
            Builder.Bind(new Op.IsKept(constant)), new Block(new Instruction(keep)), Builder.Block(() => new Instruction(keep, Value(constant.Body)))));
    }

    public Operand Value(Term term) => Builder.Bind(values.Translate(term));

    public Block Block(Term term, Operand[] arguments) => Builder.Block(() => Computation(term, arguments));

    public Instruction Computation(Term term, Operand[] arguments)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        using var scope = Scope.Open();
        var outer = Builder.At;
        while (Enter(term, ref arguments) is { } inner)
        {
            term = inner;
        }

        var result = Finish(term, arguments).LocatedAt(Builder.At);
        Builder.At = outer;
        return result;
    }

    public T Within<T>(EffectSet ambient, Func<T> translate)
    {
        var outer = Ambient;
        Ambient = ambient;
        var result = translate();
        Ambient = outer;
        return result;
    }

    public Operand Bind(Binder binder, Instruction value)
    {
        var bound = Builder.Bind(value, NameOf(binder), Layouts.Of(binder));
        Scope.Set(binder, new Meaning.Held(bound));
        return bound;
    }

    public Local Declare(Binder binder) => Declare(binder, NewLocal(binder, Layouts.Of(binder)));

    public Local Declare(Binder binder, Local variable)
    {
        Scope.Set(binder, new Meaning.Held(variable));
        return variable;
    }

    public void Declare(Convention convention, IEnumerable<Local> parameters)
    {
        foreach (var (place, variable) in convention.Parameters.Zip(parameters, (place, variable) => (place, variable)))
        {
            Declare(place.Binder, variable);
        }
    }

    /// <summary>Gives the result of a computation the arguments that it did not pop itself.</summary>
    public Instruction Apply(Instruction partial, IEnumerable<Operand> arguments) =>
        arguments.ToArray() is { Length: > 0 } rest ? new Instruction(new Op.Force(Ambient), [Builder.Bind(partial), .. rest]) : partial;

    public Instruction Call(Meaning.Callable callee, Operand[] arguments) => arguments.Length < callee.Explicit.Length
        ? new Instruction(new Op.Force(Ambient), [Builder.Bind(callee.Closure()), .. arguments])
        : Apply(callee.Call(arguments), arguments.Skip(callee.Explicit.Length));

    private static string? NameOf(Binder binder) => binder.Name == Binder.Unnamed ? null : binder.Name;

    /// <summary>Translates the head of a term that goes on with another, and gives that one; so long chains take no stack.</summary>
    private Term? Enter(Term term, ref Operand[] arguments)
    {
        switch (term)
        {
            case Term.At at:
                Builder.At = hasPositions ? at.Span : null;
                return at.Body;
            case Term.Annotated annotated:
                return annotated.Coercion is null ? annotated.Body : CoercionChecks.Coerced(annotated.Body);
            case Term.To to:
                Bind(to.Variable, Computation(to.Motive is { } motive ? CoercionChecks.Watched(to, Layouts.RowOfThunk(motive.Thunk.Type)) : to.First, []));
                return to.Rest;
            case Term.Let let:
                Bind(let.Variable, values.Translate(let.Value));
                return let.Body;
            case Term.LetRec letRec:
                new RecursionTranslator(this).Define(letRec.Definitions);
                return letRec.Body;
            case Term.Apply apply:
                return Push(apply, ref arguments);
            case Term.Project project:
                arguments = [Immediate.Of(project.Index), .. arguments];
                return project.IsCoercion ? CoercionChecks.Coerced(project.Target) : project.Target;
            case Term.Lambda { Parameter.Plicity: not Plicity.Explicit } lambda:
                return lambda.Body;
            case Term.Lambda lambda when arguments.Length > 0:
                Bind(lambda.Parameter, Instruction.Copy(arguments[0]));
                arguments = [.. arguments.Skip(1)];
                return lambda.Body;
            case Term.Match { Arms: [var only] } match:
                new MatchCompiler(this, arguments).Destructure(Value(match.Scrutinee), only);
                return only.Body;
            default:
                return null;
        }
    }

    /// <summary>Computes the arguments of a whole application, left to right.</summary>
    private Term Push(Term term, ref Operand[] arguments)
    {
        var written = new Stack<Term>();
        for (; term is Term.Apply apply; term = apply.Function)
        {
            if (apply.Plicity == Plicity.Explicit)
            {
                written.Push(apply.Argument);
            }
        }

        arguments = [.. written.Select(Value), .. arguments];
        return term;
    }

    private Instruction Finish(Term term, Operand[] arguments) => term switch
    {
        Term.Return returned => values.Translate(returned.Value),
        Term.Force force => Force(force.Value, arguments),
        Term.Lambda or Term.Object when arguments.Length == 0 => new Instruction(new Op.Partial(), Builder.Bind(values.Suspend(term))),
        Term.Object fields => Select(fields, arguments[0], [.. arguments.Skip(1)]),
        Term.Match match => new MatchCompiler(this, arguments).Compile(match),
        Term.Mu mu => new RecursionTranslator(this).Run(mu, arguments),
        Term.Diverge => RecursionTranslator.Diverge(),
        Term.Perform perform => Perform(perform),
        Term.Handle handle => Apply(new HandlerTranslator(this).Translate(handle), arguments),
        Term.Mask mask => new HandlerTranslator(this).Translate(mask, arguments),
        Term.Error => Instruction.Unreachable(),
        _ => throw new InvalidOperationException($"{term.GetType().Name} is not a computation."),
    };

    private Instruction Force(Term thunk, Operand[] arguments)
    {
        if (values.CallableOf(thunk) is { } callee)
        {
            return Call(callee, arguments);
        }

        var effects = thunk is Term.Var variable && !Ambient.IsEmpty ? Layouts.EffectsOfThunk(variable.Binder.Type).Intersect(Ambient) : Ambient;
        var forced = Value(thunk);
        return forced is Immediate ? Instruction.Copy(Immediate.StandIn) : new Instruction(new Op.Force(effects), [forced, .. arguments]);
    }

    private Instruction Select(Term.Object fields, Operand index, Operand[] arguments) => (index, fields.Fields) switch
    {
        (Immediate known, var all) when known.Number < all.Length => Computation(all[known.Number].Body, arguments),
        (_, []) => Instruction.Unreachable(),
        (_, [var only]) => Computation(only.Body, arguments),
        (_, var all) => Instruction.Branch(
            index, [.. Enumerable.Range(0, all.Length - 1).Select(i => Key.Of(Immediate.Of(i)))], [.. all.Select(field => Block(field.Body, arguments))]),
    };

    private Instruction Perform(Term.Perform perform)
    {
        var convention = Layouts.ConventionOf(perform.Operation);
        return new Instruction(new Op.Perform(perform.Operation, convention), [.. convention.Parameters.Select(place => Value(perform.Arguments[place.Index]))]);
    }
}
