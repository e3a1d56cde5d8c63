using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>What each variable is replaced by, latest binding first.</summary>
internal sealed class Bindings(Binder variable, Term value, Bindings? earlier)
{
    private readonly Binder variable = variable;
    private readonly Term value = value;
    private readonly Bindings? earlier = earlier;

    /// <summary>Adds closed values for variables.</summary>
    public static Bindings? Of(Binder[] variables, Term[] values, Bindings? earlier = null)
    {
        for (var i = 0; i < variables.Length; i++)
        {
            earlier = new Bindings(variables[i], Closed.Mark(values[i]), earlier);
        }

        return earlier;
    }

    public Term? Find(Binder sought)
    {
        for (var binding = this; binding is not null; binding = binding.earlier)
        {
            if (binding.variable == sought)
            {
                return binding.value;
            }
        }

        return null;
    }
}

/// <summary>
/// Copies a term, replacing variables. It goes into types as well, so that a well-typed term stays one, and a binder whose
/// type changes becomes a new binder. The oracle has a traversal of its own so that it shares no fault with the compiler.
/// </summary>
internal abstract class Rewriter
{
    /// <summary>Counts changes, which tells whether a type has to be copied.</summary>
    protected int Changes { get; set; }

    /// <summary>Rewrites one of the machine's own abbreviations.</summary>
    protected abstract Term VisitAbbreviation(Term term, Bindings? s);

    protected Term Visit(Term term, Bindings? s) => term switch
    {
        Var t => Replace(t, s),
        Term.Primitive or Number or Text or Global or Val or Universe or Diverge => term,
        At t => Visit(t.Body, s),
        Closed or Captured or Eliminated => VisitAbbreviation(term, s),
        Apply t => new Apply(Visit(t.Function, s), Visit(t.Argument, s), t.Plicity),
        Force t => new Force(Visit(t.Value, s)),
        Return t => new Return(Visit(t.Value, s)),
        Term.Match t => new Term.Match(Visit(t.Scrutinee, s), Visit(t.ScrutineeType, s), Visit(t.Arms, s)),
        Operate t => new Operate(t.Operator, Visit(t.Operands, s)),
        To t => t with { Motive = Visit(t.Motive, s), First = Visit(t.First, s), Variable = Bind(t.Variable, ref s), Rest = Visit(t.Rest, s) },
        Let t => VisitLet(t, s),
        Run t => new Run(Visit(t.Computation, s), Visit(t.Type, s)),
        Lambda t => new Lambda(Bind(t.Parameter, ref s), Visit(t.Body, s)),
        Construct t => new Construct(t.Constructor, Visit(t.Parameters, s), Visit(t.Arguments, s)),
        Term.Tuple t => new Term.Tuple(Visit(t.Items, s), Visit(t.Type, s)),
        Thunk t => new Thunk(Visit(t.Body, s), Visit(t.Type, s)),
        Erased t => new Erased(Visit(t.Value, s)),
        Annotated t => new Annotated(Visit(t.Body, s), Visit(t.Type, s)) { Coercion = t.Coercion is var (from, answers) ? new(Visit(from, s), Visit(answers, s)) : null },
        Refl t => new Refl(Visit(t.Type, s), Visit(t.Value, s)),
        Auto t => new Auto(Visit(t.Type, s)),
        Term.Object t => new Term.Object(Visit(t.Fields, s)),
        Project t => new Project(Visit(t.Target, s), t.Index, t.Name),
        Mu t => new Mu(Bind(t.Self, ref s), Visit(t.Body, s)),
        LetRec t => VisitLetRec(t, s),
        Perform t => new Perform(t.Operation, Visit(t.EffectArguments, s), Visit(t.Arguments, s)),
        Handle t => new Handle(Visit(t.Body, s), Visit(t.InitialState, s), Visit(t.Handler, s)),
        Mask t => new Mask(t.Routings, Visit(t.InnerRow, s), Visit(t.Body, s), Visit(t.Type, s)),
        _ => VisitType(term, s),
    };

    private Term VisitType(Term type, Bindings? s) => type switch
    {
        Data t => new Data(t.Declaration, Visit(t.Arguments, s)),
        U t => new U(Visit(t.Body, s)),
        F t => new F(Visit(t.Result, s)),
        Sigma t => new Sigma(Bind(t.Items, ref s)),
        Id t => new Id(Visit(t.Type, s), Visit(t.Left, s), Visit(t.Right, s)),
        Pi t => new Pi(Bind(t.Parameter, ref s), Visit(t.Body, s)),
        Product t => new Product(Visit(t.Fields, s)),
        Uses t => new Uses(Visit(t.Body, s), Visit(t.Effects, s)),
        Row t => new Row(Visit(t.Effects, s), t.Rest is null ? null : Visit(t.Rest, s)),
        _ => throw new InvalidOperationException($"A checked program holds no {type.GetType().Name}"),
    };

