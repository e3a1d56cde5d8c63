using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>A call that might lead to itself for ever. With a <paramref name="Measure"/>, that is the claim about <c>decreases</c> that failed.</summary>
internal sealed record EndlessCall(Span Span, string Callee, Value? Measure);

/// <summary>
/// Checks that definitions without <c>Div</c> end. It works on terms with no unknowns left, where inference can hide no call,
/// and reports while the facts at the call are still in scope.
/// </summary>
internal sealed class Termination(Evaluator evaluator, Action<EndlessCall> report)
{
    private readonly Refinement refinement = new(evaluator);
    private readonly StructuralOrder order = new(evaluator);
    private readonly Dictionary<Declaration, Member> globals = [];
    private readonly Dictionary<Binder, Member> locals = [];
    private Group? outermost;

    /// <summary>With <c>ensures</c> in the group, even a call in a type gives a fact, so it too must be on something smaller.</summary>
    private bool walksTypes;

    /// <summary>
    /// Whether a local definition counts as a member of the enclosing group, with the enclosing parameters before its own.
    /// That sees descent through a local loop; leaving it as part of the enclosing body keeps that one's measure in force.
    /// </summary>
    public bool LiftsLocals { get; init; }

    private Context Context => evaluator.Context;

    /// <summary>Checks total declarations that may call each other.</summary>
    public void Check(IReadOnlyList<Declaration> declarations)
    {
        var group = new Group();
        foreach (var declaration in declarations)
        {
            globals[declaration] = declaration switch
            {
                Definition definition => group.Add(definition.Name, definition.Signature, definition.Body, definition.Origin.Span),
                _ => group.Add(declaration.Name, new Signature([], Builtins.UnitType, Builtins.Pure, null), ((Constant)declaration).Body, declaration.Origin.Span),
            };
        }

        walksTypes = group.Members.Exists(member => member.Signature.Ensures is not null);
        Check(group);
    }

    /// <summary>Checks neighbouring local definitions, whose binders are not in the context yet.</summary>
    public void Check(LocalDefinition[] definitions)
    {
        var group = new Group();
        foreach (var (name, signature, body) in definitions.Where(IsTotal))
        {
            locals[name] = group.Add(name.Name, signature, body, name.Span);
        }

        Check(group);
    }

    private void Check(Group group)
    {
        outermost = group;
        foreach (var member in group.Members.ToList())
        {
            group.Current = member;
            Array.ForEach([.. walksTypes ? Subterms.Of(member.Signature) : [], member.Body], term => Under(member.Signature.Parameters, term, member.Span));
        }

        group.Current = null;
        if (!group.IsReported && SizeChange.FindLoop(group.Calls, evaluator.Budget) is { } loop)
        {
            report(new EndlessCall(loop.Span, group.Members[loop.Callee].Name, null));
        }
    }

    private bool IsTotal(LocalDefinition definition) => !FlatRow.Of(evaluator, evaluator.Eval(definition.Signature.Row)).Permits(Builtins.Div);

    private void Under(IEnumerable<Binder> binders, Term body, Span span)
    {
        using var scope = Context.Scope();
        foreach (var binder in binders)
        {
            Context.Declare(binder);
        }

        Walk(body, span);
    }

    private void Walk(Term term, Span span)
    {
        evaluator.Budget.Step();
        foreach (var annotation in walksTypes && term is not Term.Match ? Subterms.Annotations(term) : [])
        {
            Walk(annotation, span);
        }

        switch (term)
        {
            case Term.At at:
                Walk(at.Body, at.Span);
                break;
            case Term.Var variable when !locals.ContainsKey(variable.Binder):
                break;
            case Term.Apply or Term.Force or Term.Global or Term.Val or Term.Var:
                WalkCall(term, span);
                break;
            case Term.Let let:
                Walk(let.Value, span);
                using (Context.Scope())
                {
                    Context.Declare(let.Variable, evaluator.Eval(let.Value));
                    Walk(let.Body, span);
                }

                break;
            case Term.To to:
                Walk(to.First, span);
                using (Context.Scope())
                {
                    refinement.EnterSequel(to);
                    Walk(to.Rest, span);
                }

                break;
            case Term.Lambda lambda:
                Under([lambda.Parameter], lambda.Body, span);
                break;
            case Term.Match match:
                WalkMatch(match, span);
                break;
            case Term.Operate { Operator: Operator.And or Operator.Or, Operands: [var left, var right] } connective:
                Walk(left, span);
                using (Context.Scope())
                {
                    refinement.Assume(evaluator.Eval(left), connective.Operator == Operator.And);
                    Walk(right, span);
                }

                break;
            case Term.Handle handle:
                WalkHandle(handle, span);
                break;
            case Term.LetRec letRec:
                WalkLocals(letRec, span);
                break;
            default:
                foreach (var part in Subterms.Parts(term))
                {
                    Walk(part, span);
                }

                break;
        }
    }

    private void WalkHandle(Term.Handle handle, Span span)
    {
        var handler = handle.Handler;
        Array.ForEach([.. handle.InitialState, handle.Body], part => Walk(part, span));
        Under([.. handler.State, handler.Result], handler.OnReturn, span);
        Array.ForEach(handler.Clauses, clause => Under([.. handler.State, .. clause.Parameters], clause.Body, span));
    }

