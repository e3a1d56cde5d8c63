using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>A multiple of a stuck number: a variable, a call, a quotient, a remainder, or a product of those.</summary>
internal readonly record struct Summand(BigInteger Coefficient, Value Atom);

/// <summary>A constant plus multiples, none of them zero, of atoms no two of which are convertible.</summary>
internal sealed record Polynomial(BigInteger Constant, Summand[] Summands)
{
    public bool IsConstant => Summands.Length == 0;

    public static Polynomial Of(BigInteger constant) => new(constant, []);

    public Polynomial Times(BigInteger factor)
    {
        if (factor.IsOne)
        {
            return this;
        }

        var multiples = factor.IsZero || IsConstant ? [] : new Summand[Summands.Length];
        for (var i = 0; i < multiples.Length; i++)
        {
            multiples[i] = Summands[i] with { Coefficient = Summands[i].Coefficient * factor };
        }

        return new(Constant * factor, multiples);
    }

    public Polynomial Plus(BigInteger offset) => this with { Constant = Constant + offset };

    /// <summary>What the atom of one summand, whose coefficient is 1 or -1, equals when the whole is zero.</summary>
    public Polynomial SolveFor(int index)
    {
        var others = Summands.Length == 1 ? [] : new Summand[Summands.Length - 1];
        for (var i = 0; i < others.Length; i++)
        {
            others[i] = Summands[i < index ? i : i + 1];
        }

        return new Polynomial(Constant, others).Times(-Summands[index].Coefficient);
    }

    public Value ToValue() =>
        IsConstant ? new Value.Number(Constant)
        : Constant.IsZero && Summands.Length == 1 && Summands[0].Coefficient.IsOne ? Summands[0].Atom
        : new Value.Sum(this);
}
