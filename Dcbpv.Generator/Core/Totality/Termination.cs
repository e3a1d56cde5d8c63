namespace Dcbpv.Generator.Core;

/// <summary>A call that might lead to itself for ever. With a <paramref name="Measure"/>, that is the claim about <c>decreases</c> that failed.</summary>
internal sealed record EndlessCall(CallSite Site, Value? Measure);

/// <summary>Checks that the definitions of a group that have no <c>Div</c> end, from the calls that the kernel logged in them.</summary>
/// <param name="evaluator">The kernel's evaluator.</param>
/// <param name="search">Finds the proofs that numbers get smaller.</param>
/// <param name="group">Definitions that may call each other.</param>
/// <param name="liftsLocals">
/// Whether a local definition counts as a member, with the enclosing parameters before its own. That sees descent through
/// a local loop; leaving it as part of the enclosing body keeps that one's measure in force.
/// </param>
internal sealed class Termination(Evaluator evaluator, IProofSearch search, HashSet<Recursive> group, bool liftsLocals)
{
    private readonly StructuralOrder order = new(evaluator);
    private readonly Dictionary<Recursive, int> numbers = [];

    private Context Context => evaluator.Context;

    public static List<EndlessCall> Check(Evaluator evaluator, IProofSearch search, IEnumerable<Recursive> members, List<CallSite> sites)
    {
        using var _ = evaluator.Context.Scope();
        HashSet<Recursive> group = [.. members];
        var endless = new Termination(evaluator, search, group, liftsLocals: false).Check(sites);
        return endless.Count == 0 || new Termination(evaluator, search, group, liftsLocals: true).Check(sites).Count == 0 ? [] : endless;
    }

    private List<EndlessCall> Check(List<CallSite> sites)
    {
        var calls = sites.Where(site => IsMember(site.Callee) && MemberAround(site.Caller) is not null)
            .Select(site => site with { Caller = MemberAround(site.Caller) ?? site.Caller })
            .Where(site => site.Caller.MustEnd && site.Callee.MustEnd)
            .ToList();
        if (calls.Count == 0 || ShrinkOneParameter(calls))
        {
            return [];
        }

        var (endless, sized) = (new List<EndlessCall>(), new List<RecursiveCall>());
        var isAlone = calls.TrueForAll(call => call.Caller == calls[0].Caller && call.Callee == call.Caller);
        foreach (var call in calls.Where(Enter))
        {
            var (from, to) = (ParametersOf(call.Caller), ParametersOf(call.Callee));
            var sizes = Enumerable.Range(0, from.Length + 1).Select(_ => new Size[to.Length + 1]).ToArray();

            // The measure is one more parameter, the last, which compares only with the callee's measure.
            var measures = MeasuresOf(call);
            sizes[from.Length][to.Length] = measures is var (next, current) ? CompareNumbers(call, next, current) : Size.Unknown;
            if (measures is { } stalled && call.Caller == call.Callee && sizes[from.Length][to.Length] != Size.Smaller)
            {
                endless.Add(new EndlessCall(call, Claims.Descends(stalled.Next, stalled.Current)));
            }

            for (var i = 0; i < from.Length * to.Length && !(isAlone && measures is not null); i++)
            {
                sizes[i / to.Length][i % to.Length] = Compare(call, i / to.Length, i % to.Length, usesProofs: true);
            }

            sized.Add(new RecursiveCall(NumberOf(call.Caller), NumberOf(call.Callee), sizes, call));
        }

        return endless.Count == 0 && SizeChange.FindLoop(sized, evaluator.Budget) is { } loop ? [new EndlessCall(loop.Site, null)] : endless;
    }

    /// <summary>The usual case, which needs no proof: every call passes, at one and the same position, a part of that parameter.</summary>
    private bool ShrinkOneParameter(List<CallSite> calls) => calls.TrueForAll(call => call.Caller.Signature.Measure is null)
        && Enumerable.Range(0, ParametersOf(calls[0].Caller).Length).Any(i => calls.TrueForAll(call => !Enter(call) || Compare(call, i, i, usesProofs: false) == Size.Smaller));

    /// <summary>Goes back to the place of a call, and says whether that can be reached.</summary>
    private bool Enter(CallSite call)
    {
        Context.MoveTo(call.Revealed ?? call.Known);
        return !Context.IsContradictory;
    }

    private Size Compare(CallSite call, int from, int to, bool usesProofs)
    {
        var (parameters, targets) = (ParametersOf(call.Caller), ParametersOf(call.Callee));
        var given = to - (targets.Length - call.Callee.Parameters.Length);
        if (from >= parameters.Length || to >= targets.Length || given >= call.Arguments.Count || parameters[from].Plicity == Plicity.Proof || !IsBound(parameters[from], call))
        {
            return Size.Unknown;
        }

        var (parameter, argument) = (Variable(parameters[from]), given < 0 ? Variable(targets[to]) : call.Arguments[given]);
        if (ReferenceEquals(argument.Value, parameter.Value) && !usesProofs)
        {
            return Size.Unknown;
        }

        var size = order.Compare(argument, parameter);
        var isWorthProving = usesProofs && size != Size.Smaller && !ReferenceEquals(argument.Value, parameter.Value) && (from == to || call.Caller != call.Callee);
        return isWorthProving && IsNatural(parameter) && IsNatural(argument) && CompareNumbers(call, argument.Value, parameter.Value) is var proved && proved > size ? proved : size;
    }

    private (Value Next, Value Current)? MeasuresOf(CallSite call)
    {
        var (caller, callee) = (call.Caller.Signature, call.Callee.Signature);
        return caller.Measure is { } current && callee.Measure is { } next && call.Arguments.Count >= callee.Parameters.Length
            && Array.TrueForAll(caller.Parameters, parameter => IsBound(parameter, call))
            && !call.Caller.CallsInMeasure.Concat(call.Callee.CallsInMeasure).Any(site => IsMember(site.Callee))
            ? (evaluator.Eval(next, Env.Empty.With(callee.Parameters, call.Arguments.ConvertAll(argument => argument.Value))), evaluator.Eval(current))
            : null;
    }

    private Size CompareNumbers(CallSite call, Value next, Value current)
    {
        using var _ = Context.Scope();
        Context.MoveTo(call.Known);
        return Proof.Finds(search, evaluator, Claims.Descends(next, current)) ? Size.Smaller
            : Proof.Finds(search, evaluator, new Value.Operate(Operator.LessOrEqual, [next, current])) ? Size.NoLarger
            : Size.Unknown;
    }

    private bool IsBound(Binder parameter, CallSite call) => Context.VariableOf(parameter).Serial <= call.Serial;

    private bool IsNatural(Sized number) => number.Type is { } type && evaluator.Force(type) is Value.Primitive integer && integer.Kind.IsNatural();

    private Sized Variable(Binder binder) => new(Context.VariableOf(binder), evaluator.TypeOf(Context.VariableOf(binder)));

    private bool IsMember(Recursive definition) =>
        group.Contains(definition) || (liftsLocals && definition.MustEnd && MemberAround(definition.Enclosing) is not null);

    private Recursive? MemberAround(Recursive? definition) => definition is null || IsMember(definition) ? definition : MemberAround(definition.Enclosing);

    private Binder[] ParametersOf(Recursive member) => !group.Contains(member) && MemberAround(member.Enclosing) is { } enclosing
        ? [.. ParametersOf(enclosing), .. member.Parameters]
        : member.Parameters;

    private int NumberOf(Recursive member) => numbers.TryGetValue(member, out var number) ? number : numbers[member] = numbers.Count;
}
