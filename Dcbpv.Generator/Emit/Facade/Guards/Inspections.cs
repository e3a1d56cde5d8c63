using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Lowering;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// The checks for what a type promises beyond its C# type. Thunks are left out: their faces check each call.
/// An object of a family without <see cref="Mode.Given"/> arguments was checked when it was made, but for its type arguments.
/// </summary>
internal static class Inspections
{
    public static Step Of(Guard guard, Subject subject) => scope =>
    {
        switch (subject.Type)
        {
            case Crossing.Tuple tuple:
                return Items(guard, subject, tuple, scope);
            case Crossing.Data data:
                return Data(guard, subject, data, scope);
            case Crossing.Equation equation:
                return Equation(guard, subject, equation, scope);
            case Crossing.Generic generic when scope.TypeArgument(generic.Variable).Rule is { } rule:
                Descend(guard, subject, rule, scope);
                break;
            case var _ when guard.Scrutiny == Scrutiny.Trusting:
                break;
            case Crossing.Number { Kind: PrimitiveType.Nat }:
                var number = subject.Value.As(Representation.Number);
                guard.Fail(scope, $"{number} < 0", subject.Blame, subject.Promise, "Negative", number);
                break;
            case Crossing.Condition { Holds: var holds }:
                var truth = scope.Unit.Computations.Compute(holds, scope).As(Representation.Bool);
                guard.Fail(scope, $"!{truth}", subject.Blame ?? scope.BlameFor(holds), TermPrinter.Print(holds));
                break;
            case Crossing.Lemma lemma:
                throw new RefusalException(BoundaryErrors.UncheckableLemma(TermPrinter.Print(lemma.Source)));
        }

        return [];
    };

    /// <summary>The C# expression for the rule that the values of a type must pass, or null if any will do.</summary>
    public static string? RuleOf(Crossing type, Scrutiny scrutiny, Scope scope)
    {
        switch (type)
        {
            case Crossing.Generic generic:
                return scope.TypeArgument(generic.Variable).Rule;
            case var _ when scrutiny == Scrutiny.Trusting && !HasTypeVariable(type):
                return null;
            case Crossing.Number { Kind: PrimitiveType.Nat }:
                return "Inspection.Nat";
            case Crossing.Data data when !ModeInference.Of(data.Declaration, scope.Unit).Contains(Mode.Recovered):
                return FamilyRule(data, scrutiny, scope, always: false);
        }

        var inner = scope.Inner();
        var (guard, name) = (new Guard(inner, Reaction.Yield, scrutiny), inner.Fresh("subject"));
        var promise = type is Crossing.Data { Source: var source } ? TermPrinter.Print(source) : "Nat";
        guard.Add(null, Of(guard, new Subject(type, Held.Slot($"{name}.Value"), null, promise)));
        guard.Close();
        if (inner.Body.IsEmpty)
        {
            return null;
        }

        var function = scope.FreshFunction("Inspect");
        scope.Body.Nest(RuleHeader(function, name), inner.Body.Line("yield break;"));
        return function;
    }

    public static string RuleHeader(string function, string subject) => $"global::System.Collections.Generic.IEnumerable<Inspection> {function}(Inspection {subject})";

    private static bool HasTypeVariable(Crossing type) => type.Parts().Any(part => part is Crossing.Generic);

    private static List<Step> Items(Guard guard, Subject subject, Crossing.Tuple tuple, Scope scope) => [.. tuple.Items.Select((item, i) =>
    {
        scope.Bind(item.Variable, subject.Value.Item(i), subject.Blame);
        return Of(guard, new Subject(item.Type, subject.Value.Item(i), subject.Blame, item.Promise));
    })];

    /// <summary>One side is computed and the other matched against it, so an equation may also tell an implicit value.</summary>
    private static Step[] Equation(Guard guard, Subject subject, Crossing.Equation equation, Scope scope)
    {
        var computations = scope.Unit.Computations;
        var (left, right) = (equation.Left.Value, equation.Right);
        var isLeftKnown = computations.Unknown(left, scope) is null;
        if (guard.Scrutiny == Scrutiny.Trusting && isLeftKnown && computations.Unknown(right, scope) is null)
        {
            return [];
        }

        var (known, other) = isLeftKnown ? (left, right) : (right, left);
        var blamed = subject with { Blame = subject.Blame ?? scope.BlameFor(equation.Source), Promise = TermPrinter.Print(equation.Source) };
        return [IndexMatching.Of(guard, blamed, scope.Local("side", computations.Compute(known, scope)), equation.Left with { Value = other })];
    }

    private static List<Step> Data(Guard guard, Subject subject, Crossing.Data data, Scope scope)
    {
        var modes = ModeInference.Of(data.Declaration, scope.Unit);
        var indices = data.Arguments.Values.Where((_, i) => modes[i] == Mode.Recovered).OfType<Index>().ToList();
        if (guard.Scrutiny == Scrutiny.Trusting && !HasTypeVariable(data) && indices.TrueForAll(index => scope.Unit.Computations.Unknown(index.Value, scope) is null))
        {
            return [];
        }

        var rule = guard.Scrutiny == Scrutiny.Shallow ? null : FamilyRule(data, guard.Scrutiny, scope, always: indices.Count > 0 && subject.Wrapper is null);
        var recovered = rule is not null ? Descend(guard, subject, rule, scope) + ".Indices"
            : subject.Wrapper is not null && !modes.Contains(Mode.Given) ? $"{Marshalling.FaceClass(data, scope)}.IndicesOf({subject.Wrapper})"
            : null;
        return recovered is null ? [] : [.. indices.Select((index, i) => IndexMatching.Of(guard, subject, Held.Slot($"{recovered}[{CSharpText.Digits(i)}]"), index))];
    }

    private static string? FamilyRule(Crossing.Data data, Scrutiny scrutiny, Scope scope, bool always)
    {
        var modes = ModeInference.Of(data.Declaration, scope.Unit);
        var rules = Array.ConvertAll(data.Arguments.Types, type => RuleOf(type, scrutiny, scope));
        var given = data.Arguments.Values.Where((_, i) => modes[i] == Mode.Given).OfType<Index>()
            .Select(index => scope.Unit.Computations.Compute(index.Value, scope).AsSlot).ToList();
        return always || given.Count > 0 || Array.Exists(rules, rule => rule is not null)
            ? $"{PublicNames.Backing(data.Declaration, "Rules", scope.Unit.Module)}.Check({string.Join(", ", rules.Select(rule => rule ?? "null").Concat(given))})"
            : null;
    }

    private static string Descend(Guard guard, Subject subject, string rule, Scope scope)
    {
        var inspection = scope.Local("inspection", $"new Inspection({rule}, {subject.Value.AsSlot})");
        if (guard.Reaction == Reaction.Yield)
        {
            scope.Body.Line($"yield return {inspection};");
        }
        else
        {
            guard.Fail(scope, $"!{inspection}.Run()", subject.Blame, subject.Promise, detail: $"{inspection}.Broken");
        }

        return inspection;
    }
}
