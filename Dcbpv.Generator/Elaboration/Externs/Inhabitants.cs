using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// Tells by evaluation alone that a type has a value, or that it has none. One thing is taken on trust, as C# that is given as total
/// is: a condition on a value that C# chooses, unless it is plainly false. C# has no choice where a type is made from <c>Empty</c>.
/// </summary>
internal sealed class Inhabitants(Evaluator evaluator)
{
    private const int DeepestCase = 3;
    private const int MostNestings = 8;

    private readonly List<(Value Value, Value Type)> given = [];
    private readonly List<Value.Data> open = [];
    private readonly HashSet<EffectDeclaration> openEffects = [];
    private readonly HashSet<Value> inhabited = new(new SameObject<Value>());
    private readonly HashSet<Binder> chosen = [];

    public static Env ParametersOf(Value.Data data) =>
        Env.Empty.With(data.Declaration.Parameters, data.Declaration.ParametersAmong(data.Arguments));

    /// <summary>Takes a type variable to have values.</summary>
    public Value Inhabited(Value type)
    {
        inhabited.Add(type);
        return type;
    }

    /// <summary>Asks a question with one more value at hand.</summary>
    public T Given<T>(Value value, Value type, Func<T> question)
    {
        given.Add((value, type));
        var answer = question();
        given.RemoveAt(given.Count - 1);
        return answer;
    }

    public bool IsKnown(Declaration declaration) => evaluator.Pending?.HasMembers(declaration) != false;

    /// <summary>A value that stands for all those of a type, or null if it has none.</summary>
    public Value? Any(Value type) => Any(type, DeepestCase);

    /// <summary>Values that between them stand for all those of a type: split into zero and the rest, or by constructor.</summary>
    public Value[] Cases(Value type) => evaluator.Force(type) switch
    {
        Value.Primitive { Kind: PrimitiveType.Nat } => [Value.Zero, new Value.Operate(Operator.Add, [Fresh(type), new Value.Number(1)])],
        Value.Data { Declaration: { IsArray: true, Constructors: [var only] } } array => Array.ConvertAll(
            Cases(evaluator.Eval(only.Fields[0].Type, ParametersOf(array))),
            Value (items) => new Value.Construct(only, array.Arguments, [items])),
        Value.Data { Declaration.IsOpaque: false } data when IsKnown(data.Declaration) => [.. Possible(data, DeepestCase)],
        _ => Any(type) is { } any ? [any] : [],
    };

    /// <summary>Values of a type; none if it may be empty.</summary>
    public List<Value> Some(Value type) => Some(type, trusts: true);

    private Value? Any(Value type, int depth)
    {
        evaluator.Budget.Step();
        switch (depth == 0 ? null : evaluator.Force(type))
        {
            case Value.Id id when AreApart(id.Left, id.Right):
            case Value.Data so when Fails(so):
            case Value.U thunk when NeverEnds(thunk.Body, depth):
                return null;
            case Value.Sigma sigma:
                return Tuple(Each(sigma.Items, sigma.Env, (_, item) => Any(item, depth)), type);
            case Value.Data { Declaration.IsOpaque: false } data when IsKnown(data.Declaration):
                var possible = Possible(data, depth).Take(2).ToList();
                return possible.Count == 2 ? Fresh(type) : possible.FirstOrDefault();
            default:
                return Fresh(type);
        }
    }

    private IEnumerable<Value> Possible(Value.Data data, int depth) =>
        data.Declaration.Constructors.Select(each => Make(each, data, (_, field) => Any(field, depth - 1), MayBeEqual)).OfType<Value>();

    /// <summary>Whether a total computation could be given all its arguments, and would then have no result to give.</summary>
    private bool NeverEnds(Value type, int depth) => evaluator.Force(type) switch
    {
        Value.F returner => Any(returner.Result, depth - 1) is null,
        Value.Pi pi => Some(evaluator.Domain(pi), trusts: false).FirstOrDefault() is { } value
            && NeverEnds(evaluator.Codomain(pi, value), depth),
        Value.Product product => new Products(evaluator).FieldTypes(product).Any(field => NeverEnds(field, depth)),
        _ => false,
    };

