namespace Dcbpv.Generator.Core;

/// <summary>The dependent side of <c>pm</c> and of sequencing: records in the context what entering an arm or a sequel reveals.</summary>
internal sealed class Refinement(Evaluator evaluator)
{
    private Context Context => evaluator.Context;

    /// <summary>Brings an arm's variables into scope, with what its pattern shows and what the failure of the earlier arms does.</summary>
    /// <remarks><paramref name="declare"/> brings in the parts of each node of the pattern, given the type that the node matches.</remarks>
    public void EnterArm(Term.Match match, int index, Value scrutinee, Value type, Func<Pattern, Value, Value.Variable[]>? declare = null)
    {
        var pattern = match.Arms[index].Pattern;
        Context.Declare(pattern.Binder, scrutinee);
        Enter(pattern, scrutinee, type, declare ?? ((node, _) => Array.ConvertAll(node.Parts, part => Context.Declare(part.Binder))));
        ExcludeEarlier(match.Arms, index, pattern, scrutinee);
    }

    public void Assume(Value condition, bool truth) => Context.Assume(new Assumption.Condition(condition, truth));

    /// <summary>Brings the variable of a sequencing into scope, with what is known of it.</summary>
    public Value.Variable EnterSequel(Term.To to)
    {
        var variable = Context.Declare(to.Variable);
        AssumePromise(to.First, variable);
        if (to.Motive is { } motive)
        {
            HasReturned(to.First, motive, to.Variable);
        }

        return variable;
    }

    /// <summary>The result of a computation is what its <c>ensures</c> says, if it has one.</summary>
    public void AssumePromise(Term computation, Value result)
    {
        if (Contracts.PromiseOf(evaluator, computation, result) is { } promise)
        {
            var condition = new Binder(Binder.Unnamed, Builtins.BoolType);
            var proof = new Binder(Binder.Unnamed, new Term.Data(Builtins.So, [new Term.Var(condition)]));
            Context.Note(Context.Fresh(proof, Env.Empty.With(condition, promise)));
        }
    }

    /// <summary>Lets local definitions, which are known to end, compute.</summary>
    public void DefineLocals(LocalDefinition[] definitions)
    {
        for (var i = 0; i < definitions.Length; i++)
        {
            var name = Context.VariableOf(definitions[i].Name);
            Context.Assume(new Assumption.Given(new Equality.Refined(name, new Value.Local(definitions, i, Env.Empty))));
        }
    }

    /// <summary>The value is this constructor applied to these fields, so its type's indices are the constructor's.</summary>
    public void IsConstructed(Value value, Value.Data type, Constructor constructor, Value[] fields)
    {
        var data = type.Declaration;
        var parameters = data.ParametersAmong(type.Arguments);
        var env = parameters.Length == data.Arguments.Length ? null : Env.Empty.With(data.Parameters, parameters).With(constructor.Fields, fields);
        for (var i = 0; env is not null && i < data.Arguments.Length; i++)
        {
            if (!data.IsParameter(i))
            {
                var indexType = evaluator.Eval(data.Arguments[i].Type, Env.Empty.With(data.Arguments, type.Arguments));
                Equate(type.Arguments[i], evaluator.Eval(constructor.ResultArguments[i], env), indexType);
            }
        }

        Equate(value, new Value.Construct(constructor, parameters, fields), null);
    }

    public void IsTuple(Value value, Value.Sigma type, Value[] items) =>
        Equate(value, new Value.Tuple(items, new Closure(new Term.Sigma(type.Items), type.Env)), type);

    public void IsRefl(Value proof, Value.Id type)
    {
        Equate(type.Left, type.Right, type.Type);
        Equate(proof, new Value.Refl(type.Type, type.Left), null);
    }

    public void IsLiteral(Value value, Value literal) => Equate(value, literal, null);

    public void IsSuccessor(Value value, Value predecessor, Value.Number offset)
    {
        Equate(value, new Value.Operate(Operator.Add, [predecessor, offset]), null);
        Assume(new Value.Operate(Operator.LessOrEqual, [offset, value]), true);
    }

    /// <summary>How many forms a value of a type can take, or null if the type is not one to match on by its forms.</summary>
    public static int? FormsOf(Value type) => type switch
    {
        Value.Data data => data.Declaration.Constructors.Length,
        Value.Sigma or Value.Id => 1,
        _ => null,
    };

