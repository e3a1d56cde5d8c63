using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// The run-time checks of dCBPV+. Proofs are erased, so a false one cannot be caught where it is used; instead the coercion that could
/// lead to one is stopped, if it passes over an operation of an effect that the program's types may observe.
/// </summary>
internal static class CoercionChecks
{
    /// <summary>Stands for an effect that is not known.</summary>
    public const string AnyEffect = "";

    /// <summary>The runtime's <c>Coercions.Check</c>, called as an extern is.</summary>
    public static readonly Definition Check = new(new Origin(Builtins.PreludeName, "coerce", default, Visibility.Private, null))
    {
        Signature = new Signature([new Binder("effect", Builtins.String)], new Term.F(Builtins.UnitType), Builtins.Pure, null),
        Extern = new ExternCode("Coercions.Check", new("", ""), 0),
    };

    /// <summary>The effects that a call from C# must not coerce over.</summary>
    public static IEnumerable<string> ObservedBy(Declaration root)
    {
        var observers = new Observers(root);
        return observers.RunsUnknownCoercions()
            ? [AnyEffect]
            : observers.Effects().Where(effect => !effect.IsPermission && !effect.CannotResume)
                .Select(NameOf).Distinct().OrderBy(name => name, StringComparer.Ordinal);
    }

    /// <summary>The body of a <c>coerce</c>, or the target of a projection that needs <c>Coerce</c>.</summary>
    public static Term Coerced(Term body) => After(AnyEffect, body);

    /// <summary>The first half of a dependent sequencing, under handlers that check each operation and send it on: one for each occurrence of its effect.</summary>
    public static Term Watched(Term.To to, FlatRow? row)
    {
        if (row is not { Rest: null })
        {
            return After(AnyEffect, to.First);
        }

        var counts = row.Effects().Where(effect => !effect.IsPermission && !effect.CannotResume).Select(effect => (Effect: effect, row.Occurrences(effect).Count)).ToList();
        var watched = to.First;
        for (var depth = 0; counts.FindAll(each => each.Count > depth) is { Count: > 0 } layer; depth++)
        {
            var result = to.Variable.WithType(to.Variable.Type);
            Clause[] clauses = [.. layer.SelectMany(each => each.Effect.Operations, (each, operation) => Forwarding(operation, each.Count))];
            watched = new Term.Handle(watched, [], new Handler([.. layer.Select(each => new EffectUse(each.Effect, []))], [], result, new Term.Return(new Term.Var(result)), clauses, new Term.F(result.Type)));
        }

        return watched;
    }

    private static string NameOf(EffectDeclaration effect) => effect.Origin.Module == Builtins.PreludeName ? effect.Name : $"{effect.Origin.Module}.{effect.Name}";

    private static Term.To After(string effect, Term rest) =>
        new(new Term.Apply(new Term.Force(new Term.Global(Check)), new Term.Text(effect), Plicity.Explicit), new Binder(Binder.Unnamed, Builtins.UnitType), rest);

    /// <summary>Between each of the added handlers and the one that it stands for lie <paramref name="occurrences"/> - 1 others.</summary>
    private static Clause Forwarding(Operation operation, int occurrences)
    {
        var (resume, answer) = (new Binder("resume", new Term.Error()), new Binder("answer", operation.Result));
        var resumed = new Term.Apply(new Term.Force(new Term.Var(resume)), new Term.Var(answer), Plicity.Explicit);
        Term performed = new Term.Perform(operation, [], TermFactory.Variables(operation.Parameters));
        performed = occurrences == 1 ? performed : new Term.Mask([new Routing(operation.Effect, [], occurrences - 1)], Builtins.Pure, performed, new Term.F(operation.Result));
        return new Clause(operation, operation.Parameters, resume, After(NameOf(operation.Effect), new Term.To(performed, answer, resumed)));
    }
}
