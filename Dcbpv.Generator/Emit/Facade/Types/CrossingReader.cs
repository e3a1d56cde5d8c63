using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Computes the types of one declaration into <see cref="Crossing"/>s.</summary>
/// <param name="variables">The type of every variable that has been made for an <see cref="Item"/>.</param>
/// <param name="externTypes">Gets each extern type that is read.</param>
internal sealed class CrossingReader(Dictionary<Binder, Crossing> variables, HashSet<Constant> externTypes, CancellationToken token)
{
    private const int MostDelegateParameters = 16;

    /// <summary>Bounds what a few aliases can unfold to, and with it how deeply the facade's code recurses.</summary>
    private const int MostPartsOfAType = 500;

    private const int MostCodeForAType = 5_000;

    private int depth;
    private int parts;

    public Evaluator Evaluator { get; } = new(new Budget(Limits.Default, token));

    /// <summary>Goes under binders. Only those that <paramref name="quantify"/> may be types or rows.</summary>
    public Item[] Items(IEnumerable<Binder> binders, ref Env env, bool quantify = false)
    {
        var items = new List<Item>();
        foreach (var binder in binders)
        {
            var item = Item(binder, Evaluator.Eval(binder.Type, env), quantify);
            env = env.With(binder, Evaluator.Context.VariableOf(item.Variable));
            items.Add(item);
        }

        return [.. items];
    }

    public Item Result(Value type) => Item(new Binder(Binder.Unnamed, Builtins.UnitType), type, quantify: false);

    public Crossing.Function Signature(Signature signature)
    {
        var env = Env.Empty;
        var parameters = Items(signature.Parameters, ref env, quantify: true);
        return Function(parameters, Evaluator.Eval(signature.Result, env), Evaluator.Eval(signature.Row, env), quantify: true);
    }

    /// <summary>The proof that an <c>ensures</c> asks for, over the items that were read from its signature.</summary>
    public Item Promise(Signature signature, Postcondition ensures, Crossing.Function read)
    {
        var env = Env.Empty.With([.. signature.Parameters, ensures.Result], [.. read.Parameters.Append(read.Result).Select(item => Evaluator.Context.VariableOf(item.Variable))]);
        return Result(new Value.Data(Builtins.So, [Evaluator.Eval(ensures.Condition, env)]));
    }

    public Index Index(Value value, Value type) => new(Evaluator.Quote(value), Read(type), Evaluator.Quote(type));

    private Item Item(Binder binder, Value type, bool quantify)
    {
        var variable = binder.WithType(Evaluator.Quote(type));
        var crossing = quantify ? Read(type) : ReadSmall(type);
        variables[variable] = crossing;
        return new Item(variable, crossing);
    }

    private Crossing ReadSmall(Value type) =>
        Read(type) is var crossing && crossing is Crossing.Universe or Crossing.Row ? Unknown(BoundaryErrors.TypeAsValue, type) : crossing;

    private Crossing Read(Value type)
    {
        parts = depth == 0 ? 1 : parts + 1;
        depth++;
        try
        {
            return parts <= MostPartsOfAType && Classify(type) is var read && CodeSize(read) <= MostCodeForAType ? read : new Crossing.Unknown(BoundaryErrors.TooLarge());
        }
        catch (Exception fault) when (depth == 1 && fault is LimitException or InsufficientExecutionStackException)
        {
            return new Crossing.Unknown(BoundaryErrors.TooLarge());
        }
        finally
        {
            depth--;
        }
    }

    private Crossing Classify(Value type) => Evaluator.Force(type) switch
    {
        Value.Primitive { Kind: PrimitiveType.String } => new Crossing.Text(),
        Value.Primitive { Kind: PrimitiveType.Effects } => new Crossing.Row(),
        Value.Data { Declaration.IsOpaque: true } real => new Crossing.Real(real.Declaration),
        Value.Primitive number => new Crossing.Number(number.Kind),
        Value.Universe { Polarity: Polarity.Value } => new Crossing.Universe(),
        Value.Universe => Unknown(BoundaryErrors.TypeAsValue, type),
        Value.Sigma { Items.Length: 0 } => new Crossing.Unit(),
        Value.Sigma { Env: var env } sigma => new Crossing.Tuple(Items(sigma.Items, ref env)),
        Value.Data data when data.Declaration == Builtins.Bool => new Crossing.Truth(),
        Value.Data data when data.Declaration == Builtins.Empty => new Crossing.Never(),
        Value.Data data when data.Declaration == Builtins.So => new Crossing.Condition(Evaluator.Quote(data.Arguments[0])),
        Value.Data data => ArgumentsOf(data.Declaration.Arguments, data.Arguments, out var unknown) is var arguments && unknown is null
            ? new Crossing.Data(data.Declaration, arguments, Evaluator.Quote(type))
            : unknown,
        Value.Id id => new Crossing.Equation(Index(id.Left, id.Type), Evaluator.Quote(id.Right), Evaluator.Quote(type)),
        Value.U thunk => Thunk(thunk.Body, Value.Pure) is var read && IsLemma(read, thunk) ? new Crossing.Lemma(Evaluator.Quote(type)) : read,
        Value.Variable { Binder: var binder } when variables.TryGetValue(binder, out var sort) && sort is Crossing.Universe => new Crossing.Generic(binder),
        Value.Val { Constant: { Extern: not null } opaque } => Extern(opaque),
        Value.Error => new Crossing.Unknown(null),
        _ => Unknown(BoundaryErrors.ComputedType, type),
    };

