namespace Dcbpv.Generator.Core;

/// <summary>Whether two values are written alike, up to the names of bound variables. It computes nothing, so its cost is their length.</summary>
internal sealed class WrittenEquality(Evaluator evaluator)
{
    private const int MostLooks = 2_000;

    private int looks;

    public bool Holds(Value left, Value right)
    {
        looks = 0;
        return Alike(left, right);
    }

    public static bool SameShape(Pattern left, Pattern right) =>
        left.Parts.Length == right.Parts.Length && left.Parts.Zip(right.Parts, SameShape).All(same => same) && (left, right) switch
        {
            (Pattern.Construct l, Pattern.Construct r) => l.Constructor == r.Constructor,
            (Pattern.Number l, Pattern.Number r) => l.Value == r.Value,
            (Pattern.Text l, Pattern.Text r) => l.Value == r.Value,
            (Pattern.Plus l, Pattern.Plus r) => l.Offset == r.Offset,
            _ => left.GetType() == right.GetType(),
        };

    private bool Alike(Value left, Value right)
    {
        evaluator.Budget.Step();
        (left, right) = (evaluator.ResolveMetas(left), evaluator.ResolveMetas(right));
        return ReferenceEquals(left, right) || (++looks < MostLooks && (left, right) switch
        {
            (Value.Variable { Definition: { } definition } l, _) when l.Serial >= ((right as Value.Variable)?.Serial ?? 0) => Alike(definition, right),
            (_, Value.Variable { Definition: { } definition }) => Alike(left, definition),
            (Value.Number l, Value.Number r) => l.Amount == r.Amount,
            (Value.Text l, Value.Text r) => l.Content == r.Content,
            (Value.Primitive l, Value.Primitive r) => l.Kind == r.Kind,
            (Value.Global l, Value.Global r) => l.Definition == r.Definition,
            (Value.Data l, Value.Data r) => l.Declaration == r.Declaration && Alike(l.Arguments, r.Arguments),
            (Value.Construct l, Value.Construct r) => l.Constructor == r.Constructor && Alike(l.Arguments, r.Arguments),
            (Value.Tuple l, Value.Tuple r) => Alike(l.Items, r.Items),
            (Value.Operate l, Value.Operate r) => l.Operator == r.Operator && Alike(l.Operands, r.Operands),
            (Value.Run l, Value.Run r) => Alike(l.Computation, r.Computation),
            (Value.Proof, Value.Proof) => true,
            _ => false,
        });
    }

    private bool Alike(Value[] left, Value[] right) => left.Length == right.Length && left.Zip(right, Alike).All(alike => alike);

    private bool Alike(Computation left, Computation right) => (left.Head, right.Head) switch
    {
        (Head.Force l, Head.Force r) =>
            Alike(l.Thunk, r.Thunk) && Frames.Arguments(left.Stack) is { } a && Frames.Arguments(right.Stack) is { } b && Alike(a, b),
        _ when left.Stack is not null || right.Stack is not null => false,
        (Head.Code { Term: Term.Return a } l, Head.Code { Term: Term.Return b } r) => Alike(evaluator.Eval(a.Value, l.Env), evaluator.Eval(b.Value, r.Env)),
        (Head.Code { Term: Term.Let a } l, Head.Code { Term: Term.Let b } r) when evaluator.Eval(a.Value, l.Env) is var bound =>
            Alike(bound, evaluator.Eval(b.Value, r.Env)) && Alike(a.Body, l.Env.With(a.Variable, bound), b.Body, r.Env.With(b.Variable, bound)),
        _ => AsMatch(left.Head) is { } l && AsMatch(right.Head) is { } r && l.Term.Arms.Length == r.Term.Arms.Length && Alike(l.Scrutinee, r.Scrutinee)
            && (Selection.FieldOf(l.Term) is { } field && Selection.FieldOf(r.Term) is { } other
                ? field == other
                : l.Term.Arms.Zip(r.Term.Arms, (first, second) => Alike(first, l.Env, second, r.Env)).All(alike => alike)),
    };

    private Head.Match? AsMatch(Head head) =>
        head is Head.Code { Term: Term.Match match } code ? new(evaluator.Eval(match.Scrutinee, code.Env), match, code.Env) : head as Head.Match;

    private bool Alike(Arm left, Env leftEnv, Arm right, Env rightEnv)
    {
        var variables = SameShape(left.Pattern, right.Pattern) ? evaluator.Fresh(left.Pattern.Binders(), ref leftEnv) : null;
        return variables is not null && Alike(left.Body, leftEnv, right.Body, rightEnv.With(right.Pattern.Binders(), variables));
    }

    private bool Alike(Term left, Env leftEnv, Term right, Env rightEnv) =>
        Alike(evaluator.Machine.Load(left, leftEnv), evaluator.Machine.Load(right, rightEnv));
}