    private List<Value> Some(Value type, bool trusts)
    {
        evaluator.Budget.Step();
        var atHand = given.Where(each => AreEqual(each.Type, type)).Select(each => each.Value).ToList();
        var isFree = trusts && !Subterms.Any(evaluator.Quote(evaluator.Force(type)), IsEmptyType);
        var found = atHand.Count > 0 ? atHand : Build(type, trusts, isFree) is { } built ? [built] : [];
        if (found.Count == 0 || !isFree)
        {
            return found;
        }

        var choice = Fresh(type);
        chosen.Add(choice.Binder);
        return [choice];
    }

    private Value? Build(Value type, bool trusts, bool isFree)
    {
        switch (evaluator.Force(type))
        {
            case Value.Primitive primitive when primitive.Kind.IsInteger():
                return Value.Zero;
            case Value.Primitive or Value.Val { Constant.Extern: not null } or Value.Data { Declaration.IsOpaque: true } or Value.Error:
            case Value.Variable variable when inhabited.Contains(variable):
            case Value.Id id when AreEqual(id.Left, id.Right):
            case Value.Id promise when !AreApart(promise.Left, promise.Right) && trusts && IsChosen(promise):
            case Value.Data so when so.Declaration == Builtins.So && Holds(so, trusts):
            case Value.U thunk when CanEnd(thunk.Body, Value.Pure, trusts):
            case Value.Data unfinished when !IsKnown(unfinished.Declaration):
                return Fresh(type);
            case Value.Sigma sigma:
                return Tuple(Each(sigma.Items, sigma.Env, (item, itemType) => Part(sigma.Items, item, itemType)), type);
            case Value.Data data when data.Declaration != Builtins.So && !IsOpen(data):
                open.Add(data);
                var simplestFirst = data.Declaration.Constructors.OrderBy(each => each.Fields.Length);
                var built = simplestFirst.Select(each => Case(each, data)).FirstOrDefault(value => value is not null);
                open.RemoveAt(open.Count - 1);
                return built;
            default:
                return null;
        }

        // Which of several constructors it is, is a choice too, so their proofs and indices need only be possible.
        Value? Case(Constructor constructor, Value.Data data)
        {
            var isChoice = isFree && data.Declaration.Constructors.Length > 1;
            return Make(
                constructor,
                data,
                (field, fieldType) => isChoice && IsProof(fieldType) ? Any(fieldType) : Part(constructor.Fields, field, fieldType),
                (made, due) => AreEqual(made, due) || (isFree && (isChoice || IsChosen(made) || IsChosen(due)) && MayBeEqual(made, due)));
        }

        // The length of a vector of Empty is not for C# to choose.
        Value? Part(Binder[] parts, Binder part, Value partType)
        {
            var isIndex = !isFree && Array.Exists(parts, other => other.Plicity != Plicity.Proof && Subterms.Mentions(other.Type, part));
            return Some(partType, trusts && !isIndex).FirstOrDefault();
        }
    }

    /// <summary>It may also abort, or have an effect that no handler makes total: <c>Div</c>, <c>IO</c> or <c>Coerce</c>.</summary>
    private bool CanEnd(Value type, Value row, bool trusts) => evaluator.Force(type) switch
    {
        Value.Uses uses => CanEnd(uses.Body, uses.Performs, trusts),
        Value.Pi pi => evaluator.Domain(pi) is var domain
            && (Subterms.Mentions(pi.Body, pi.Parameter) ? Cases(domain) : Any(domain) is { } any ? [any] : [])
                .All(value => Given(value, domain, () => CanEnd(evaluator.Codomain(pi, value), row, trusts))),
        Value.Product product => new Products(evaluator).FieldTypes(product).All(field => CanEnd(field, row, trusts)),
        var last => (last is Value.F returner && Some(returner.Result, trusts).Count > 0) || FlatRow.Of(evaluator, row).Entries.Any(use =>
            use.Effect.IsPermission || CanAbort(use, trusts)),
    };