    private Crossing.Extern Extern(Constant type)
    {
        externTypes.Add(type);
        return new(type);
    }

    private bool IsLemma(Crossing read, Value.U thunk) =>
        read is Crossing.Function { Result.Type.HoldsNothing: true } && ThunkTypes.RowOf(Evaluator, thunk).IsPure;

    private Crossing Thunk(Value body, Value row) => Function([], body, row, quantify: false) switch
    {
        { Defers: true, Parameters.Length: 0 } function => function.Result.Type,
        var function when function.Parameters.Count(item => item.IsVisible) + function.Effects.Length > MostDelegateParameters =>
            new Crossing.Unknown(BoundaryErrors.TooManyParameters(MostDelegateParameters)),
        var function => function,
    };

    private Crossing.Function Function(Item[] parameters, Value type, Value row, bool quantify)
    {
        while (true)
        {
            switch (Evaluator.Force(type))
            {
                case Value.Uses uses:
                    (type, row) = (uses.Body, uses.Performs);
                    break;
                case Value.Pi { Env: var env } pi when parameters.Length <= MostPartsOfAType:
                    parameters = [.. parameters, .. Items([pi.Parameter], ref env, quantify)];
                    type = Evaluator.Eval(pi.Body, env);
                    break;
                case Value.Product product:
                    Item[] fields = [.. product.Fields.Select(field => Named(field.Name, Thunk(Evaluator.Eval(field.Body, product.Env), row)))];
                    var @object = Named(Binder.Unnamed, new Crossing.Object(fields));
                    return new(parameters, [], @object, Defers: true) { IsStack = IsStack(parameters, row) };
                case var last:
                    var result = last is Value.F returner ? Result(returner.Result) : Named(Binder.Unnamed, Unknown(BoundaryErrors.ComputedType, type));
                    return new(parameters, EffectsOf(row, out var unknown), result)
                    {
                        UnknownEffects = unknown,
                        MayCoerce = FlatRow.Of(Evaluator, row).Permits(Builtins.Coerce),
                        IsStack = IsStack(parameters, row),
                    };
            }
        }
    }

    /// <summary>Without effects the stack law says nothing, and a row variable is <c>Pure</c> for C#.</summary>
    private bool IsStack(Item[] parameters, Value row) =>
        Array.Exists(parameters, item => item.Variable.IsLinear) && FlatRow.Of(Evaluator, row).Entries.Count > 0;

    private EffectAt[] EffectsOf(Value row, out Crossing.Unknown? unknown)
    {
        var flat = FlatRow.Of(Evaluator, row);
        unknown = flat.Rest is null or Value.Variable ? null : Unknown(BoundaryErrors.OpenRow, row);
        var effects = new List<EffectAt>();
        foreach (var entry in flat.Entries.Where(entry => !entry.Effect.IsPermission))
        {
            effects.Add(new EffectAt(entry.Effect, ArgumentsOf(entry.Effect.Parameters, entry.Arguments, out var unfit)));
            unknown ??= unfit;
        }

        return [.. effects];
    }

    private Arguments ArgumentsOf(Binder[] declared, Value[] given, out Crossing.Unknown? unknown)
    {
        unknown = declared.Length == given.Length ? null : new Crossing.Unknown(null);
        var (types, values, env) = (new List<Crossing>(), new Index?[declared.Length], Env.Empty);
        for (var i = 0; i < declared.Length; i++)
        {
            var argument = i < given.Length ? given[i] : new Value.Error();
            switch (Evaluator.Force(Evaluator.Eval(declared[i].Type)))
            {
                case Value.Universe { Polarity: Polarity.Value }:
                    types.Add(ReadSmall(argument));
                    break;
                case Value.Primitive { Kind: PrimitiveType.Effects }:
                    unknown ??= FlatRow.Of(Evaluator, argument) is { Entries.Count: 0, Rest: null or Value.Variable } ? null : Unknown(BoundaryErrors.OpenRow, argument);
                    break;
                default:
                    values[i] = Index(argument, Evaluator.Eval(declared[i].Type, env));
                    break;
            }

            env = env.With(declared[i], argument);
        }

        return new Arguments([.. types], values);
    }

    /// <summary>A tuple or a function that is a type argument is written out three times: for its face, and for each direction.</summary>
    private static long CodeSize(Crossing type) =>
        1 + type.Children().Sum(part => CodeSize(part) * (type is Crossing.Data && part is Crossing.Tuple or Crossing.Function or Crossing.Object ? 3 : 1));

    private static Item Named(string name, Crossing type) => new(new Binder(name, Builtins.UnitType), type);

    private Crossing.Unknown Unknown(Func<string, Obstacle> obstacle, Value type) =>
        Evaluator.Quote(type) is var term && Subterms.Any(term, part => part is Term.Error) ? new(null) : new(obstacle(TermPrinter.Print(term)));
}
