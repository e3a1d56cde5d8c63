using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Tells from its type whether some of the code behind an export may be part of a total computation. No handler takes <c>Coerce</c> or
/// <c>IO</c> out of a row, so code with one of those is not; nor is that with a row variable for which every caller gives one.
/// </summary>
internal sealed class TotalTypes
{
    private readonly HashSet<Binder> impure;

    public TotalTypes(List<Declaration> reached, Declaration root)
    {
        var nodes = reached.SelectMany(Reachable.Nodes).ToList();
        var uses = nodes.OfType<Term.Global>().ToLookup(global => global.Definition);
        var given = nodes.OfType<Term.Apply>().ToLookup(ParameterOf, apply => apply.Argument);

        // A def that is passed on without its row, or that C# calls, may get any.
        var callees = reached.OfType<Definition>().Where(each => each != root);
        impure = [.. callees.SelectMany(each => each.Signature.Parameters.Where(parameter =>
            Bare(parameter.Type) is Term.Primitive { Kind: PrimitiveType.Effects } && given[parameter].Count() == uses[each].Count()))];
        while (impure.Where(variable => given[variable].Any(MayBeTotal)).ToList() is { Count: > 0 } pure)
        {
            impure.ExceptWith(pure);
        }
    }

    /// <summary>Takes a thunk type, a function type or a row.</summary>
    public bool MayBeTotal(Term type) => Bare(type) switch
    {
        Term.U thunk => MayBeTotal(thunk.Body),
        Term.Pi pi => MayBeTotal(pi.Body),
        Term.Uses uses => MayBeTotal(uses.Effects),
        Term.Row row => !Array.Exists(row.Effects, use => use.Effect == Builtins.Coerce || use.Effect == Builtins.IO)
            && (row.Rest is null || MayBeTotal(row.Rest)),
        Term.Var variable => !impure.Contains(variable.Binder),
        _ => true,
    };

    public bool MayBeTotalFunction(Term type) => MayTakeArguments(type) && MayBeTotal(type);

    private static bool MayTakeArguments(Term type) => Bare(type) switch
    {
        Term.U thunk => MayTakeArguments(thunk.Body),
        Term.Uses uses => MayTakeArguments(uses.Body),
        var other => other is not Term.F,
    };

    /// <summary>The parameter of a def that an argument is given for, if it calls one by name.</summary>
    private static Binder? ParameterOf(Term.Apply apply)
    {
        var (position, head) = (0, apply.Function.Unlocated());
        while (head is Term.Apply earlier)
        {
            (position, head) = (position + 1, earlier.Function.Unlocated());
        }

        return head is Term.Force { Value: Term.Global global }
            ? global.Definition.Signature.Parameters.ElementAtOrDefault(position)
            : null;
    }

    private static Term Bare(Term type) => type switch
    {
        Term.Val val => Bare(val.Constant.Body),
        Term.Erased erased => Bare(erased.Value),
        Term.Annotated annotated => Bare(annotated.Body),
        _ => type,
    };
}
