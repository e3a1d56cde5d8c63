namespace Dcbpv.Generator.Core;

/// <summary>A value with the type at which its size is taken. Null stands for a data type or a primitive.</summary>
internal readonly record struct Sized(Value Value, Value? Type);

/// <summary>
/// The well-founded order that recursion descends: a natural is its own size, data is larger than the sum of its fields, and a total
/// function is no smaller than anything that it returns. The size of a thunk depends on its type, since one that may diverge, or
/// one applied outside its domain, can lead back to the data that holds it.
/// </summary>
internal sealed class StructuralOrder(Evaluator evaluator)
{
    private Equality.Rewrite[] matched = [];

    public Size Compare(Sized argument, Sized parameter)
    {
        var size = Size.Unknown;
        evaluator.Budget.Try(() =>
        {
            matched = [.. evaluator.Context.Rewrites?.All.Where(rewrite => rewrite.Result is Value.Tuple or Value.Construct { Arguments.Length: > 0 }) ?? []];
            size = Ascend(argument, parameter, matched.Length);
        });
        return size;
    }

    private Size Ascend(Sized argument, Sized parameter, int matches) => AscendFrom(argument with { Value = evaluator.Force(argument.Value) }, parameter, matches);

    /// <summary>Looks for the argument inside the parameter, and then for whatever the argument was taken out of.</summary>
    private Size AscendFrom(Sized argument, Sized parameter, int matches)
    {
        var size = Descend(argument, parameter, matches);
        size = size == Size.Unknown ? ThroughSource(argument, parameter, matches) : size;
        for (var i = matches - 1; i >= 0 && size == Size.Unknown; i--)
        {
            var (stuck, result, type) = matched[i];
            if (Descend(argument, new Sized(result, type), 0) is not Size.Unknown and var inner)
            {
                size = SizeChange.Chain(inner, AscendFrom(new Sized(stuck, type), parameter, i));
            }
        }

        return size;
    }

    private Size ThroughSource(Sized argument, Sized parameter, int matches)
    {
        Size PartOf(Value whole, Value? type) => SizeChange.Chain(Size.Smaller, Ascend(new Sized(whole, type), parameter, matches));
        switch (argument.Value)
        {
            case Value.Operate { Operator: Operator.ArrayAt } item:
                return PartOf(item.Operands[0], null);
            case Value.Run { Computation: { Head: Head.Match match, Stack: null } } when IsProjection(match.Term):
                return PartOf(match.Scrutinee, evaluator.Eval(match.Term.ScrutineeType, match.Env));
            case Value.Run { Computation: { Head: Head.Match { Term.Arms.Length: > 0 } match, Stack: null } } run:
                return match.Term.Arms.Min(arm =>
                {
                    var env = match.Env;
                    evaluator.Fresh(arm.Pattern.Binders(), ref env);
                    return Ascend(argument with { Value = new Value.Run(evaluator.Machine.Load(arm.Body, env), run.Type) }, parameter, matches);
                });
            case Value.Run { Computation: { Head: Head.Force call, Stack: var stack } } when evaluator.TypeOfStuck(call.Thunk) is { } type
                && Frames.ToList(stack).TrueForAll(frame => frame is Frame.Argument or Frame.Projection):
                return Ascend(new Sized(call.Thunk, type), parameter, matches);
            default:
                return Size.Unknown;
        }
    }

    private Size Descend(Sized smaller, Sized parameter, int matches)
    {
        evaluator.Budget.Step();
        var (numbers, larger) = (evaluator.Numbers, parameter with { Value = evaluator.Force(parameter.Value) });
        if (numbers.IsNumber(smaller.Value) && numbers.IsNumber(larger.Value))
        {
            var gap = numbers.Difference(larger.Value, smaller.Value);
            return !numbers.IsEvidentlyNatural(gap) ? Size.Unknown
                : numbers.IsEvidentlyNatural(gap.Plus(-1)) && numbers.IsEvidentlyNatural(numbers.Normalise(smaller.Value)) ? Size.Smaller
                : Size.NoLarger;
        }

        var parts = PartsOf(larger);
        if (parts.Exists(part => Descend(smaller, part, matches) != Size.Unknown))
        {
            return Size.Smaller;
        }

        var sameShape = (smaller.Value, larger.Value) is (Value.Tuple, Value.Tuple)
            || (smaller.Value is Value.Construct a && larger.Value is Value.Construct b && a.Constructor == b.Constructor);
        if (sameShape && PartsOf(smaller) is var own)
        {
            var sizes = own.Zip(parts, (part, other) => Ascend(part, other, matches)).DefaultIfEmpty(Size.NoLarger).ToList();
            return own.Count != parts.Count || sizes.Contains(Size.Unknown) ? Size.Unknown : sizes.Max();
        }

        // A stuck value is compared as it stands, since the rewrite that it came from would turn it into its own pattern.
        var isSame = smaller.Value is Value.Delayed ? evaluator.Conversion.SameStuck(smaller.Value, larger.Value) : evaluator.Conversion.Equal(smaller.Value, larger.Value);
        return isSame && (smaller.Type is null || evaluator.Subtyping.KeepsEquality(larger.Type, smaller.Type)) ? Size.NoLarger : Size.Unknown;
    }

    private List<Sized> PartsOf(Sized whole)
    {
        var (values, fields, env) = whole.Value switch
        {
            Value.Construct { Constructor: var constructor } construct =>
                (construct.Arguments, constructor.Fields, Env.Empty.With(constructor.Data.Parameters, construct.Parameters)),
            Value.Tuple tuple when evaluator.Force(whole.Type ?? evaluator.Eval(tuple.Type)) is Value.Sigma sigma => (tuple.Items, sigma.Items, sigma.Env),
            _ => ([], [], Env.Empty),
        };
        var parts = new List<Sized>();
        for (var i = 0; i < fields.Length; env = env.With(fields[i], values[i]), i++)
        {
            if (!fields[i].IsErased)
            {
                parts.Add(new Sized(values[i], fields[i].Type is Term.Primitive or Term.Data ? null : evaluator.Eval(fields[i].Type, env)));
            }
        }

        return parts;
    }

    /// <summary><c>p.field</c>, for a field that exists at run time.</summary>
    private static bool IsProjection(Term.Match match) =>
        match.Arms is [{ Pattern: Pattern.Tuple or Pattern.Construct } arm] && arm.Body.Unlocated() is Term.Return { Value: Term.Var field }
        && !field.Binder.IsErased && Array.Exists(arm.Pattern.Parts, part => part.Binder == field.Binder);
}
