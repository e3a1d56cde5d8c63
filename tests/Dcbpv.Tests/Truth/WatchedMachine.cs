using Dcbpv.Generator.Core;
using Dcbpv.Tests.Oracle;
using static Dcbpv.Generator.Core.Term;
using Frame = Dcbpv.Tests.Oracle.Frame;

namespace Dcbpv.Tests.Truth;

/// <summary>
/// Runs the CK machine with nothing erased, and holds each value to its type wherever it is bound or returned. A <c>requires</c>
/// is a parameter and an <c>ensures</c> becomes a <c>let</c>, so that covers them. What stands in a type is run without such checks.
/// </summary>
internal sealed class WatchedMachine
{
    private const int MostSteps = 3_000;

    private readonly Calls calls = new();
    private int stepsLeft = MostSteps;

    public WatchedMachine() => Types = new Membership(this);

    public Membership Types { get; }

    public void Refuel() => stepsLeft = MostSteps;

    /// <exception cref="Falsehood">The run breaks a condition.</exception>
    public void Watch(Definition definition, Term[] arguments) => Run(Configuration.Initial(definition, arguments), isWatched: true);

    /// <summary>The result of a closed value, erased or not.</summary>
    public Term Compute(Term value)
    {
        var revealed = Reveal(value);
        if (!ComplexValues.IsComplex(revealed))
        {
            return Closed.Unmark(revealed);
        }

        return Run(Configuration.Initial(new Return(revealed)), isWatched: false).M is Return result
            ? Closed.Unmark(result.Value)
            : throw new Falsehood("Impure value", "a value performs an operation");
    }

    private static Term Reveal(Term value) => Closed.Unmark(value) is Erased erased ? Reveal(erased.Value) : value;

    private static bool IsErased(Term value) => Closed.Unmark(value) is Erased;

    private Configuration Run(Configuration now, bool isWatched)
    {
        while (Step(now, isWatched) is { } next)
        {
            now = next;
            if (--stepsLeft < 0)
            {
                throw Calls.FindEndless(now.K) is { } call ? new Falsehood("Endless recursion", call) : new Inconclusive();
            }
        }

        return Terminal.Classify(now) switch
        {
            null => throw new Falsehood("Stuck machine", $"at {now.M.GetType().Name}"),
            Ending.Overflow => throw new Inconclusive(),
            _ => now,
        };
    }

    private Configuration? Step(Configuration now, bool isWatched)
    {
        if (Unerased(now.M) is { } unerased)
        {
            return now.Then(unerased);
        }

        if (ComplexValues.FirstComplexOperand(now.M) is >= 0 and var operand)
        {
            return ComplexValues.Enter(now, operand);
        }

        if (isWatched)
        {
            Inspect(now);
        }

        return now.M switch
        {
            Force force when Closed.Unmark(force.Value) is Global global => now.Then(calls.Open(global.Definition)),
            LetRec locals => CkMachine.Step(now.Then(calls.Open(locals))),
            Lambda when now.K?.Top is Frame.Argument => PopArguments(now, isWatched),
            Term.Match match => now.Then(new Arms(this).Select(match)),
            Return { Value: Operate { Operator: Operator.Divide or Operator.Remainder } division }
                when Oracle.Operators.NumberOf(division.Operands[1]).IsZero => throw new Falsehood("Zero divisor", "a division by 0"),
            _ => CkMachine.Step(now),
        };
    }

    /// <summary>The computation with its erased operand made an ordinary one, if it has such.</summary>
    private static Term? Unerased(Term computation) => computation switch
    {
        Apply t when t.Plicity != Plicity.Explicit || IsErased(t.Argument) => new Apply(t.Function, Reveal(t.Argument), Plicity.Explicit),
        Return t when IsErased(t.Value) => new Return(Reveal(t.Value)),
        Force t when IsErased(t.Value) => new Force(Reveal(t.Value)),
        Let t when IsErased(t.Value) => t with { Value = Reveal(t.Value) },
        Term.Match t when IsErased(t.Scrutinee) => t with { Scrutinee = Reveal(t.Scrutinee) },
        _ => null,
    };

    /// <summary>Takes all the waiting arguments in one substitution, since substitution is most of what a run costs.</summary>
    private Configuration PopArguments(Configuration now, bool isWatched)
    {
        Bindings? bindings = null;
        while (now is { M: Lambda lambda, K.Top: Frame.Argument argument })
        {
            if (isWatched)
            {
                Types.Demand(argument.Value, Substitution.Apply(lambda.Parameter.Type, bindings), lambda.Parameter.Name);
            }

            bindings = new Bindings(lambda.Parameter, Closed.Mark(argument.Value), bindings);
            now = now.Pop(lambda.Body);
        }

        return now.Then(Substitution.Apply(now.M, bindings));
    }

    private void Inspect(Configuration now)
    {
        switch (now.M)
        {
            case Let let:
                Types.Demand(let.Value, let.Variable.Type, let.Variable.Name);
                break;
            case Term.Match match:
                Types.Demand(match.Scrutinee, match.ScrutineeType, "a matched value");
                break;
            case Return returned when !ComplexValues.IsComplex(returned.Value) && AwaitedType(now.K?.Top) is { } type:
                Types.Demand(returned.Value, type, "a result");
                break;
            case Perform { Operation: var operation } perform:
                var effectArguments = Bindings.Of(operation.Effect.Parameters, perform.EffectArguments);
                Types.DemandAll(perform.Arguments, operation.Parameters, effectArguments);
                break;
            case Handle handle:
                Types.DemandAll(handle.InitialState, handle.Handler.State, null);
                break;
        }
    }

    private static Term? AwaitedType(Frame? frame) => frame switch
    {
        Frame.To to => to.Variable.Type,
        Frame.Operand operand => operand.Type,
        Frame.Handle handle => Substitution.Apply(handle.Handler.Result.Type, Bindings.Of(handle.Handler.State, handle.State)),
        _ => null,
    };
}
