namespace Dcbpv.Generator.Core;

/// <summary>Walks over terms for analyses that need no scope.</summary>
internal static class Subterms
{
    /// <summary>Whether the term, or any term inside it, annotations and solved metavariables included, satisfies the predicate.</summary>
    public static bool Any(Term term, Func<Term, bool> predicate)
    {
        if (IsLeaf(term))
        {
            return predicate(term);
        }

        var pending = new Stack<Pending>(16);
        pending.Push(new(term));
        while (pending.Count > 0)
        {
            var next = pending.Pop().Term;
            if (predicate(next))
            {
                return true;
            }

            if (!IsLeaf(next))
            {
                PushAll(Annotations(next), pending);
                PushAll(Parts(next), pending);
            }
        }

        return false;
    }

    public static void ForEach(Term term, Action<Term> visit) => Any(term, part =>
    {
        visit(part);
        return false;
    });

    public static bool Mentions(Term term, Binder binder) => Any(term, part => part is Term.Var variable && variable.Binder == binder);

    /// <summary>The immediate subterms that make up the term's meaning.</summary>
    public static Term[] Parts(Term term) => term switch
    {
        Term.U t => [t.Body],
        Term.Sigma t => Types(t.Items),
        Term.Data t => t.Arguments,
        Term.Id t => [t.Type, t.Left, t.Right],
        Term.F t => [t.Result],
        Term.Pi t => [t.Parameter.Type, t.Body],
        Term.Product t => [.. t.Fields.SelectMany(field => Optional(field.Thunk?.Type).Append(field.Body))],
        Term.Uses t => [t.Body, t.Effects],
        Term.Row t => [.. Arguments(t.Effects), .. Optional(t.Rest)],
        Term.Thunk t => [t.Body],
        Term.Tuple t => t.Items,
        Term.Construct t => t.Arguments,
        Term.Operate t => t.Operands,
        Term.Run t => [t.Computation],
        Term.Erased t => [t.Value],
        Term.Return t => [t.Value],
        Term.To t => [t.First, t.Rest],
        Term.Let t => [t.Value, t.Body],
        Term.LetRec t => [.. t.Definitions.Select(definition => definition.Body), t.Body],
        Term.Force t => [t.Value],
        Term.Lambda t => [t.Body],
        Term.Apply t => [t.Function, t.Argument],
        Term.Object t => Array.ConvertAll(t.Fields, field => field.Body),
        Term.Project t => [t.Target],
        Term.Match t => [t.Scrutinee, .. t.Arms.Select(arm => arm.Body)],
        Term.Mu t => [t.Body],
        Term.Perform t => t.Arguments,
        Term.Handle t => [.. t.InitialState, t.Body, t.Handler.OnReturn, .. t.Handler.Clauses.Select(clause => clause.Body)],
        Term.Mask t => [t.Body],
        Term.Annotated t => [t.Body],
        Term.At t => [t.Body],
        Term.Meta t => [.. Optional(t.Variable.Solution), .. t.Substitution.Select(entry => entry.Value)],
        _ => [],
    };

    /// <summary>The immediate subterms that only record types.</summary>
    public static Term[] Annotations(Term term) => term switch
    {
        Term.Thunk t => [t.Type],
        Term.Tuple t => [t.Type],
        Term.Construct t => t.Parameters,
        Term.Refl t => [t.Type, t.Value],
        Term.Auto t => [t.Type],
        Term.Run t => [t.Type],
        Term.To t => [t.Variable.Type, .. Optional(t.Motive?.Thunk.Type), .. Optional(t.Motive?.Type)],
        Term.Let t => [t.Variable.Type],
        Term.LetRec t => [.. t.Definitions.SelectMany(definition => Of(definition.Signature).Append(definition.Name.Type))],
        Term.Lambda t => [t.Parameter.Type],
        Term.Match t when Selection.FieldOf(t) is not null => [t.ScrutineeType],
        Term.Match t => [t.ScrutineeType, .. t.Arms.SelectMany(arm => arm.Pattern.Binders(), (_, binder) => binder.Type)],
        Term.Mu t => [t.Self.Type],
        Term.Perform t => t.EffectArguments,
        Term.Handle { Handler: var h } => [.. Arguments(h.Effects), .. Types(h.State), h.Result.Type, h.Type, .. h.Clauses.SelectMany(clause => Types([.. clause.Parameters, clause.Resume]))],
        Term.Mask t => [t.InnerRow, t.Type],
        Term.Annotated t => [t.Type, .. Optional(t.Coercion?.From), .. t.Coercion?.Answers ?? []],
        _ => [],
    };

    public static IEnumerable<Term> Of(Signature signature) =>
    [
        .. Types(signature.Parameters), signature.Result, signature.Row, .. Optional(signature.Measure),
        .. Optional(signature.Ensures?.Result.Type), .. Optional(signature.Ensures?.Condition),
    ];

    /// <summary>Every term that a declaration holds.</summary>
    public static IEnumerable<Term> Of(Declaration declaration) => declaration switch
    {
        Definition d => [.. Of(d.Signature), d.Body],
        Constant d => [d.Type, d.Body],
        DataDeclaration d => [.. Types(d.Arguments), .. d.Constructors.SelectMany(c => Types(c.Fields).Concat(c.ResultArguments))],
        EffectDeclaration d => [.. Types(d.Parameters), .. d.Operations.SelectMany(o => Types(o.Parameters).Append(o.Result))],
        _ => [],
    };

    /// <summary>The declarations that a term itself names, not counting its subterms.</summary>
    public static Declaration[] Named(Term term) => term switch
    {
        Term.Global t => [t.Definition],
        Term.Val t => [t.Constant],
        Term.Data t => [t.Declaration],
        Term.Construct t => [t.Constructor.Data],
        Term.Row t => Array.ConvertAll(t.Effects, Declaration (use) => use.Effect),
        Term.Match { Arms: [{ Pattern: Pattern.Construct only }] } t when Selection.FieldOf(t) is not null => [only.Constructor.Data],
        Term.Match t => [.. Named(Array.ConvertAll(t.Arms, arm => arm.Pattern), [])],
        Term.Perform t => [t.Operation.Effect],
        Term.Handle t => Array.ConvertAll(t.Handler.Effects, Declaration (use) => use.Effect),
        _ => [],
    };

    private static List<Declaration> Named(Pattern[] patterns, List<Declaration> found)
    {
        foreach (var pattern in patterns)
        {
            if (pattern is Pattern.Construct construct)
            {
                found.Add(construct.Constructor.Data);
            }

            Named(pattern.Parts, found);
        }

        return found;
    }

    private static bool IsLeaf(Term term) => term is Term.Var or Term.Primitive or Term.Number or Term.Global or Term.Universe;

    private static void PushAll(Term[] terms, Stack<Pending> pending)
    {
        for (var i = terms.Length - 1; i >= 0; i--)
        {
            pending.Push(new(terms[i]));
        }
    }

    private static Term[] Types(Binder[] binders) => Array.ConvertAll(binders, binder => binder.Type);

    private static IEnumerable<Term> Arguments(EffectUse[] effects) => effects.SelectMany(use => use.Arguments);

    private static Term[] Optional(Term? term) => term is null ? [] : [term];

    /// <summary>A struct, because storing into an array of a class type costs a type test.</summary>
    private readonly record struct Pending(Term Term);
}
