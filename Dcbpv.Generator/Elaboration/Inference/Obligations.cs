using Dcbpv.Generator.Automation;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Claims to prove once inference is over, each under the facts that were in scope where it arose.</summary>
internal sealed class Obligations(Elaborator elaborator)
{
    private readonly List<(Func<Value?> Claim, Assumptions? Assumptions, Func<string, Problem> Complaint)> open = [];
    private readonly List<(Func<Problem?> Check, Assumptions? Assumptions)> checks = [];

    /// <summary>Words a failure, and has the problem made from those words.</summary>
    public static Problem Describe(Evaluator evaluator, ValuePrinter printer, Value claim, ProofFailure failure, Func<string, Problem> complaint)
    {
        printer = printer.ForOneMessage();
        printer.KeepsNumberNames = true;
        var goal = printer.Show(claim);
        var values = (failure.Counterexample ?? []).Select(found => (Name: printer.NameOf(found.Variable.Binder), found.Variable, found.Value))
            .Where(found => found.Name != Binder.Unnamed)
            .Select(found => $"{found.Name} = {Show(found.Variable, found.Value)}")
            .Distinct()
            .ToList();
        var words = ProofErrors.Failure(goal, values, [.. failure.Facts.Select(printer.Show).Distinct()], failure.GaveUp);
        return complaint(words) with { IsCertain = failure.IsFalse };

        string Show(Value.Variable variable, Value value) =>
            value is Value.Number { Amount: var code } && evaluator.Numbers.TypeOf(variable) == PrimitiveType.Char && code > ' ' && code <= '~' && code != '\'' && code != '\\'
                ? $"'{(char)(ushort)code}'"
                : printer.Show(value);
    }

    public void Add(Value claim, Func<string, Problem> complaint) => open.Add((() => claim, elaborator.Context.Current, complaint));

    /// <summary>Puts off any other check that needs the finished terms.</summary>
    public void Later(Func<Problem?> check) => checks.Add((check, elaborator.Context.Current));

    /// <summary>A proof of a type that may not be known yet.</summary>
    public Term Proof(Value type, Span span, Func<string, Problem> complaint)
    {
        open.Add((ClaimOfType, elaborator.Context.Current, complaint));
        return new Term.Auto(elaborator.Quote(type));

        Value? ClaimOfType()
        {
            var claim = Claims.Of(elaborator.Evaluator, type);
            if (claim is null)
            {
                elaborator.Report(elaborator.Force(type) is Value.Error or Value.Flexible ? null : TypeErrors.NotAProposition(span, elaborator.Show(type)));
            }

            return claim;
        }
    }

    public void Discharge()
    {
        var start = elaborator.Context.Current;
        foreach (var (claimOf, assumptions, complaint) in open)
        {
            elaborator.Context.MoveTo(assumptions);
            if (claimOf() is { } claim && Prover.Explain(elaborator.Evaluator, claim) is { } failure)
            {
                var isConsequence = elaborator.HasFailed && new Occurrences(elaborator.Evaluator).MentionsUnsolved(claim);
                elaborator.Report(isConsequence ? null : Describe(elaborator.Evaluator, elaborator.Printer, claim, failure, complaint));
            }
        }

        foreach (var (check, assumptions) in checks.Where(_ => !elaborator.HasFailed))
        {
            elaborator.Context.MoveTo(assumptions);
            if (check() is { } problem)
            {
                elaborator.Report(problem);
            }
        }

        elaborator.Context.MoveTo(start);
    }
}