    private Term Replace(Var variable, Bindings? s)
    {
        if (s?.Find(variable.Binder) is not { } value)
        {
            return variable;
        }

        Changes++;
        return value;
    }

    private Let VisitLet(Let let, Bindings? s)
    {
        var value = Visit(let.Value, s);
        return new Let(Bind(let.Variable, ref s), value, Visit(let.Body, s));
    }

    private LetRec VisitLetRec(LetRec letRec, Bindings? s)
    {
        var names = Bind([.. letRec.Definitions.Select(definition => definition.Name)], ref s);
        var definitions = new LocalDefinition[names.Length];
        for (var i = 0; i < names.Length; i++)
        {
            var (_, (parameters, result, row, measure), body) = letRec.Definitions[i];
            var inner = s;
            var signature = new Signature(
                Bind(parameters, ref inner), Visit(result, inner), Visit(row, inner), measure is null ? null : Visit(measure, inner));
            definitions[i] = new LocalDefinition(names[i], signature, Visit(body, inner));
        }

        return new LetRec(definitions, Visit(letRec.Body, s));
    }

    private Handler Visit(Handler handler, Bindings? s)
    {
        var effects = Visit(handler.Effects, s);
        var state = Bind(handler.State, ref s);
        var clauses = new Clause[handler.Clauses.Length];
        for (var i = 0; i < clauses.Length; i++)
        {
            var (operation, parameters, resume, body) = handler.Clauses[i];
            var inner = s;
            clauses[i] = new Clause(operation, Bind(parameters, ref inner), Bind(resume, ref inner), Visit(body, inner));
        }

        var type = Visit(handler.Type, s);
        return new Handler(effects, state, Bind(handler.Result, ref s), Visit(handler.OnReturn, s), clauses, type);
    }

    private Arm[] Visit(Arm[] arms, Bindings? s)
    {
        var visited = new Arm[arms.Length];
        for (var i = 0; i < arms.Length; i++)
        {
            var inner = s;
            visited[i] = new Arm(Bind(arms[i].Pattern, ref inner), Visit(arms[i].Body, inner));
        }

        return visited;
    }

    private Term[] Visit(Term[] terms, Bindings? s)
    {
        Term[] visited = terms.Length == 0 ? terms : new Term[terms.Length];
        for (var i = 0; i < terms.Length; i++)
        {
            visited[i] = Visit(terms[i], s);
        }

        return visited;
    }

    private Field[] Visit(Field[] fields, Bindings? s) =>
        Array.ConvertAll(fields, field => field with { Body = Visit(field.Body, s), Thunk = field.Thunk is null ? null : Bind(field.Thunk, ref s) });

    private Motive? Visit(Motive? motive, Bindings? s) => motive is null ? null : new Motive(Bind(motive.Thunk, ref s), Visit(motive.Type, s));

    private EffectUse[] Visit(EffectUse[] uses, Bindings? s) => Array.ConvertAll(uses, use => new EffectUse(use.Effect, Visit(use.Arguments, s)));

    private Pattern Bind(Pattern pattern, ref Bindings? s)
    {
        var before = Changes;
        var binder = Bind(pattern.Binder, ref s);
        Pattern[] parts = pattern.Parts.Length == 0 ? [] : new Pattern[pattern.Parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            parts[i] = Bind(pattern.Parts[i], ref s);
        }

        return Changes == before ? pattern : pattern with { Binder = binder, Parts = parts };
    }

    private Binder[] Bind(Binder[] binders, ref Bindings? s)
    {
        var bound = new Binder[binders.Length];
        for (var i = 0; i < binders.Length; i++)
        {
            bound[i] = Bind(binders[i], ref s);
        }

        return bound;
    }

    private Binder Bind(Binder binder, ref Bindings? s)
    {
        var before = Changes;
        var type = Visit(binder.Type, s);
        var bound = Changes == before ? binder : binder.WithType(type);

        // A binder that is bound again hides its outer binding.
        if (bound != binder || s?.Find(binder) is not null)
        {
            s = new Bindings(binder, new Var(bound), s);
        }

        return bound;
    }
}
