namespace Dcbpv.Generator.Core;

/// <summary>The dependent projection products of <c>fig:addsigma</c>, whose field types may mention the thunks of earlier fields.</summary>
internal sealed class Products(Evaluator evaluator)
{
    /// <summary>The type of one field. <paramref name="thunkOf"/> gives the thunk of an earlier field from its position and its type.</summary>
    public Value FieldType(Value.Product product, int index, Func<int, Value, Value> thunkOf)
    {
        var env = product.Env;
        foreach (var i in Needed(product.Fields, index))
        {
            env = product.Fields[i].Thunk is { } earlier ? env.With(earlier, thunkOf(i, evaluator.Eval(earlier.Type, env))) : env;
        }

        return evaluator.Eval(product.Fields[index].Body, env);
    }

    /// <summary>The types of all the fields, over unknowns for the thunks.</summary>
    public IEnumerable<Value> FieldTypes(Value.Product product)
    {
        var env = product.Env;
        evaluator.Fresh(Thunks(product), ref env);
        return product.Fields.Select(field => evaluator.Eval(field.Body, env));
    }

    /// <summary>Whether two interfaces have the same fields, with related types and the same dependencies.</summary>
    public bool Relate(Value.Product left, Value.Product right, Func<Value, Value, bool> related, Func<Value, Value, bool> equal)
    {
        if (!left.Fields.Select(Outline).SequenceEqual(right.Fields.Select(Outline)))
        {
            return false;
        }

        var leftEnv = left.Env;
        var thunks = evaluator.Fresh(Thunks(left), ref leftEnv);
        var rightEnv = right.Env.With(Thunks(right), thunks);
        return thunks.Zip(Thunks(right), (thunk, binder) => equal(evaluator.TypeOf(thunk), evaluator.Eval(binder.Type, rightEnv))).All(same => same)
            && left.Fields.Zip(right.Fields, (l, r) => related(evaluator.Eval(l.Body, leftEnv), evaluator.Eval(r.Body, rightEnv))).All(holds => holds);
    }

    private static (string Name, bool IsMentioned) Outline(Field field) => (field.Name, field.Thunk is not null);

    private static Binder[] Thunks(Value.Product product) => [.. product.Fields.Select(field => field.Thunk).OfType<Binder>()];

    /// <summary>The earlier fields that a field's type mentions, directly or through their types, in order.</summary>
    private static Stack<int> Needed(Field[] fields, int index)
    {
        var needed = new Stack<int>();
        for (var i = index - 1; i >= 0; i--)
        {
            if (fields[i].Thunk is { } thunk && needed.Append(index).Any(later => Subterms.Mentions(fields[later].Body, thunk)))
            {
                needed.Push(i);
            }
        }

        return needed;
    }
}
