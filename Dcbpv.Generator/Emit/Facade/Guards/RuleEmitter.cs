using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Writes the rule of a family: the one pass over a value that checks it against given arguments and recovers its indices.</summary>
internal static class RuleEmitter
{
    public static bool HasRule(TypeOutline outline, CodeUnit unit) =>
        outline.TypeParameters.Any() || ModeInference.Of(outline.Declaration, unit).Any(mode => mode != Mode.Ignored);

    public static Block Emit(TypeOutline outline, CodeUnit unit)
    {
        var modes = ModeInference.Of(outline.Declaration, unit);
        var scope = Parameters(outline, unit, out var parameters);
        var rule = scope.Inner();
        var subject = rule.Fresh("subject");
        var scrutiny = modes.Contains(Mode.Given) ? Scrutiny.Full : Scrutiny.Trusting;
        Cases.Switch(outline, Held.Slot($"{subject}.Value"), rule, (@case, inner) =>
        {
            if (Check(outline, @case, inner, scrutiny) is { } indices)
            {
                inner.Body.Line($"{subject}.Indices = {indices};");
            }

            inner.Body.Line("yield break;");
        });

        var isIdle = string.Join(" && ", outline.TypeParameters.Select(type => $"{scope.TypeArgument(type).Rule} is null"));
        scope.Body.Line(modes.All(mode => mode == Mode.Ignored) ? $"return {isIdle} ? null : new Rule(Walk);" : "return Walk;")
            .Nest(Inspections.RuleHeader("Walk", subject), rule.Body);
        return new Block().Nest(
            $"internal static class {PublicNames.Backing(outline.Declaration, "Rules", unit.Module)}",
            new Block().Nest($"internal static Rule Check({string.Join(", ", parameters)})", scope.Body));
    }

    /// <summary>Throws unless the promises of a constructor can be checked in full, under the modes as they stand.</summary>
    public static void Try(TypeOutline outline, Case @case, CodeUnit unit)
    {
        var scope = Parameters(outline, unit, out _).Inner();
        Cases.BindFields(@case, "value", scope);
        Check(outline, @case, scope, Scrutiny.Full);
    }

    /// <summary>The C# array of the indices that follow from a constructor's fields, if the family has any.</summary>
    public static string? RecoveredIndices(TypeOutline outline, Case @case, Scope scope)
    {
        var modes = ModeInference.Of(outline.Declaration, scope.Unit);
        var indices = @case.Result.Where((_, i) => modes[i] == Mode.Recovered).Select(index => scope.Unit.Computations.Compute(index, scope).AsSlot).ToList();
        return indices.Count == 0 ? null : $"new Slot[] {{ {string.Join(", ", indices)} }}";
    }

    private static Scope Parameters(TypeOutline outline, CodeUnit unit, out List<string> parameters)
    {
        var scope = new Scope(unit);
        var modes = ModeInference.Of(outline.Declaration, unit);
        parameters = [];
        foreach (var type in outline.TypeParameters)
        {
            var rule = scope.Fresh("rule" + PublicNames.Pascal(type.Name));
            scope.Bind(type, new TypeArgument("object", "null", rule));
            parameters.Add($"Rule {rule}");
        }

        foreach (var (variable, _) in outline.Arguments.Where((_, i) => modes[i] == Mode.Given))
        {
            var name = scope.Fresh(variable.Name);
            scope.Bind(variable, Held.Slot(name));
            parameters.Add($"Slot {name}");
        }

        return scope;
    }

    private static string? Check(TypeOutline outline, Case @case, Scope scope, Scrutiny scrutiny)
    {
        var modes = ModeInference.Of(outline.Declaration, scope.Unit);
        var guard = new Guard(scope, Reaction.Yield, scrutiny);
        var promise = $"{@case.Constructor.Name}: {TermPrinter.Print(new Term.Data(@case.Constructor.Data, @case.Result))}";
        for (var i = 0; i < modes.Length; i++)
        {
            if (modes[i] == Mode.Given && !ModeInference.IsParameter(outline, i))
            {
                var (variable, type) = outline.Arguments[i];
                guard.Add(null, IndexMatching.Of(guard, new Subject(type, Held.StandIn, null, promise), scope.ValueOf(variable), new Index(@case.Result[i], type, variable.Type)));
            }
        }

        foreach (var field in @case.Fields)
        {
            guard.Inspect(field, scope.Find(field.Variable) ?? Held.StandIn);
        }

        guard.Close();
        return RecoveredIndices(outline, @case, scope);
    }
}
