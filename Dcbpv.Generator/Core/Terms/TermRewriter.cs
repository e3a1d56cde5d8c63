using System.Runtime.CompilerServices;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Copies a term, giving every binder in it a fresh copy, so that nothing substituted in can be captured.
/// Solved metavariables are replaced by their solutions.
/// </summary>
internal class TermRewriter
{
    private readonly Dictionary<Binder, Term> renaming = [];
    private readonly Stack<(Binder Binder, Term? Hidden)> trail = new();

    /// <summary>The term with values in place of some of its free variables.</summary>
    public static Term Substitute(Term term, IEnumerable<(Binder Binder, Term Value)> substitution)
    {
        var rewriter = new TermRewriter();
        foreach (var (binder, value) in substitution)
        {
            rewriter.Replace(binder, value);
        }

        return rewriter.Rewrite(term);
    }

    public virtual Term Rewrite(Term term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var mark = trail.Count;
        var copy = Copy(term);
        LeaveScopes(mark);
        return copy;
    }

    /// <summary>Copies binders that stay in scope for whatever is rewritten next.</summary>
    public Binder[] Bind(Binder[] binders) => Array.ConvertAll(binders, Bind);

    public Term[] Rewrite(Term[] terms)
    {
        var copies = terms.Length == 0 ? terms : new Term[terms.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            copies[i] = Rewrite(terms[i]);
        }

        return copies;
    }

    /// <summary>Copies a signature, whose parameters stay in scope for whatever is rewritten next.</summary>
    public Signature Bind(Signature signature) =>
        new(Bind(signature.Parameters), Rewrite(signature.Result), Rewrite(signature.Row), Optional(signature.Measure))
        {
            Ensures = signature.Ensures is var (result, condition) ? new Postcondition(Bind(result), Rewrite(condition)) : null,
        };

    protected virtual Term Free(Term.Var variable) => variable;

    protected virtual Term Unsolved(Term.Meta meta) => meta;

    protected void Replace(Binder binder, Term value)
    {
        trail.Push((binder, renaming.TryGetValue(binder, out var hidden) ? hidden : null));
        renaming[binder] = value;
    }

    // Arguments are evaluated left to right, so a binder is in scope for exactly the arguments after it.
    protected virtual Term Copy(Term term) => term switch
    {
        Term.Var t => renaming.TryGetValue(t.Binder, out var replacement) ? replacement : Free(t),
        Term.U t => new Term.U(Rewrite(t.Body)),
        Term.Sigma { Items.Length: > 0 } t => new Term.Sigma(Bind(t.Items)),
        Term.Data { Arguments.Length: > 0 } t => new Term.Data(t.Declaration, Rewrite(t.Arguments)),
        Term.Id t => new Term.Id(Rewrite(t.Type), Rewrite(t.Left), Rewrite(t.Right)),
        Term.F t => new Term.F(Rewrite(t.Result)),
        Term.Pi t => new Term.Pi(Bind(t.Parameter), Rewrite(t.Body)),
        Term.Product t => new Term.Product(Copy(t.Fields)),
        Term.Uses t => new Term.Uses(Rewrite(t.Body), Rewrite(t.Effects)),
        Term.Row t => new Term.Row(Copy(t.Effects), Optional(t.Rest)),
        Term.Thunk t => new Term.Thunk(Rewrite(t.Body), Rewrite(t.Type)),
        Term.Tuple t => new Term.Tuple(Rewrite(t.Items), Rewrite(t.Type)),
        Term.Construct t => new Term.Construct(t.Constructor, Rewrite(t.Parameters), Rewrite(t.Arguments)),
        Term.Refl t => new Term.Refl(Rewrite(t.Type), Rewrite(t.Value)),
        Term.Auto t => new Term.Auto(Rewrite(t.Type)),
        Term.Operate t => new Term.Operate(t.Operator, Rewrite(t.Operands)),
        Term.Run t => new Term.Run(Rewrite(t.Computation), Rewrite(t.Type)),
        Term.Erased t => new Term.Erased(Rewrite(t.Value)),
        Term.Return t => new Term.Return(Rewrite(t.Value)),
        Term.To t => t with { Motive = Copy(t.Motive), First = Rewrite(t.First), Variable = Bind(t.Variable), Rest = Rewrite(t.Rest) },
        Term.Let t => new Term.Let(Value: Rewrite(t.Value), Variable: Bind(t.Variable), Body: Rewrite(t.Body)),
        Term.LetRec t => new Term.LetRec(Copy(t.Definitions), Rewrite(t.Body)),
        Term.Force t => new Term.Force(Rewrite(t.Value)),
        Term.Lambda t => new Term.Lambda(Bind(t.Parameter), Rewrite(t.Body)),
        Term.Apply t => new Term.Apply(Rewrite(t.Function), Rewrite(t.Argument), t.Plicity),
        Term.Object t => new Term.Object(Copy(t.Fields)),
        Term.Project t => t with { Target = Rewrite(t.Target) },
        Term.Match t when Selection.FieldOf(t) is not null => t with { Scrutinee = Rewrite(t.Scrutinee) },
        Term.Match t => new Term.Match(Rewrite(t.Scrutinee), Rewrite(t.ScrutineeType), Each(t.Arms, arm => new Arm(Copy(arm.Pattern), Rewrite(arm.Body)))),
        Term.Mu t => new Term.Mu(Bind(t.Self), Rewrite(t.Body)),
        Term.Perform t => new Term.Perform(t.Operation, Rewrite(t.EffectArguments), Rewrite(t.Arguments)),
        Term.Handle t => new Term.Handle(Rewrite(t.Body), Rewrite(t.InitialState), Copy(t.Handler)),
        Term.Mask t => new Term.Mask(t.Routings, Rewrite(t.InnerRow), Rewrite(t.Body), Rewrite(t.Type)),
        Term.Annotated t => new Term.Annotated(Rewrite(t.Body), Rewrite(t.Type)) { Coercion = t.Coercion is var (from, answers) ? new(Rewrite(from), Rewrite(answers)) : null },
        Term.At t => new Term.At(t.Span, Rewrite(t.Body)),
        Term.Meta t => Copy(t),
        _ => term,
    };

