using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>The transitions for operations that the program handles itself, which the paper does not have.</summary>
internal static class Handling
{
    /// <summary>
    /// The part of a stack that starts with the handler of an effect. If there is none, <paramref name="occurrence"/> tells which
    /// occurrence of the effect in the row of the whole program is meant.
    /// </summary>
    public static Kont? FindHandler(Kont? stack, EffectDeclaration effect, out int occurrence)
    {
        occurrence = 0;
        for (var k = stack; k is not null; k = k.Rest)
        {
            if (k.Top is Frame.Mask mask)
            {
                occurrence = Array.Find(mask.Routings, routing => routing.Effect == effect)?.Route(occurrence) ?? occurrence;
            }
            else if (k.Top is Frame.Handle handle && Array.Exists(handle.Handler.Effects, use => use.Effect == effect))
            {
                if (occurrence == 0)
                {
                    return k;
                }

                occurrence--;
            }
        }

        return null;
    }

    /// <summary>
    /// <c>op(V), K' ++ handle [·] with H at S :: K ⇝ N_op[S/s, V/x, R/resume], K</c>,
    /// where <c>R</c> is <c>thunk λy λs handle K'[return y] with H at s</c>.
    /// </summary>
    public static Configuration Invoke(Configuration now, Perform perform, Kont handled)
    {
        var (handler, state) = (Frame.Handle)handled.Top;
        var operation = perform.Operation;
        var clause = handler.Clauses.First(candidate => candidate.Operation == operation);
        var bindings = Bindings.Of(clause.Parameters, Arguments(perform), Bindings.Of(handler.State, state));

        var captured = new List<Frame>();
        for (var k = now.K; k is not null && k != handled; k = k.Rest)
        {
            captured.Add(k.Top);
        }

        var result = new Binder("result", ResultType(perform));
        var rest = new Handle(new Captured([.. captured], new Return(new Var(result))), TermFactory.Variables(handler.State), handler);
        var resume = new Thunk(TermFactory.Lambdas([result, .. handler.State], rest), Substitution.Apply(clause.Resume.Type, bindings));
        return now with { M = Substitution.Apply(clause.Body, new Bindings(clause.Resume, Closed.Mark(resume), bindings)), K = handled.Rest };
    }

    /// <summary><c>K'[M], K ⇝ M, K' ++ K</c>.</summary>
    public static Configuration Reinstate(Configuration now, Captured captured)
    {
        var stack = now.K;
        for (var i = captured.Frames.Length - 1; i >= 0; i--)
        {
            stack = new Kont(captured.Frames[i], stack);
        }

        return now with { M = captured.Body, K = stack };
    }

    /// <summary><c>λx M, mask [·] :: K ⇝ λx mask M, K</c>.</summary>
    public static Term MaskUnder(Lambda lambda, Frame.Mask mask) =>
        lambda with { Body = (mask with { Type = new Eliminated(mask.Type, new Var(lambda.Parameter), 0) }).Plug(lambda.Body) };

    /// <summary><c>λ_i M_i, mask [·] :: K ⇝ λ_i mask M_i, K</c>.</summary>
    public static Term MaskUnder(Term.Object @object, Frame.Mask mask) => new Term.Object(
        [.. @object.Fields.Select((field, i) => field with { Body = (mask with { Type = new Eliminated(mask.Type, null, i) }).Plug(field.Body) })]);

    public static Term ResultType(Perform perform) => Substitution.Apply(
        perform.Operation.Result,
        Bindings.Of(perform.Operation.Parameters, Arguments(perform), Bindings.Of(perform.Operation.Effect.Parameters, perform.EffectArguments)));

    private static Term[] Arguments(Perform perform) =>
        [.. perform.Arguments.Zip(perform.Operation.Parameters, (argument, parameter) => ComplexValues.AsSupplied(argument, parameter.Plicity))];
}