    private bool CanAbort(EffectValue use, bool trusts)
    {
        if (!openEffects.Add(use.Effect))
        {
            return false;
        }

        var env = Env.Empty.With(use.Effect.Parameters, use.Arguments);
        var aborts = !IsKnown(use.Effect) || use.Effect.Operations.Any(operation =>
            Each(operation.Parameters, env, (_, type) => Some(type, trusts).FirstOrDefault()) is { } arguments
            && Any(evaluator.Eval(operation.Result, env.With(operation.Parameters, arguments))) is null);
        openEffects.Remove(use.Effect);
        return aborts;
    }

    /// <summary>Data is inductive, so a value that is being built is no use as a part of itself.</summary>
    private bool IsOpen(Value.Data data) => open.FindAll(outer => outer.Declaration == data.Declaration) is var family
        && (family.Count == MostNestings || family.Exists(outer => AreEqual(outer, data)));

    private bool Fails(Value type) => ClaimsOf(type).Any(claim => claim.AsBool() == false);

    private bool Holds(Value type, bool trusts) => ClaimsOf(type).All(claim => claim.AsBool()
        ?? ((trusts && IsChosen(claim)) || given.SelectMany(each => ClaimsOf(each.Type)).Any(fact => AreEqual(fact, claim))));

    /// <summary>The conjuncts of a <c>So</c>; none for any other type.</summary>
    private IEnumerable<Value> ClaimsOf(Value type) =>
        evaluator.Force(type) is Value.Data so && so.Declaration == Builtins.So ? Conjuncts(so.Arguments[0]) : [];

    private IEnumerable<Value> Conjuncts(Value condition) => evaluator.Force(condition) switch
    {
        Value.Operate { Operator: Operator.And } both => both.Operands.SelectMany(Conjuncts),
        var single => [single],
    };

    private Value.Construct? Make(
        Constructor constructor, Value.Data data, Func<Binder, Value, Value?> field, Func<Value, Value, bool> same)
    {
        var env = ParametersOf(data);
        return Each(constructor.Fields, env, field) is { } fields
            && evaluator.Eval(constructor.ResultArguments, env.With(constructor.Fields, fields)).Zip(data.Arguments, same).All(ok => ok)
            ? new Value.Construct(constructor, data.Declaration.ParametersAmong(data.Arguments), fields)
            : null;
    }

    private Value[]? Each(Binder[] binders, Env env, Func<Binder, Value, Value?> valueOf)
    {
        var values = new Value[binders.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (valueOf(binders[i], evaluator.Eval(binders[i].Type, env)) is not { } value)
            {
                return null;
            }

            (values[i], env) = (value, env.With(binders[i], value));
        }

        return values;
    }

    private bool AreEqual(Value left, Value right) => evaluator.Conversion.Equal(left, right);

    private bool MayBeEqual(Value left, Value right) => !AreApart(left, right);

    private bool AreApart(Value left, Value right) => (evaluator.Force(left), evaluator.Force(right)) switch
    {
        (Value.Construct l, Value.Construct r) =>
            l.Constructor != r.Constructor || l.Arguments.Zip(r.Arguments, AreApart).Contains(true),
        (Value.Tuple l, Value.Tuple r) => l.Items.Zip(r.Items, AreApart).Contains(true),
        (Value.Text l, Value.Text r) => l.Content != r.Content,
        (Value.Number or Value.Sum, _) or (_, Value.Number or Value.Sum) =>
            evaluator.Force(new Value.Operate(Operator.Equal, [left, right])).AsBool() == false,
        _ => false,
    };

    private bool IsProof(Value type) => new Sorts(evaluator).HoldsNoInformation(type);

    private bool IsChosen(Value value) =>
        Subterms.Any(evaluator.Quote(value), part => part is Term.Var { Binder: var binder } && chosen.Contains(binder));

    private static bool IsEmptyType(Term term) => term is Term.Data data && data.Declaration == Builtins.Empty;

    private Value.Tuple? Tuple(Value[]? items, Value type) =>
        items is null ? null : new(items, new Closure(evaluator.Quote(type), Env.Empty));

    private Value.Variable Fresh(Value type) => evaluator.Context.Fresh(new Binder(Binder.Unnamed, evaluator.Quote(type)), Env.Empty);
}
