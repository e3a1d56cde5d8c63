using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;

namespace Dcbpv.Tests.Truth;

/// <summary>Matching that computes the erased parts of a value, which the oracle's own leaves alone.</summary>
internal readonly struct Arms(WatchedMachine machine)
{
    public Term Select(Term.Match match)
    {
        foreach (var arm in match.Arms)
        {
            Bindings? bindings = null;
            if (Fits(arm.Pattern, Closed.Unmark(match.Scrutinee), ref bindings))
            {
                return Substitution.Apply(arm.Body, bindings);
            }
        }

        throw new Falsehood("No arm fits", Outcome.Show(match.Scrutinee));
    }

    private bool Fits(Pattern pattern, Term value, ref Bindings? bindings)
    {
        bindings = new Bindings(pattern.Binder, Closed.Mark(value), bindings);
        return (pattern, value) switch
        {
            (Pattern.Any or Pattern.Refl, _) => true,
            (Pattern.Construct proof, _) when proof.Constructor == Builtins.Oh => true,
            (Pattern.Number literal, Term.Number number) => literal.Value == number.Value,
            (Pattern.Text literal, Term.Text text) => literal.Value == text.Value,
            (Pattern.Plus plus, Term.Number number) =>
                number.Value >= plus.Offset && Fits(plus.Parts[0], new Term.Number(number.Value - plus.Offset), ref bindings),
            (Pattern.Construct expected, Term.Construct actual) =>
                expected.Constructor == actual.Constructor && AllFit(pattern.Parts, actual.Arguments, ref bindings),
            (Pattern.Tuple, Term.Tuple tuple) => AllFit(pattern.Parts, tuple.Items, ref bindings),
            _ => throw new Falsehood("Stuck machine", $"a {pattern.GetType().Name} pattern met {Outcome.Show(value)}"),
        };
    }

    private bool AllFit(Pattern[] parts, Term[] values, ref Bindings? bindings)
    {
        for (var i = 0; i < parts.Length; i++)
        {
            if (!Fits(parts[i], machine.Compute(values[i]), ref bindings))
            {
                return false;
            }
        }

        return true;
    }
}
