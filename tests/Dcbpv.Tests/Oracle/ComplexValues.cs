using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>
/// The paper removes complex values before it runs a program, and notes that any order of evaluation would do for them.
/// Here they are computed left to right, when the computation that holds them comes up.
/// </summary>
internal static class ComplexValues
{
    public static bool IsComplex(Term value) => value switch
    {
        Closed or Number => false,
        Run or Operate or Val or Annotated or At => true,
        _ => FirstComplexPart(value) >= 0,
    };

    /// <summary>The position of the first operand that has to be computed before the computation can take its own step, or -1.</summary>
    public static int FirstComplexOperand(Term computation) => computation switch
    {
        Return t => FirstComplexPart(t.Value),
        Apply t => t.Plicity == Plicity.Explicit && IsComplex(t.Argument) ? 0 : -1,
        Force t => IsComplex(t.Value) ? 0 : -1,
        Term.Match t => IsComplex(t.Scrutinee) ? 0 : -1,
        Let t => IsComplex(t.Value) ? 0 : -1,
        Perform t => FirstComplex(t.Arguments, t.Operation.Parameters),
        Handle t => FirstComplex(t.InitialState, null),
        _ => -1,
    };

    /// <summary>Starts on an operand: <c>C[V], K ⇝ return V, C[·] :: K</c>.</summary>
    public static Configuration Enter(Configuration now, int index)
    {
        var operand = Operand(now.M, index);
        var type = operand switch
        {
            Run t => t.Type,
            Val t => t.Constant.Type,
            Annotated t => t.Type,
            Operate { Operator: Operator.And or Operator.Or } => Builtins.BoolType,
            _ => null,
        };
        return now.Push(new Frame.Operand(now.M, index, type), new Return(operand));
    }

    /// <summary>The step of <c>return V</c> where only the head of <c>V</c> is complex; null if it is not, or overflows.</summary>
    public static Term? Reduce(Term value) => value switch
    {
        Run t => t.Computation,
        Val t => new Return(t.Constant.Body),
        Annotated t => new Return(t.Body),
        At t => new Return(t.Body),
        Operate t => Operators.Apply(t) is { } result ? new Return(result) : null,
        _ => null,
    };

    public static Term WithOperand(Term computation, int index, Term value) => computation switch
    {
        Return { Value: Operate t } => new Return(t with { Operands = Replace(t.Operands, index, value) }),
        Return { Value: Construct t } => new Return(t with { Arguments = Replace(t.Arguments, index, value) }),
        Return { Value: Term.Tuple t } => new Return(t with { Items = Replace(t.Items, index, value) }),
        Apply t => t with { Argument = value },
        Force => new Force(value),
        Term.Match t => t with { Scrutinee = value },
        Let t => t with { Value = value },
        Perform t => t with { Arguments = Replace(t.Arguments, index, value) },
        Handle t => t with { InitialState = Replace(t.InitialState, index, value) },
        _ => throw NoOperands(computation),
    };

    /// <summary>What an argument or a field holds once supplied: one that is not explicit is never computed.</summary>
    public static Term AsSupplied(Term value, Plicity plicity) =>
        plicity == Plicity.Explicit || Closed.Unmark(value) is Erased ? value : new Erased(value);

    private static Term Operand(Term computation, int index) => computation switch
    {
        Return { Value: Operate t } => t.Operands[index],
        Return { Value: Construct t } => t.Arguments[index],
        Return { Value: Term.Tuple t } => t.Items[index],
        Apply t => t.Argument,
        Force t => t.Value,
        Term.Match t => t.Scrutinee,
        Let t => t.Value,
        Perform t => t.Arguments[index],
        Handle t => t.InitialState[index],
        _ => throw NoOperands(computation),
    };

    private static int FirstComplexPart(Term value) => value switch
    {
        Operate { Operator: Operator.And or Operator.Or } t => IsComplex(t.Operands[0]) ? 0 : -1,
        Operate t => FirstComplex(t.Operands, null),
        Construct t => FirstComplex(t.Arguments, t.Constructor.Fields),
        Term.Tuple t => FirstComplex(t.Items, null),
        _ => -1,
    };

    private static int FirstComplex(Term[] values, Binder[]? slots)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if ((slots is null || slots[i].Plicity == Plicity.Explicit) && IsComplex(values[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private static Term[] Replace(Term[] values, int index, Term value)
    {
        Term[] copy = [.. values];
        copy[index] = value;
        return copy;
    }

    private static InvalidOperationException NoOperands(Term computation) => new($"{computation.GetType().Name} has no operands");
}