    /// <summary>Takes a value to have one of the forms of its type, and gives new variables for its parts.</summary>
    public Value.Variable[] Open(Value value, Value type, int form)
    {
        var (binders, env) = type switch
        {
            Value.Data { Declaration: var data } family =>
                (data.Constructors[form].Fields, Env.Empty.With(data.Parameters, data.ParametersAmong(family.Arguments))),
            Value.Sigma sigma => (sigma.Items, sigma.Env),
            _ => ([], Env.Empty),
        };
        var parts = evaluator.Fresh(binders, ref env);
        Array.ForEach(parts, Context.Note);
        Reveal(value, type, (type as Value.Data)?.Declaration.Constructors[form], parts);
        return parts;
    }

    /// <summary>
    /// In the rest of a dependent sequencing, <c>thunk M</c> is <c>thunk return x</c>. That retypes every variable whose type
    /// mentions it, as <c>Γ'</c> is in the paper's rule. Gives the latter thunk.
    /// </summary>
    public Value HasReturned(Term computation, Motive motive, Binder result)
    {
        var returned = evaluator.Eval(new Term.Thunk(new Term.Return(new Term.Var(result)), motive.Thunk.Type));
        var thunk = evaluator.Eval(new Term.Thunk(computation, motive.Thunk.Type));
        switch (evaluator.Machine.Normalise(Computation.Forcing(thunk)))
        {
            case { Head: Head.Force { Thunk: Value.Variable variable }, Stack: null }:
                Equate(variable, returned, evaluator.Eval(motive.Thunk.Type));
                break;
            case { Head: Head.Return }:
                Equate(returned, thunk, evaluator.Eval(motive.Thunk.Type));
                break;
            default:
                Context.Assume(new Assumption.Given(new Equality.Rewrite(thunk, returned, evaluator.Eval(motive.Thunk.Type))));
                break;
        }

        return returned;
    }

    /// <summary>None of the earlier patterns fitted, which is no news to an arm for a literal, or to the first for a constructor.</summary>
    public void ExcludeEarlier(IReadOnlyList<Arm> arms, int count, Pattern taken, Value scrutinee)
    {
        var mayOverlap = taken is Pattern.Construct { Constructor: var constructor }
            ? taken.Parts.Length > 0 && arms.Take(count).Any(arm => (arm.Pattern as Pattern.Construct)?.Constructor == constructor)
            : taken is not (Pattern.Number or Pattern.Text);
        if (count > 0 && mayOverlap)
        {
            Context.Assume(new Assumption.Unmatched(arms, count, scrutinee));
        }
    }

    private void Equate(Value left, Value right, Value? type) =>
        Context.Assume(right.AsBool() is { } truth ? new Assumption.Condition(left, truth) : new Assumption.Equation(left, right, type));

    private void Reveal(Value value, Value type, Constructor? constructor, Value.Variable[] parts)
    {
        switch (type)
        {
            case Value.Data data when constructor?.Data == data.Declaration && constructor.Fields.Length == parts.Length:
                IsConstructed(value, data, constructor, [.. parts]);
                break;
            case Value.Sigma sigma when sigma.Items.Length == parts.Length:
                IsTuple(value, sigma, [.. parts]);
                break;
            case Value.Id id:
                IsRefl(value, id);
                break;
        }
    }

    private void Enter(Pattern pattern, Value value, Value type, Func<Pattern, Value, Value.Variable[]> declare)
    {
        if (pattern is Pattern.Any)
        {
            return;
        }

        evaluator.Budget.Step();
        var parts = declare(pattern, type);
        switch (pattern)
        {
            case Pattern.Number number:
                IsLiteral(value, new Value.Number(number.Value));
                break;
            case Pattern.Text text:
                IsLiteral(value, new Value.Text(text.Value));
                break;
            case Pattern.Plus plus:
                IsSuccessor(value, parts[0], new Value.Number(plus.Offset));
                break;
            default:
                Reveal(value, evaluator.Force(type), (pattern as Pattern.Construct)?.Constructor, parts);
                break;
        }

        for (var i = 0; i < parts.Length; i++)
        {
            Enter(pattern.Parts[i], parts[i], evaluator.TypeOf(parts[i]), declare);
        }
    }
}
