using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

/// <summary>The paper's four <c>pm</c> transitions, for nested patterns.</summary>
internal static class Matching
{
    /// <summary>The body of the first arm that fits, with the parts of the value substituted; null if none does.</summary>
    public static Term? Select(Term.Match match)
    {
        foreach (var arm in match.Arms)
        {
            Bindings? bindings = null;
            if (Fits(arm.Pattern, match.Scrutinee, ref bindings))
            {
                return Substitution.Apply(arm.Body, bindings);
            }
        }

        return null;
    }

    private static bool Fits(Pattern pattern, Term marked, ref Bindings? bindings)
    {
        bindings = new Bindings(pattern.Binder, Closed.Mark(marked), bindings);
        switch (pattern, Closed.Unmark(marked))
        {
            // pm refl V as refl x in M
            case (Pattern.Any or Pattern.Refl, _):
                return true;

            case (Pattern.Number literal, Term.Number number):
                return literal.Value == number.Value;

            case (Pattern.Plus plus, Term.Number number):
                return number.Value >= plus.Offset && Fits(plus.Parts[0], new Term.Number(number.Value - plus.Offset), ref bindings);

            // pm ⟨j, V⟩ as ⟨i, x⟩ in M_i
            case (Pattern.Construct expected, Term.Construct actual):
                return expected.Constructor == actual.Constructor && AllFit(pattern.Parts, actual.Arguments, actual.Constructor.Fields, ref bindings);

            // pm ⟨⟩ as ⟨⟩ in M, and pm ⟨V, W⟩ as ⟨x, y⟩ in M
            case (Pattern.Tuple, Term.Tuple tuple):
                return AllFit(pattern.Parts, tuple.Items, null, ref bindings);

            case (Pattern.Text literal, Term.Text text):
                return literal.Value == text.Value;

            case (_, Term.Erased or Term.Auto):
                BindUncomputedParts(pattern, Closed.Mark(marked), ref bindings);
                return true;

            default:
                throw new InvalidOperationException($"A {pattern.GetType().Name} pattern met a {Closed.Unmark(marked).GetType().Name}");
        }
    }

    private static bool AllFit(Pattern[] parts, Term[] values, Binder[]? fields, ref Bindings? bindings)
    {
        for (var i = 0; i < parts.Length; i++)
        {
            if (!Fits(parts[i], fields is null ? values[i] : ComplexValues.AsSupplied(values[i], fields[i].Plicity), ref bindings))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>An erased value fits without a test. Each of its parts is the erased complex value that would pick it out.</summary>
    private static void BindUncomputedParts(Pattern pattern, Term value, ref Bindings? bindings)
    {
        foreach (var part in pattern.Binders().Skip(1))
        {
            var pick = new Term.Match(value, pattern.Binder.Type, [new Arm(pattern, new Term.Return(new Term.Var(part)))]);
            bindings = new Bindings(part, Closed.Mark(Substitution.Apply(new Term.Erased(new Term.Run(pick, part.Type)), bindings)), bindings);
        }
    }
}
