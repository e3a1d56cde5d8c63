using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// <c>==</c> at any type whose parts have it. Each family gets a definition, in the module that compares it, that takes two values
/// at unrelated arguments and an equality for each type argument, so that indices and nesting need no special care.
/// </summary>
internal sealed class EqualityRules(Elaborator elaborator, Span span)
{
    /// <summary>The equalities that the definition being written was given, by the type variable on their left.</summary>
    private readonly Dictionary<Binder, Binder> given = [];

    /// <summary>Compares two values, or gives up with the type that has no equality.</summary>
    public Term Equal(Typed left, Typed right)
    {
        elaborator.Evaluator.Budget.Step();
        var (l, r) = (elaborator.Force(left.Type), elaborator.Force(right.Type));
        Term Operate(Operator equality) => new Term.Operate(equality, [left.Term, right.Term]);
        return (l, r) switch
        {
            (Value.Primitive { Kind: PrimitiveType.String }, _) => Operate(Operator.TextEqual),
            (Value.Primitive { Kind: var kind }, _) when kind.IsInteger() => Operate(Operator.Equal),
            (Value.Data data, _) when data.Declaration == Builtins.Bool => Operate(Operator.BoolEqual),
            (Value.Data data, _) when data.Declaration.IsOpaque => Operate(data.Declaration == Builtins.Double ? Operator.DoubleEqual : Operator.DecimalEqual),
            (Value.Data a, Value.Data b) when a.Declaration == b.Declaration && elaborator.Module.IsVisible(a.Declaration) => Call(Family(a, b), left, right),
            (Value.Sigma a, Value.Sigma b) when a.Items.Length == b.Items.Length => new Term.Run(Tuples(left, a, right, b), Builtins.BoolType),
            (Value.Variable variable, _) when given.TryGetValue(variable.Binder, out var equality) => Call(new Term.Force(new Term.Var(equality)), left, right),
            _ => throw new ElaborationException(l is Value.Error ? null : TypeErrors.NoEquality(span, elaborator.Show(left.Type))),
        };
    }

    private static Term.Run Call(Term function, Typed left, Typed right) =>
        new(new Term.Apply(new Term.Apply(function, left.Term, Plicity.Explicit), right.Term, Plicity.Explicit), Builtins.BoolType);

    private Term.Match Tuples(Typed left, Value.Sigma leftType, Typed right, Value.Sigma rightType)
    {
        var (a, b) = (Telescopes.Variables(elaborator, leftType.Items, leftType.Env), Telescopes.Variables(elaborator, rightType.Items, rightType.Env));
        return Matching(left, right, [Both(left, new Pattern.Tuple(Whole(left), a), right, new Pattern.Tuple(Whole(right), b), AllEqual(a, b))]);
    }

    /// <summary>The family's equality, given all but the two values.</summary>
    private Term Family(Value.Data left, Value.Data right)
    {
        var data = left.Declaration;
        Term call = new Term.Force(new Term.Global(elaborator.Module.Equalities.TryGetValue(data, out var known) ? known : new EqualityRules(elaborator, span).Derive(data)));
        call = left.Arguments.Concat(right.Arguments).Aggregate(call, (function, argument) => new Term.Apply(function, new Term.Erased(elaborator.Quote(argument)), Plicity.Implicit));
        foreach (var i in TypeArguments(data))
        {
            var (a, b) = (elaborator.NewBinder("left", left.Arguments[i], span), elaborator.NewBinder("right", right.Arguments[i], span));
            var body = new Term.Return(a.IsErased ? TermFactory.Bool(true) : Equal(ValueOf(a), ValueOf(b)));
            call = new Term.Apply(call, new Term.Thunk(TermFactory.Lambdas([a, b], body), EqualityType(a.Type, b.Type)), Plicity.Explicit);
        }

        return call;
    }