    private void WalkMatch(Term.Match match, Span span)
    {
        Walk(match.Scrutinee, span);
        var scrutinee = evaluator.Eval(match.Scrutinee);
        for (var i = 0; i < match.Arms.Length; i++)
        {
            using var scope = Context.Scope();
            refinement.EnterArm(match, i, scrutinee);
            match.Arms[i].Pattern.Binders().FindAll(_ => walksTypes).ForEach(binder => Walk(binder.Type, span));
            Walk(match.Arms[i].Body, span);
        }
    }

    private void WalkLocals(Term.LetRec letRec, Span span)
    {
        var enclosing = outermost?.Current;
        foreach (var (name, signature, body) in letRec.Definitions.Where(definition => LiftsLocals && IsTotal(definition)))
        {
            if (enclosing is not null)
            {
                locals[name] = enclosing.Group.Add(name.Name, signature with { Parameters = [.. enclosing.Signature.Parameters, .. signature.Parameters] }, body, name.Span);
                locals[name].Inherited = enclosing.Signature.Parameters;
            }
        }

        foreach (var definition in letRec.Definitions)
        {
            outermost?.Current = locals.TryGetValue(definition.Name, out var lifted) ? lifted : enclosing;
            Under(definition.Signature.Parameters, definition.Body, span);
        }

        outermost?.Current = enclosing;
        refinement.DefineLocals(letRec.Definitions);
        Walk(letRec.Body, span);
    }

    private void WalkCall(Term call, Span span)
    {
        var arguments = new List<Term>();
        for (; call is Term.Apply or Term.Force or Term.Erased; call = Subterms.Parts(call)[0])
        {
            arguments.InsertRange(0, call is Term.Apply apply ? [apply.Argument] : []);
        }

        arguments.ForEach(argument => Walk(argument, span));
        Member? callee = null;
        if (call is Term.Var variable ? locals.TryGetValue(variable.Binder, out callee) : Subterms.Named(call).Any(named => globals.TryGetValue(named, out callee)))
        {
            Record(callee, [.. TermFactory.Variables(callee?.Inherited ?? []).Concat(arguments).Select(evaluator.Eval)], span);
        }
        else if (call is not (Term.Var or Term.Global or Term.Val))
        {
            Walk(call, span);
        }
    }

    private void Record(Member? callee, List<Value> arguments, Span span)
    {
        if (callee?.Group is not { Current: { } caller } group || Context.IsContradictory)
        {
            return;
        }

        // The measure is one more parameter, the last, which compares only with the callee's measure.
        var (from, to) = (caller.Signature.Parameters, callee.Signature.Parameters);
        var sizes = Enumerable.Range(0, from.Length + 1).Select(_ => new Size[to.Length + 1]).ToArray();
        for (var i = 0; i < from.Length; i++)
        {
            var parameter = Context.VariableOf(from[i]);
            for (var j = 0; j < to.Length && j < arguments.Count && from[i].Plicity != Plicity.Proof; j++)
            {
                var size = order.Compare(arguments[j], parameter);
                var worthProving = size != Size.Smaller && !ReferenceEquals(arguments[j], parameter) && (i == j || caller != callee) && evaluator.Numbers.IsNatural(parameter) && evaluator.Numbers.IsNatural(Context.Fresh(to[j], Env.Empty));
                sizes[i][j] = worthProving && order.CompareNumbers(arguments[j], parameter) is var proved && proved > size ? proved : size;
            }
        }

        if (caller.Signature.Measure is { } measure && callee.Signature.Measure is { } calleeMeasure && arguments.Count >= to.Length)
        {
            var (current, next) = (evaluator.Eval(measure), evaluator.Eval(calleeMeasure, Env.Empty.With(to, arguments)));
            sizes[from.Length][to.Length] = order.CompareNumbers(next, current);
            if (caller == callee && sizes[from.Length][to.Length] != Size.Smaller)
            {
                group.IsReported = true;
                report(new EndlessCall(span, callee.Name, StructuralOrder.Descends(next, current)));
            }
        }

        group.Calls.Add(new RecursiveCall(caller.Index, callee.Index, sizes, span));
    }

    private sealed class Member(Group group, int index, string name, Signature signature, Term body, Span span)
    {
        public Group Group { get; } = group;

        public int Index { get; } = index;

        public string Name { get; } = name;

        public Signature Signature { get; } = signature;

        /// <summary>The leading parameters that a lifted definition takes from the one around it.</summary>
        public Binder[] Inherited { get; set; } = [];

        public Term Body { get; } = body;

        public Span Span { get; } = span;
    }

    private sealed class Group
    {
        public List<Member> Members { get; } = [];

        public List<RecursiveCall> Calls { get; } = [];

        /// <summary>The member whose body is being walked, however deep inside other definitions.</summary>
        public Member? Current { get; set; }

        public bool IsReported { get; set; }

        public Member Add(string name, Signature signature, Term body, Span span)
        {
            Members.Add(new Member(this, Members.Count, name, signature, body, span));
            return Members[Members.Count - 1];
        }
    }
}
