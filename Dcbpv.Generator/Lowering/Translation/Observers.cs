using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Lowering.Reachable;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Finds the effects by which the code behind an export may tell apart what <c>Coerce</c> equates. That takes a total function with a
/// handler in it, and a declaration that rewrites its argument by the equation. The checker need not have run the handler, or seen it.
/// </summary>
internal sealed class Observers(Declaration root)
{
    private readonly List<Declaration> reached = Reach([root]);

    private TotalTypes Totals => field ??= new TotalTypes(reached, root);

    private IEnumerable<Term> RootTypes => root switch
    {
        Definition definition => Subterms.Of(definition.Signature),
        Constant constant => [constant.Type],
        _ => [],
    };

    public IEnumerable<EffectDeclaration> Effects()
    {
        var equating = Equating();
        var near = Reach(reached.Where(declaration => Rewrites(declaration, equating)));
        var isBlind = near.SelectMany(Nodes).Any(CallsUnknown);
        var suspects = isBlind ? reached : near;
        return reached.SelectMany(declaration => declaration.Observes)
            .Concat(suspects.SelectMany(Nodes).SelectMany(TotallyHandled))
            .Concat(HandledByHost(ExternTypes(suspects).Concat(isBlind ? RootTypes : [])));
    }

    /// <summary>Data comes in from C# as it is, so a thunk in a field may be the code of any other export.</summary>
    public bool RunsUnknownCoercions()
    {
        var given = root is Definition { Signature: var own } ? own.Parameters.Select(each => each.Type).Append(own.Row) : [];
        var incoming = given.Concat(ExternTypes(reached)).Concat(Closure(RootTypes).OfType<Term.Pi>().Select(pi => pi.Parameter.Type));
        var fields = Closure(incoming).OfType<Term.Data>().Select(data => data.Declaration).Distinct().SelectMany(Subterms.Of);
        return EffectsIn(fields).Contains(Builtins.Coerce);
    }

    /// <summary>The declarations that mention, directly or not, a type whose values may show two thunks to be equal.</summary>
    private HashSet<Declaration> Equating()
    {
        var users = reached.SelectMany(user => Nodes(user).SelectMany(Subterms.Named).Distinct(), (user, used) => (User: user, Used: used))
            .ToLookup(use => use.Used, use => use.User);
        return [.. Spread(reached.Where(declaration => Nodes(declaration).Exists(MayEquateThunks)), used => users[used])];
    }

    /// <summary>Whether an equation between thunks is ever in force in it: by a coercion, or by a match on what one gave.</summary>
    private static bool Rewrites(Declaration declaration, HashSet<Declaration> equating) => Nodes(declaration).Exists(term => term switch
    {
        Term.To { Motive: not null } or Term.Annotated { Coercion: not null } or Term.Project { IsCoercion: true } => true,
        Term.Match { Arms: [var only] } when RevealsNothing(only.Pattern) => false,

        // A variable in the type may stand for anything that the declaration mentions.
        Term.Match match => equating.Contains(declaration) && Subterms.Any(match.ScrutineeType, part =>
            part is Term.Var || MayEquateThunks(part) || Subterms.Named(part).Any(equating.Contains)),
        _ => false,
    });

    private static bool RevealsNothing(Pattern pattern) => Array.TrueForAll(pattern.Parts, RevealsNothing) && pattern switch
    {
        Pattern.Construct { Constructor.Data: var data } =>
            data.Constructors.Length == 1 && data.Arguments.Length == data.Parameters.Length,
        _ => pattern is Pattern.Any or Pattern.Tuple,
    };

    private static bool MayEquateThunks(Term type) => type switch
    {
        Term.Id id => id.Type is not Term.Primitive,
        Term.Data { Declaration: var data } =>
            data != Builtins.So && data.Arguments.Except(data.Parameters).Any(index => index.Type is not Term.Primitive),
        _ => false,
    };

    /// <summary>The arguments may be pushed elsewhere, so it is forcing a function that counts.</summary>
    private bool CallsUnknown(Term term) => term is Term.Force force && force.Value switch
    {
        Term.Global or Term.Thunk => false,
        Term.Var { Binder.Type: var type } => Totals.MayBeTotalFunction(type),
        Term.Run { Type: var type } => Totals.MayBeTotalFunction(type),
        Term.Val { Constant.Type: var type } => Totals.MayBeTotalFunction(type),
        _ => true,
    };

    /// <summary>A handler's own row is that of its resumptions.</summary>
    private IEnumerable<EffectDeclaration> TotallyHandled(Term term) =>
        term is Term.Handle { Handler: { Clauses: [var first, ..] } handler } && Totals.MayBeTotal(first.Resume.Type)
            ? handler.Effects.Select(use => use.Effect)
            : [];

    /// <summary>A total function that crosses may be C#, which brings its own handlers to the thunks that it is given.</summary>
    private IEnumerable<EffectDeclaration> HandledByHost(IEnumerable<Term> crossing)
    {
        var types = Closure(crossing);
        List<Term> given = [.. types.OfType<Term.Pi>().Where(Totals.MayBeTotal).Select(pi => pi.Parameter.Type)];
        var isGeneric = Closure(given).Exists(part => part is Term.Var);
        return EffectsIn(isGeneric ? given.Concat(types.SelectMany(Instances)) : given);
    }

    /// <summary>What a term may put in the place of a type variable or a row variable.</summary>
    private static IEnumerable<Term> Instances(Term term) => term switch
    {
        Term.Data data => data.Arguments,
        Term.Row row => row.Effects.SelectMany(use => use.Arguments),
        Term.Apply apply => [apply.Argument],
        Term.Let let => [let.Value],
        Term.Match match => [match.Scrutinee],
        Term.To to => [to.First],
        _ => [],
    };

    private static IEnumerable<Term> ExternTypes(List<Declaration> declarations) =>
        declarations.OfType<Definition>().Where(each => each.Extern is not null).Select(each => each.Signature.ThunkType());

    private static IEnumerable<EffectDeclaration> EffectsIn(IEnumerable<Term> types) =>
        Closure(types).OfType<Term.Row>().SelectMany(row => row.Effects).Select(use => use.Effect);
}
