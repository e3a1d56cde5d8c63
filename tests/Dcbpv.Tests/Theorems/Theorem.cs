using Dcbpv.Generator.Core;
using Dcbpv.Generator.Printing;
using Dcbpv.Tests.Harness;
using Dcbpv.Tests.Oracle;

namespace Dcbpv.Tests.Theorems;

/// <summary>What <c>thm:dcbpvopprop</c>, <c>thm:effectopprop</c> and the redundancy of complex values say of one program.</summary>
internal static class Theorem
{
    public static void SubjectReduction(Specimen specimen)
    {
        var signature = specimen.Entry.Signature;
        var readback = Checking.NewReadback();
        var steps = specimen.Trace.Zip(specimen.Trace.Skip(1)).Where(step => !OnlyMovesFocus(step.First)).ToList();
        var stride = (steps.Count / Effort.KernelSteps) + 1;
        foreach (var (before, after) in steps.Where((_, i) => i % stride == stride / 2))
        {
            var folded = readback.Fold(after);
            if (!IsTooLarge(folded) && Checking.Refusal(folded, signature.Result, signature.Row) is { } reason)
            {
                Assert.Fail($"{reason}\nafter a step of {before.M.GetType().Name}, in {TermPrinter.Print(folded, 400)}");
            }
        }
    }

    public static void TerminalExactlyWhenNoStepApplies(Specimen specimen)
    {
        foreach (var now in specimen.Trace.Append(specimen.Outcome.Final))
        {
            Assert.True(CkMachine.IsTerminal(now) == CkMachine.Step(now) is null, $"Terminal and stuck differ at {now.M.GetType().Name}");
        }

        // The type and the row say which terminal configurations there can be.
        var ending = specimen.Outcome.Ending;
        Assert.True(ending is Ending.Returned or Ending.Overflow or Ending.OutOfSteps || (ending == Ending.Error && specimen.Program.Row.Has("Error(String)")), $"It ends as {ending}");
    }

    public static void DeterminismWithoutChoice(Specimen specimen)
    {
        if (!specimen.Program.Row.Has("Choice"))
        {
            var again = Specimen.Run(specimen.Entry, _ => throw new InvalidOperationException("More than one transition applies"));
            Assert.Equal((Specimen.Observe(specimen.Outcome), specimen.Outcome.Steps), (Specimen.Observe(again), again.Steps));
        }
    }

    /// <summary>Nested multi-shot handlers can take more steps than the machine has time for. Such a program is compiled, and must end then.</summary>
    public static void TerminationWithoutDiv(Specimen specimen)
    {
        if (!specimen.Program.Row.Has("Div") && specimen.Outcome.Ending == Ending.OutOfSteps)
        {
            var module = Cbpv.Project(Checking.LibraryText + specimen.Program.Text).Build().Load().GetType("Test", throwOnError: true);
            Assert.True(World.ObserveExport(module, specimen.Program.Entry) is not null, "It does not stop");
        }
    }

    /// <summary>Pure transitions are equations of <c>fig:eqs</c>, so the checker must find a total program equal to its result.</summary>
    public static void PureTransitionsAreEquations(Specimen specimen)
    {
        if (specimen.Program.Row.Effects.IsEmpty && specimen.Outcome.Ending == Ending.Returned)
        {
            var evaluator = Checking.NewEvaluator();
            var (program, result) = (new Term.Force(new Term.Global(specimen.Entry)), new Readback().Fold(specimen.Outcome.Final));
            Assert.True(evaluator.Conversion.EqualComputations(evaluator.Machine.Load(program, Env.Empty), evaluator.Machine.Load(result, Env.Empty)), $"The checker does not compute {specimen.Outcome}");
        }
    }

    public static void RedundancyOfComplexValues(Specimen specimen)
    {
        var expected = specimen.Outcome;
        var originals = specimen.Module.Declarations.OfType<Definition>().ToDictionary(definition => definition, definition => definition.Body);
        try
        {
            foreach (var (definition, body) in originals)
            {
                definition.Body = new TermRewriter().Rewrite(ComplexValueElimination.ByExtraRule.Computation(body));
                Assert.True(Checking.Refusal(definition) is var reason && reason is null, $"The type is lost: {reason}");
            }

            foreach (var (definition, body) in originals)
            {
                definition.Body = ComplexValueElimination.BySequencing.Computation(body);
                Assert.False(ComplexValueElimination.HasComplexValue(definition.Body), "A complex value is left");
            }

            // The two take different numbers of steps, so near the bound only one may end.
            var actual = Specimen.Run(specimen.Entry);
            if (Math.Min(actual.Steps, expected.Steps) < Specimen.MostSteps / 10 || (actual.Ending != Ending.OutOfSteps && expected.Ending != Ending.OutOfSteps))
            {
                Assert.Equal(Specimen.Observe(expected), Specimen.Observe(actual));
            }
        }
        finally
        {
            originals.Keys.ToList().ForEach(definition => definition.Body = originals[definition]);
        }
    }

    /// <summary>Substitution shares a value among its uses, and the kernel would check a copy for each.</summary>
    private static bool IsTooLarge(Term term)
    {
        var nodes = 0;
        return Subterms.Any(term, _ => ++nodes > 500_000);
    }

    /// <summary>A step that moves part of the computation to the stack leaves the term that the configuration stands for as it was.</summary>
    private static bool OnlyMovesFocus(Configuration now) =>
        ComplexValues.FirstComplexOperand(now.M) >= 0 || now.M is Term.At or Term.To or Term.Project or Term.Handle or Term.Mask or Captured
        || now is { M: Term.Apply { Plicity: Plicity.Explicit } } || (now is { M: Term.Return returned, K.Top: Oracle.Frame.Operand } && !ComplexValues.IsComplex(returned.Value));
}