    private Term Copy(Term.Meta meta)
    {
        foreach (var (binder, value) in meta.Substitution.Length == 0 ? [] : Array.ConvertAll(meta.Substitution, entry => (entry.Binder, Rewrite(entry.Value))))
        {
            Replace(binder, value);
        }

        return meta.Variable.Solution is { } solution
            ? Rewrite(solution)
            : Unsolved(new Term.Meta(meta.Variable, [.. renaming.Select(entry => (entry.Key, entry.Value))]));
    }

    private LocalDefinition[] Copy(LocalDefinition[] definitions)
    {
        var names = Array.ConvertAll(definitions, definition => Bind(definition.Name));
        var next = 0;
        return Each(definitions, definition => new LocalDefinition(names[next++], Bind(definition.Signature), Rewrite(definition.Body)));
    }

    private Handler Copy(Handler handler)
    {
        var effects = Copy(handler.Effects);
        var type = Rewrite(handler.Type);
        var state = Bind(handler.State);
        var clauses = Each(handler.Clauses, clause => new Clause(clause.Operation, Bind(clause.Parameters), Bind(clause.Resume), Rewrite(clause.Body)));
        return new Handler(effects, state, Bind(handler.Result), Rewrite(handler.OnReturn), clauses, type);
    }

    private Pattern Copy(Pattern pattern) => CopyParts(pattern, Bind(pattern.Binder));

    // A node's parts are all bound before any of them is looked into, as when they are matched.
    private Pattern CopyParts(Pattern pattern, Binder binder)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return pattern with
        {
            Binder = binder,
            Parts = pattern.Parts.Length == 0 ? [] : [.. pattern.Parts.Zip(Array.ConvertAll(pattern.Parts, part => Bind(part.Binder)), CopyParts)],
        };
    }

    private Field[] Copy(Field[] fields) => Array.ConvertAll(fields, field => field with { Body = Rewrite(field.Body), Thunk = field.Thunk is null ? null : Bind(field.Thunk) });

    private Motive? Copy(Motive? motive) => motive is null ? null : new Motive(Bind(motive.Thunk), Rewrite(motive.Type));

    private EffectUse[] Copy(EffectUse[] effects) => Array.ConvertAll(effects, use => use with { Arguments = Rewrite(use.Arguments) });

    private Term? Optional(Term? term) => term is null ? null : Rewrite(term);

    protected Binder Bind(Binder binder)
    {
        var copy = binder.WithType(Rewrite(binder.Type));
        Replace(binder, new Term.Var(copy));
        return copy;
    }

    /// <summary>Copies alternatives, each in a scope of its own.</summary>
    private T[] Each<T>(T[] alternatives, Func<T, T> copy) => Array.ConvertAll(alternatives, alternative =>
    {
        var mark = trail.Count;
        var result = copy(alternative);
        LeaveScopes(mark);
        return result;
    });

    private void LeaveScopes(int mark)
    {
        while (trail.Count > mark)
        {
            var (binder, hidden) = trail.Pop();
            if (hidden is null)
            {
                renaming.Remove(binder);
            }
            else
            {
                renaming[binder] = hidden;
            }
        }
    }
}
