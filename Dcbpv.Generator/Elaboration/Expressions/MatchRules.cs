using Dcbpv.Generator.Automation;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The paper's <c>pm</c> rules. The motive is the expected type, refined in each arm along with every type in scope.</summary>
internal sealed class MatchRules(Elaborator elaborator)
{
    private const int KeywordLength = 5;

    public Term Match(Expr.Match match, Value expected, Scope scope)
    {
        var mark = elaborator.Erasure.Mark;
        var scrutinee = elaborator.Values.Infer(match.Scrutinee, scope.ForValue(null));

        // One arm needs no test, so its scrutinee may be erased, and then so is what it binds.
        var isErased = match.Arms.Count <= 1 && elaborator.Erasure.TakeOver(ref scrutinee, mark);
        var value = elaborator.Eval(scrutinee.Term);
        var arms = new List<Arm>();
        var isSound = true;
        foreach (var arm in match.Arms)
        {
            using var _ = elaborator.Context.Scope();
            var inner = scope;
            var pattern = elaborator.Patterns.Elaborate(arm.Pattern, value, scrutinee.Type, isErased, ref inner, ref isSound);
            scrutinee = isSound || elaborator.Force(scrutinee.Type) is Value.Data or Value.Sigma or Value.Primitive ? scrutinee : Typed.Error;
            elaborator.Refinement.ExcludeEarlier(arms, arms.Count, pattern, value);
            arms.Add(new Arm(pattern, elaborator.Computations.Check(arm.Body, expected, inner)));
        }

        if (isSound && Missing(value, scrutinee.Type, [.. arms.Select(arm => arm.Pattern)]) is { } example)
        {
            elaborator.Report(TotalityErrors.MissingCase(new Span(match.Span.Start, Math.Max(match.Scrutinee.Span.End, match.Span.Start + KeywordLength)), example));
        }

        return Matching(scrutinee, [.. arms]);
    }

    public Term If(Expr.If conditional, Value expected, Scope scope)
    {
        var condition = elaborator.Values.Check(conditional.Condition, Value.BoolType, scope.ForValue("the condition"));
        if (conditional.Else is null)
        {
            var (unit, due) = (new Value.F(Value.UnitType), expected);
            elaborator.Require(() => elaborator.Subtyping.Fits(unit, due), conditional.Span, () =>
                TypeErrors.Expected(conditional.Span, elaborator.Show(elaborator.Force(due) is Value.F returner ? returner.Result : due), scope.Purpose, "an 'if' with no 'else', which gives Unit", "add an 'else'"));
            (expected, scope) = (unit, scope with { Purpose = BlockRules.StatementPurpose });
        }

        return TermFactory.If(condition, Branch(conditional.Then, true), conditional.Else is null ? new Term.Return(Builtins.Unit) : Branch(conditional.Else, false));

        Term Branch(Expr branch, bool truth)
        {
            using var _ = elaborator.Context.Scope();
            elaborator.Refinement.Assume(elaborator.Eval(condition), truth);
            return elaborator.Computations.Check(branch, expected, scope);
        }
    }

    /// <summary>Binds an irrefutable pattern for all that follows. <paramref name="mark"/> is from before the value was elaborated.</summary>
    public Scope Destructure(PatternSyntax syntax, Typed scrutinee, int mark, Scope scope, Hoisting bindings)
    {
        var context = elaborator.Context;
        var before = context.Current;
        var isErased = elaborator.Erasure.TakeOver(ref scrutinee, mark);
        var value = elaborator.Eval(scrutinee.Term);
        var isSound = true;
        var pattern = elaborator.Patterns.Elaborate(syntax, value, scrutinee.Type, isErased, ref scope, ref isSound);
        var after = context.Current;
        context.MoveTo(before);
        if (isSound && Missing(value, scrutinee.Type, [pattern]) is { } example)
        {
            elaborator.Report(TotalityErrors.Refutable(syntax.Span, example));
        }

        context.MoveTo(after);
        bindings.Add(rest => Matching(scrutinee, [new Arm(pattern, rest)]));
        return scope;
    }

    /// <summary>A proof has one form, so of several arms on one only the first can run.</summary>
    private Term.Match Matching(Typed scrutinee, Arm[] arms)
    {
        Array.ForEach(arms, arm => elaborator.Connectives.RequireOpened(scrutinee.Type, arm));
        return new(scrutinee.Term, elaborator.Quote(scrutinee.Type), scrutinee.Term is Term.Erased && arms.Length > 1 ? [arms[0]] : arms);
    }

    private string? Missing(Value value, Value type, Pattern[] patterns)
    {
        elaborator.Unifier.Retry();
        var prover = new Prover();
        var missing = new Coverage(elaborator.Evaluator, prover).FindMissing(value, type, patterns);
        var stemsFromError = prover.MetError;
        if (missing is not null)
        {
            elaborator.Evaluator.Budget.Try(() => stemsFromError |= elaborator.Force(value) is Value.Error);
        }

        return missing is null || stemsFromError ? null : TermPrinter.Write(missing is Pattern.Number number ? Occurring(number, value, type, patterns) : missing);
    }

    /// <summary>The example stands for a stretch of numbers, and may itself be one that cannot occur, as 2 cannot for <c>n % 2</c>.</summary>
    private Pattern Occurring(Pattern.Number example, Value value, Value type, Pattern[] patterns)
    {
        var evaluator = elaborator.Evaluator;
        if (!new Prover().Proves(evaluator, new Value.Operate(Operator.NotEqual, [value, new Value.Number(example.Value)])))
        {
            return example;
        }

        using var _ = elaborator.Context.Scope();
        var subject = elaborator.Context.Declare(elaborator.NewBinder("value", type, default), value);
        var someFits = patterns.Select(pattern => new PatternConditions(evaluator).Of(pattern, subject, Env.Empty).Fits ?? Value.False)
            .Aggregate(Value.False, (rest, fits) => new Value.Operate(Operator.Or, [fits, rest]));
        var found = Prover.Explain(evaluator, someFits)?.Counterexample?.FirstOrDefault(each => ReferenceEquals(each.Variable, subject)).Value;
        return found is Value.Number number ? example with { Value = number.Amount } : PatternRows.Anything;
    }
}