    private Definition Derive(DataDeclaration data)
    {
        elaborator.Schedule.NeedMembers(data, span);
        Binder[] Implicits() => [.. new Rebinder().Bind(data.Arguments)];
        var (leftArguments, rightArguments) = (Implicits(), Implicits());
        var equalities = TypeArguments(data).Select(i =>
            given[leftArguments[i]] = new Binder("equal" + leftArguments[i].Name, EqualityType(new Term.Var(leftArguments[i]), new Term.Var(rightArguments[i])))).ToList();
        var (a, b) = (new Binder("left", new Term.Data(data, TermFactory.Variables(leftArguments))), new Binder("right", new Term.Data(data, TermFactory.Variables(rightArguments))));
        var name = $"{data.Origin.Module}.{data.Name}==";
        var definition = elaborator.Module.Equalities[data] = new Definition(new Origin(elaborator.Module.Name, name, span, Visibility.Private, null))
        {
            Signature = new Signature([.. leftArguments, .. rightArguments, .. equalities, a, b], new Term.F(Builtins.BoolType), Builtins.Pure, null),
            EqualityOf = data,
            IsRecursive = true,
        };

        var before = elaborator.Module.Equalities.Keys.Where(known => known != data).ToList();
        try
        {
            var (left, right) = (ValueOf(a), ValueOf(b));
            var arms = data.Constructors.Select(constructor =>
            {
                var (l, r) = (Fields(constructor, leftArguments), Fields(constructor, rightArguments));
                return Both(left, new Pattern.Construct(Whole(left), constructor, l), right, new Pattern.Construct(Whole(right), constructor, r), AllEqual(l, r));
            }).ToList();
            arms.AddRange(arms.Count > 1 ? [new Arm(new Pattern.Any(Pair(left, right)), new Term.Return(TermFactory.Bool(false)))] : []);
            definition.Body = new TermRewriter().Rewrite(Matching(left, right, [.. arms]));
            return definition;
        }
        catch (Exception)
        {
            // Those derived on the way may call this one.
            elaborator.Module.Equalities.Keys.Except(before).ToList().ForEach(derived => elaborator.Module.Equalities.Remove(derived));
            throw;
        }
    }

    private Pattern[] Fields(Constructor constructor, Binder[] arguments) =>
        Telescopes.Variables(elaborator, constructor.Fields, Env.Empty.With(constructor.Data.Parameters, elaborator.Evaluator.Eval(TermFactory.Variables(constructor.Data.ParametersAmong(arguments)), Env.Empty)));

    private Term.Return AllEqual(Pattern[] left, Pattern[] right) => new(left.Zip(right, (l, r) => l.Binder.IsErased ? null : Equal(ValueOf(l.Binder), ValueOf(r.Binder)))
        .OfType<Term>().Reverse().DefaultIfEmpty(TermFactory.Bool(true)).Aggregate((rest, first) => new Term.Operate(Operator.And, [first, rest])));

    private Arm Both(Typed left, Pattern leftPattern, Typed right, Pattern rightPattern, Term body) => new(new Pattern.Tuple(Pair(left, right), [leftPattern, rightPattern]), body);

    private Term.Match Matching(Typed left, Typed right, Arm[] arms) => new(new Term.Tuple([left.Term, right.Term], Pair(left, right).Type), Pair(left, right).Type, arms);

    private Binder Pair(Typed left, Typed right) => new(Binder.Unnamed, new Term.Sigma([Whole(left), Whole(right)]));

    private Binder Whole(Typed value) => new(Binder.Unnamed, elaborator.Quote(value.Type));

    private Typed ValueOf(Binder binder) => new(new Term.Var(binder), elaborator.Eval(binder.Type));

    private static Term EqualityType(Term left, Term right) =>
        TermFactory.ThunkType([new Binder(Binder.Unnamed, left), new Binder(Binder.Unnamed, right)], new Term.F(Builtins.BoolType), Builtins.Pure);

    private static IEnumerable<int> TypeArguments(DataDeclaration data) =>
        Enumerable.Range(0, data.Arguments.Length).Where(i => data.Arguments[i].Type is Term.Universe { Polarity: Polarity.Value });

    /// <summary>Copies a family's arguments as implicit parameters.</summary>
    private sealed class Rebinder : TermRewriter
    {
        public new IEnumerable<Binder> Bind(Binder[] binders) => binders.Select(binder =>
        {
            var copy = new Binder(binder.Name, Rewrite(binder.Type), Plicity.Implicit);
            Replace(binder, new Term.Var(copy));
            return copy;
        });
    }
}
