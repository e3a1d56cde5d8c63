using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>The variables that some values mention, directly or through the definitions of others. Shared parts are walked once.</summary>
internal sealed class FreeVariables
{
    private readonly Evaluator evaluator;
    private readonly HashSet<Value> seen = new(new SameObject<Value>());
    private readonly Queue<Value> pending = new();

    private FreeVariables(Evaluator evaluator) => this.evaluator = evaluator;

    /// <summary>Nearest first.</summary>
    public List<Value.Variable> All { get; } = [];

    /// <summary>Those that no <c>let</c> defines.</summary>
    public List<Value.Variable> Inputs => All.FindAll(variable => variable.Definition is null);

    public static FreeVariables Of(Evaluator evaluator, IEnumerable<Value> values, bool followsDefinitions = true)
    {
        var found = new FreeVariables(evaluator);
        found.AddAll(values);
        while (found.pending.Count > 0)
        {
            evaluator.Budget.Step();
            found.Visit(found.pending.Dequeue(), followsDefinitions);
        }

        return found;
    }

    private void Visit(Value value, bool followsDefinitions)
    {
        switch (value)
        {
            case Value.Variable variable:
                All.Add(variable);
                AddAll(variable.Definition is { } definition && (followsDefinitions || variable.Binder.Name == Binder.Unnamed) ? [definition] : []);
                break;
            case Value.Thunk thunk:
                AddFree(thunk.Term, thunk.Env);
                break;
            case Value.Run { Computation.Head: Head.Code code }:
                AddFree(code.Term, code.Env);
                break;
            case Value.Run { Computation.Head: Head.Match match }:
                AddFree(match.Term, match.Env);
                break;
        }

        AddAll(Occurrences.PartsOf(value));
    }

    private void AddFree(Term term, Env env)
    {
        var bound = new HashSet<Binder>();
        var uses = new List<Binder>();
        Subterms.ForEach(term, part =>
        {
            uses.AddRange(part is Term.Var use ? [use.Binder] : []);
            bound.UnionWith(BindersOf(part));
        });
        evaluator.Budget.Charge(uses.Count);
        AddAll(uses.Where(use => !bound.Contains(use)).Select(use => evaluator.Eval(new Term.Var(use), env)));
    }

    private void AddAll(IEnumerable<Value> values)
    {
        foreach (var value in values.Select(evaluator.ResolveMetas).Where(seen.Add))
        {
            pending.Enqueue(value);
        }
    }

    private static IEnumerable<Binder> BindersOf(Term term) => term switch
    {
        Term.Sigma sigma => sigma.Items,
        Term.Pi pi => [pi.Parameter],
        Term.Product product => product.Fields.Select(field => field.Thunk).OfType<Binder>(),
        Term.To to => to.Motive is { } motive ? [to.Variable, motive.Thunk] : [to.Variable],
        Term.Let let => [let.Variable],
        Term.LetRec letRec => letRec.Definitions.SelectMany(local => local.Signature.Parameters.Append(local.Name)),
        Term.Lambda lambda => [lambda.Parameter],
        Term.Match match => match.Arms.SelectMany(arm => arm.Pattern.Binders()),
        Term.Mu mu => [mu.Self],
        Term.Handle { Handler: var handler } => [.. handler.State, handler.Result, .. handler.Clauses.SelectMany(clause => clause.Parameters.Append(clause.Resume))],
        _ => [],
    };
}
