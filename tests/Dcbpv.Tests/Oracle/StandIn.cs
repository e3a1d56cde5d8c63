using Dcbpv.Generator.Core;

namespace Dcbpv.Tests.Oracle;

/// <summary>An erased thunk takes any arguments and returns an erased value, without running.</summary>
internal static class StandIn
{
    public static bool Is(Term thunk) => Closed.Unmark(thunk) is Term.Erased or Term.Global { Definition.IsErased: true };

    /// <summary>Whether some frame waits for a returned value.</summary>
    public static bool IsAwaited(Kont? stack)
    {
        while (stack is { Top: Frame.Argument or Frame.Projection or Frame.Mask })
        {
            stack = stack.Rest;
        }

        return stack is not null;
    }

    /// <summary><c>force V, K' ++ K ⇝ return erased run K'[force V], K</c>, where <c>K</c> is the first frame that takes a value.</summary>
    public static Configuration? Step(Configuration now)
    {
        var call = now.M;
        for (var k = now.K; k is not null; k = k.Rest)
        {
            var type = k.Top switch
            {
                Frame.To to => to.Variable.Type,
                Frame.Handle handle => handle.Handler.Result.Type,
                Frame.Operand operand => operand.Type,
                _ => null,
            };
            if (type is not null)
            {
                return now with { M = new Term.Return(new Term.Erased(new Term.Run(call, type))), K = k };
            }

            call = k.Top.Plug(call);
        }

        return null;
    }
}
