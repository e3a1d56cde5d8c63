using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>A definition whose recursion is being checked: a member of the group, or a local one inside it.</summary>
internal sealed class Recursive(string name, Signature signature, Term body, Recursive? enclosing)
{
    public string Name { get; } = name;

    public Signature Signature { get; } = signature;

    public Recursive? Enclosing { get; } = enclosing;

    /// <summary>Those of the signature, then those of any <c>fn</c> that the body starts with.</summary>
    public Binder[] Parameters => field ??= [.. Signature.Parameters, .. LeadingLambdas(body)];

    /// <summary>False once its row is seen to hold <c>Div</c>.</summary>
    public bool MustEnd { get; set; } = true;

    public List<CallSite> CallsInMeasure { get; } = [];

    private static IEnumerable<Binder> LeadingLambdas(Term term)
    {
        for (; term.Unlocated() is Term.Lambda lambda; term = lambda.Body)
        {
            yield return lambda.Parameter;
        }
    }
}

/// <summary>A mention of a recursive definition, with what is known there. Variables up to <paramref name="Serial"/> are bound by then.</summary>
internal sealed record CallSite(Term Mention, Recursive Caller, Recursive Callee, Assumptions? Known, int Serial, Span Span)
{
    public List<Sized> Arguments { get; init; } = [];

    /// <summary>
    /// For a call in the type of a pattern's variable, what the whole pattern reveals. That shows which values are parts of which,
    /// but no proof may cite it, since it holds facts about this very call.
    /// </summary>
    public Assumptions? Revealed { get; set; }
}

/// <summary>
/// Every mention of a recursive definition that the kernel meets, in code, in a type or in a contract. Each is logged before any
/// fact about it is in scope, so its descent cannot be shown from its own promise.
/// </summary>
internal sealed class CallLog(Context context)
{
    private readonly Dictionary<Declaration, Recursive> globals = [];
    private readonly Dictionary<Binder, Recursive> locals = [];

    public List<CallSite> Sites { get; } = [];

    /// <summary>The innermost definition being checked.</summary>
    public Recursive? Current { get; set; }

    public Recursive Add(Declaration member) => globals[member] = member is Definition definition
        ? new Recursive(member.Name, definition.Signature, definition.Body, null)
        : new Recursive(member.Name, new Signature([], Builtins.UnitType, Builtins.Pure, null), Builtins.Unit, null);

    public Recursive Add(LocalDefinition local) => locals[local.Name] = new Recursive(local.Name.Name, local.Signature, local.Body, Current);

    public Recursive? NamedBy(Term term) => term switch
    {
        Term.Var variable when locals.Count > 0 && locals.TryGetValue(variable.Binder, out var local) => local,
        Term.Global global when globals.TryGetValue(global.Definition, out var member) => member,
        Term.Val val when globals.TryGetValue(val.Constant, out var member) => member,
        _ => null,
    };

    public void Note(Term mention, Span span)
    {
        if (NamedBy(mention) is { } callee && Current is { } caller)
        {
            Sites.Add(new CallSite(mention, caller, callee, context.Current, context.Serial, span));
        }
    }

    /// <summary>The site that was logged for the head of a call, if one was since there were so many.</summary>
    public CallSite? SiteOf(Term head, int sitesBefore) =>
        Sites.Count == sitesBefore + 1 && ReferenceEquals(Sites[^1].Mention, head is Term.Erased erased ? erased.Value : head) ? Sites[^1] : null;
}
