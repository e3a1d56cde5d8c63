namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Writes the signatures, clauses and bodies of defs.</summary>
internal sealed class DefWriter(Writers w)
{
    public Callee Signature(string name, Scope scope, string? effect = null)
    {
        var parameters = w.Sorts.Telescope(scope, w.Dice.Pick(1, 2, 2, 3, 3));
        if (scope.Callees is [{ Result: Sort.Computed computed }, ..])
        {
            parameters = [.. parameters, new Source(w.Dice.Fresh(), computed.Chooser.Parameter.Sort)];
        }

        var inside = scope.With(parameters);
        var requires = w.Takes("requires", 2) ? w.Sorts.Inside(Sort.Bool, inside) : null;
        return new Callee(name, parameters, w.Sorts.Result(inside)) { Requires = requires, Effect = effect };
    }

    /// <summary>Gives the members of a group a measure. At the top level, one may call the members before its own.</summary>
    public void Measure(Callee[] group, Scope scope, bool isLocal = false)
    {
        if (w.Takes("measure", 4) || Array.Exists(group, member => CallWriter.Descender(member) is null))
        {
            foreach (var (i, member) in group.Index())
            {
                member.Measure = w.Sorts.Inside(Sort.Int, scope.With(member.Parameters) with { Group = isLocal ? [] : [.. group[..i]] });
            }
        }
    }

    public string Def(Callee def, Callee[] group, Scope outer, bool isLocal = false)
    {
        var scope = outer.With(def.Parameters) with { Owner = def, Group = [.. group], Effect = def.Effect };
        var body = w.Terms.Body(def.Result, scope, isLocal ? 1 : 0);
        var clauses = (def.Effect is null ? "" : $" uses {def.Effect}") + (def.Measure is null ? "" : $" decreases {def.Measure}");
        var isWild = w.Mix.IsWild && group.Length > 0;
        if (!isLocal && def.Result is Sort.Number && !isWild && w.Takes("kept promise", 2))
        {
            var (bound, comparison, name) = (w.Values.Leaf(def.Result, scope), w.Dice.Pick("<=", ">="), w.Dice.Fresh());
            clauses += $" ensures result {comparison} {bound}";
            body = $"{{ let {name}: {def.Result} = do {body}; if {name} {comparison} {bound} {{ {name} }} else {{ {bound} }} }}";
        }
        else if (!isLocal && def.Result is not Sort.Computed && w.Dice.Below(16) < (isWild ? 13 : 1))
        {
            clauses += $" ensures {Promise(def.Result, scope)}";
        }

        return $"def {def}{clauses} = {body};";
    }

    /// <summary>Any condition on the result, and so mostly a false one.</summary>
    public string Promise(Sort result, Scope scope) => w.Dice.Below(4) < (w.Mix.IsWild ? 3 : 1)
        ? "false"
        : w.Terms.Body(Sort.Bool, scope.With(new Source("result", result)) with { Effect = null }, 3);

    public string Local(Sort sort, Scope scope)
    {
        var outer = scope with { Effect = null, Group = [] };
        Callee[] group = [.. Enumerable.Range(0, w.Dice.Pick(1, 1, 2)).Select(_ => Signature(w.Dice.Fresh("local"), outer))];
        Measure(group, outer, isLocal: true);

        // A local def may also call those around it, whose descent is then rarely evident.
        var around = w.Takes("call outward", 2) ? outer with { Callees = [.. scope.Group, .. scope.Callees] } : outer;
        var defs = string.Join(" ", group.Select(def => Def(def, group, around, isLocal: true)));
        return $"({{ {defs} {w.Terms.Body(sort, scope with { Callees = [.. group, .. group, .. scope.Callees] }, 0)} }})";
    }
}
