using System.Numerics;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Automation;

/// <summary>
/// The values of one trial. The first takes the solver's numbers and the smallest data, the next few its sizes, and the rest
/// stray from those by a fixed sequence, so a message is the same on every machine.
/// </summary>
internal sealed class Guesses(Evaluator evaluator, Hints hints, int trial)
{
    private const int MostConstructors = 400;

    private static readonly int[] SmallNumbers = [0, 1, 2, -1, 3, 0, 1, 2, 5, -2, 10, 100];

    private readonly Refinement refinement = new(evaluator);
    private readonly bool strays = trial > hints.Sizes.Count;
    private uint state = (uint)trial;
    private int constructors;

    /// <summary>Gives a variable a value, unless it has one. False if none was found that its type allows.</summary>
    public bool Assign(Value.Variable variable) => Assign(variable, strays ? Pick([0, 1, 2, 3, .. hints.Sizes]) : trial == 0 ? 0 : hints.Sizes[trial - 1]);

    private bool Assign(Value.Variable variable, int size)
    {
        if (evaluator.Context.RefinementOf(variable) is not null)
        {
            return true;
        }

        var type = evaluator.Force(evaluator.TypeOf(variable));
        if (Literal(variable, type, size) is { } literal)
        {
            evaluator.Context.Assume(new Assumption.Given(new Equality.Refined(variable, literal)));
            return true;
        }

        return type switch
        {
            // A proof is checked with the assumptions. A function that gives proofs is one that cannot be run.
            Value.Id => true,
            Value.Data proof when proof.Declaration == Builtins.So => true,
            Value.Data data when evaluator.Pending?.HasMembers(data.Declaration) == false => false,
            Value.Data or Value.Sigma => Open(variable, type, size),
            Value.U => !new Sorts(evaluator).HoldsNoInformation(type),
            _ => type is Value.Val or Value.Universe,
        };
    }

    private Value? Literal(Value.Variable variable, Value type, int size)
    {
        var hint = hints.Numbers.TryGetValue(variable, out var suggested) && !(strays && Next(3) == 0) ? suggested : (BigInteger?)null;
        var small = strays ? Pick(SmallNumbers) : 0;
        return type switch
        {
            Value.Primitive { Kind: PrimitiveType.String } => new Value.Text(new string('a', size)),
            Value.Primitive { Kind: PrimitiveType.Effects } => Value.Pure,
            Value.Primitive number => new Value.Number(hint ?? (number.Kind.IsNatural() ? Math.Abs(small) : small)),
            Value.Universe { Polarity: Polarity.Value } => Value.Int,
            Value.Data data when data.Declaration == Builtins.Bool => Value.Of(!(hint ?? (strays ? Next(2) : 0)).IsZero),
            Value.Data data when data.Declaration == Builtins.Double => Reals.Of((double)small),
            Value.Data data when data.Declaration == Builtins.Decimal => Reals.Of(hint is { } scaled ? WholeNear(scaled) : small),
            Value.U thunk => Constant(variable, thunk, size),
            _ => null,
        };
    }

    /// <summary>A total function that gives one literal, whatever its arguments.</summary>
    private Value? Constant(Value.Variable variable, Value.U type, int size)
    {
        var (parameters, rest) = (new List<Binder>(), evaluator.Quote(type.Body));
        for (; rest is Term.Pi { Parameter.IsLinear: false } pi; rest = pi.Body)
        {
            parameters.Add(pi.Parameter);
        }

        var result = rest is Term.F { Result: Term.Primitive or Term.Data { Arguments.Length: 0 } } returner ? evaluator.Eval(returner.Result) : null;
        return result is not null && Literal(variable, result, size) is { } literal
            ? evaluator.Eval(new Term.Thunk(TermFactory.Lambdas(parameters, new Term.Return(evaluator.Quote(literal))), evaluator.Quote(type)))
            : null;
    }

    private static decimal WholeNear(BigInteger scaled)
    {
        var whole = BigInteger.DivRem(scaled, Reals.Scaled(1m), out var fraction) + fraction.Sign;
        return BigInteger.Abs(whole) < long.MaxValue ? (long)whole : 0;
    }

    /// <summary>Takes the first form that the indices allow: a large one while there is size to spend, and then a small one.</summary>
    private bool Open(Value.Variable variable, Value type, int size)
    {
        var data = (type as Value.Data)?.Declaration;
        var forms = data?.Constructors.OrderBy(form => (size > 0 ? -1 : 1) * form.Fields.Length).ThenBy(_ => strays ? Next(8) : 0).Select(form => form.Tag) ?? [0];
        foreach (var form in forms.ToList())
        {
            var before = evaluator.Context.Current;
            var parts = refinement.Open(variable, type, form);
            var rest = data is { Constructors.Length: > 1 } ? size - 1 : size;
            if (++constructors < MostConstructors && !evaluator.Context.IsContradictory)
            {
                foreach (var (field, number) in parts.Length > 0 && data is not { Constructors.Length: > 1 } ? hints.Fields : [])
                {
                    if (evaluator.Force(field) is Value.Variable part)
                    {
                        hints.Numbers[part] = number;
                    }
                }

                return parts.All(part => Assign(part, rest));
            }

            evaluator.Context.MoveTo(before);
        }

        return false;
    }

    private int Pick(int[] choices) => choices[Next(choices.Length)];

    private int Next(int bound)
    {
        state = unchecked((state * 1_664_525) + 1_013_904_223);
        return (int)((state >> 16) % bound);
    }
}
