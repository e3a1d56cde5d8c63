using Dcbpv.Generator.Core;
using static Dcbpv.Generator.Core.Term;

namespace Dcbpv.Tests.Oracle;

/// <summary>
/// The CK machine of <c>fig:ckmachine</c> and <c>fig:opsemprint</c> on closed core terms, extended with handlers and masks.
/// It defines what a program means: compiled code must agree with it.
/// </summary>
internal static class CkMachine
{
    private static readonly Chooser First = _ => 0;

    /// <summary>Runs a definition on its arguments, with <paramref name="cell"/> as the initial state.</summary>
    public static Outcome Run(Definition definition, long maxSteps, IEnumerable<Term>? arguments = null, Term? cell = null, Chooser? choose = null) =>
        Run(Configuration.Initial(definition, arguments ?? [], cell), maxSteps, choose);

    /// <exception cref="InvalidOperationException">The machine is stuck, so the program was not well typed.</exception>
    public static Outcome Run(Configuration now, long maxSteps, Chooser? choose = null)
    {
        for (var steps = 0L; ; steps++)
        {
            if (Step(now, choose) is not { } next)
            {
                var stuck = $"The machine is stuck at {now.M.GetType().Name}, {now.K?.Top.GetType().Name ?? "nil"}";
                return new Outcome(Terminal.Classify(now) ?? throw new InvalidOperationException(stuck), now, steps);
            }

            if (steps == maxSteps)
            {
                return new Outcome(Ending.OutOfSteps, now, steps);
            }

            now = next;
        }
    }

    public static bool IsTerminal(Configuration now) => Terminal.Classify(now) is not null;

    /// <summary>The next configuration, or null if no transition applies. Without a chooser, a choice takes its first alternative.</summary>
    public static Configuration? Step(Configuration now, Chooser? choose = null)
    {
        if (ComplexValues.FirstComplexOperand(now.M) is >= 0 and var operand)
        {
            return ComplexValues.Enter(now, operand);
        }

        return (now.M, now.K?.Top) switch
        {
            // V‘M, K ⇝ M, V :: K
            (Apply m, _) => now.Push(new Frame.Argument(ComplexValues.AsSupplied(m.Argument, m.Plicity), m.Plicity), m.Function),

            // λx M, V :: K ⇝ M[V/x], K
            (Lambda m, Frame.Argument k) => now.Pop(Substitution.Apply(m.Body, m.Parameter, k.Value)),

            // force thunk M, K ⇝ M, K
            (Force m, _) => StandIn.Is(m.Value) ? StandIn.Step(now) : Forced(m.Value) is { } body ? now.Then(body) : null,

            // pm V as ... in M_i, K ⇝ M_j[V/x], K
            (Term.Match m, _) => Matching.Select(m) is { } body ? now.Then(body) : null,

            // return run M, K ⇝ M, K, and likewise for the other complex values
            (Return m, _) when ComplexValues.IsComplex(m.Value) => ComplexValues.Reduce(m.Value) is { } next ? now.Then(next) : null,

            // return V, C[·] :: K ⇝ C[V], K
            (Return m, Frame.Operand k) => now.Pop(ComplexValues.WithOperand(k.Computation, k.Index, Closed.Mark(m.Value))),

            // M to x in N, K ⇝ M, [·] to x in N :: K
            (To m, _) => now.Push(new Frame.To(m.Variable, m.Rest, m.Motive), m.First),

            // return V, [·] to x in N :: K ⇝ N[V/x], K
            (Return m, Frame.To k) => now.Pop(Substitution.Apply(k.Rest, k.Variable, m.Value)),

            // let x be V in M, K ⇝ M[V/x], K
            (Let m, _) => now.Then(Substitution.Apply(m.Body, m.Variable, m.Value)),

            // j‘M, K ⇝ M, j :: K
            (Project m, _) => now.Push(new Frame.Projection(m.Index, m.Name), m.Target),

            // λ_i M_i, j :: K ⇝ M_j, K
            (Term.Object m, Frame.Projection k) => now.Pop(m.Fields[k.Index].Body),

            // diverge, K ⇝ diverge, K
            (Diverge, _) => now,

            // μz M, K ⇝ M[thunk μz M / z], K
            (Mu m, _) => now.Then(Substitution.Apply(m.Body, m.Self, new Thunk(m, m.Self.Type))),

            // The same for mutually recursive definitions.
            (LetRec m, _) => now.Then(Unfold(m)),

            // handle M with H at S, K ⇝ M, handle [·] with H at S :: K
            (Handle m, _) => now.Push(new Frame.Handle(m.Handler, m.InitialState), m.Body),

            // return V, handle [·] with H at S :: K ⇝ N_return[S/s, V/x], K
            (Return m, Frame.Handle k) => now.Pop(Substitution.Apply(k.Handler.OnReturn, Bindings.Of([.. k.Handler.State, k.Handler.Result], [.. k.State, m.Value]))),
            (Perform m, _) => Operate(now, m, choose ?? First),
            (Captured m, _) => Handling.Reinstate(now, m),

            // mask M, K ⇝ M, mask [·] :: K
            (Mask m, _) => now.Push(new Frame.Mask(m.Routings, m.InnerRow, m.Type), m.Body),

            // return V, mask [·] :: K ⇝ return V, K
            (Return m, Frame.Mask) => now.Pop(m),
            (Lambda m, Frame.Mask k) => now.Pop(Handling.MaskUnder(m, k)),
            (Term.Object m, Frame.Mask k) => now.Pop(Handling.MaskUnder(m, k)),

            // Places and annotations mean nothing.
            (At m, _) => now.Then(m.Body),
            (Annotated m, _) => now.Then(m.Body),
            _ => null,
        };
    }

    private static Term? Forced(Term thunk) => Closed.Unmark(thunk) switch
    {
        Global global => TermFactory.Lambdas(global.Definition.Signature.Parameters, global.Definition.Body),
        Thunk suspended => suspended.Body,
        _ => null,
    };

    private static Term Unfold(LetRec letRec)
    {
        Bindings? bindings = null;
        foreach (var (name, signature, body) in letRec.Definitions)
        {
            var unfolded = letRec with { Body = TermFactory.Lambdas(signature.Parameters, body) };
            bindings = new Bindings(name, Closed.Mark(new Thunk(unfolded, Substitution.Apply(name.Type, bindings))), bindings);
        }

        return Substitution.Apply(letRec.Body, bindings);
    }

    private static Configuration? Operate(Configuration now, Perform perform, Chooser choose)
    {
        if (Handling.FindHandler(now.K, perform.Operation.Effect, out var occurrence) is { } handled)
        {
            return Handling.Invoke(now, perform, handled);
        }

        // There is one output and one cell, for the innermost occurrence of an effect in the program's row.
        return occurrence == 0 ? Hardware.Step(now, perform, choose) : null;
    }
}
