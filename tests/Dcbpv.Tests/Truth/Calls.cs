using System.Numerics;
using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using static Dcbpv.Generator.Core.Term;
using Frame = Dcbpv.Tests.Oracle.Frame;

namespace Dcbpv.Tests.Truth;

/// <summary>Makes each call leave a frame on the stack, with its result type, its <c>ensures</c> and its arguments.</summary>
internal sealed class Calls
{
    private const int MostCompared = 24;

    private static readonly Binder Record = new("the call", new U(new F(Builtins.UnitType)));

    private readonly Dictionary<Definition, Term> opened = [];
    private int activations;

    /// <summary>
    /// A pending call that lies within a call of the same def and is smaller in no argument, nor in its measure. No order of descent
    /// allows that, so it tells a run that is endless from one that is only long.
    /// </summary>
    public static string? FindEndless(Kont? stack)
    {
        var pending = new List<Pending>();
        for (var k = stack; k is not null && pending.Count < MostCompared; k = k.Rest)
        {
            if (k.Top is Frame.To to && RecordIn(to.Rest) is [Text name, var measure, .. var arguments])
            {
                var outer = new Pending(name.Value, measure, arguments);
                if (pending.Exists(inner => inner.Name == outer.Name && !Descends(outer, inner)))
                {
                    return $"{outer.Name}({string.Join(", ", arguments.Select(Outcome.Show))}) leads to a call that is no smaller";
                }

                pending.Add(outer);
            }
        }

        return null;
    }

    public Term Open(Definition definition)
    {
        if (!opened.TryGetValue(definition, out var function))
        {
            var signature = definition.Signature;
            function = TermFactory.Lambdas(signature.Parameters, Framed(definition.Name, signature, definition.Body));
            opened.Add(definition, function);
        }

        return function;
    }

    /// <summary>Local defs get new names each time that their block is entered, since they then close over other values.</summary>
    public LetRec Open(LetRec locals)
    {
        if (Array.Exists(locals.Definitions, local => local.Body is To to && RecordIn(to.Rest) is not null))
        {
            return locals;
        }

        activations++;
        return locals with
        {
            Definitions = Array.ConvertAll(
                locals.Definitions, local => local with { Body = Framed($"{local.Name}#{activations}", local.Signature, local.Body) }),
        };
    }

    private static Term Framed(string name, Signature signature, Term body)
    {
        if (signature.Result is not F returner)
        {
            return body;
        }

        var result = signature.Ensures?.Result ?? new Binder("result", returner.Result);
        Term rest = new Return(new Var(result));
        if (signature.Ensures is { } ensures)
        {
            var promise = new Data(Builtins.So, [ensures.Condition]);
            rest = new Let(new Binder($"the 'ensures' of {name}", promise), new Auto(promise), rest);
        }

        Term[] record = [new Text(name), signature.Measure ?? new Number(0), .. TermFactory.Variables(signature.Parameters)];
        return new To(body, result, new Let(Record, new Thunk(new Return(new Term.Tuple(record, Builtins.UnitType)), Record.Type), rest));
    }

    private static Term[]? RecordIn(Term rest) =>
        rest is Let { Value: Thunk { Body: Return { Value: Term.Tuple record } } } let && let.Variable == Record ? record.Items : null;

    private static bool Descends(Pending outer, Pending inner)
    {
        if (outer.Arguments.Zip(inner.Arguments).Any(pair => Size(pair.Second) < Size(pair.First)))
        {
            return true;
        }

        // A measure may call the very def that does not end, so it is computed only if the arguments differ.
        if (outer.Arguments.Select(Outcome.Show).SequenceEqual(inner.Arguments.Select(Outcome.Show)) || outer.Measure is Number)
        {
            return false;
        }

        return (Amount(outer.Measure), Amount(inner.Measure)) is not ({ } before, { } after) || (before >= 0 && after < before);
    }

    private static BigInteger? Amount(Term measure) =>
        CkMachine.Run(Configuration.Initial(new Return(measure)), 2_000) is { Ending: Ending.Returned, Value: Number amount }
            ? amount.Value
            : null;

    private static BigInteger Size(Term value) => Closed.Unmark(value) switch
    {
        Number number => BigInteger.Abs(number.Value),
        Construct data => data.Arguments.Where((_, i) => !data.Constructor.Fields[i].IsErased).Aggregate(BigInteger.One, AddSize),
        Term.Tuple tuple => tuple.Items.Aggregate(BigInteger.One, AddSize),
        _ => 0,
    };

    private static BigInteger AddSize(BigInteger total, Term part) => total + Size(part);

    private sealed record Pending(string Name, Term Measure, Term[] Arguments);
}
