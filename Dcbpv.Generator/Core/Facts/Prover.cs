using System.Numerics;
using Dcbpv.Generator.Core.Arithmetic;

namespace Dcbpv.Generator.Core;

/// <summary>Why a claim was not proved: the facts that bear on it and numbers that refute it, unless the solver gave up.</summary>
internal sealed record ProofFailure(IReadOnlyList<Value> Facts, IReadOnlyList<(Value Term, BigInteger Amount)> Counterexample, bool GaveUp);

/// <summary>Proves <c>Bool</c> values true from the facts in scope, by evaluation, propositional logic and linear integer arithmetic.</summary>
internal sealed class Prover(Evaluator evaluator)
{
    /// <summary>How many times a failed attempt is repeated with more known: fields opened, as in <c>order.total.cents</c>, or a choice split.</summary>
    private const int MostRetries = 5;

    /// <summary>How many times over to follow the calls that a promise mentions to their own promises.</summary>
    private const int PromiseRounds = 3;

    /// <summary>Whether variables of an <c>Id</c> type count as facts.</summary>
    public bool UsesIdentities { get; init; } = true;

    public static Value AtLeastZero(Value number) => new Value.Operate(Operator.GreaterOrEqual, [number, Value.Zero]);

    public static Value NotZero(Value number, bool isDecimal = false) =>
        isDecimal ? new Value.Operate(Operator.Not, [new Value.Operate(Operator.DecimalEqual, [number, Reals.Of(0m)])]) : new Value.Operate(Operator.NotEqual, [number, Value.Zero]);

    /// <summary>What a <c>So</c>, or an <c>Id</c> between numbers, truth values or strings, claims.</summary>
    public Value? ClaimOf(Value type) => evaluator.Force(type) switch
    {
        Value.Data so when so.Declaration == Builtins.So => so.Arguments[0],
        Value.Id id => evaluator.Force(id.Type) switch
        {
            Value.Primitive integer when integer.Kind.IsInteger() => new Value.Operate(Operator.Equal, [id.Left, id.Right]),
            Value.Primitive { Kind: PrimitiveType.String } => new Value.Operate(Operator.TextEqual, [id.Left, id.Right]),
            Value.Data data when data.Declaration == Builtins.Bool => new Value.Operate(Operator.BoolEqual, [id.Left, id.Right]),
            _ => null,
        },
        _ => null,
    };

    public bool Proves(Value claim) => Attempt(claim) is null;

    public bool IsUnreachable() => Proves(Value.False);

    /// <summary>Null if the claim is proved.</summary>
    public ProofFailure? Attempt(Value claim)
    {
        using var _ = evaluator.Context.Scope();
        return evaluator.Context.Current?.Count > 2 * Assumptions.Nearby && Attempt(claim, 0, all: false) is null ? null : Attempt(claim, MostRetries);
    }

    private ProofFailure? Attempt(Value claim, int depth, bool all = true)
    {
        if (evaluator.Context.IsContradictory || evaluator.Force(claim) is Value.Error || evaluator.Force(claim).AsBool() == true)
        {
            return null;
        }

        var formulas = new Formulas(evaluator);
        var goal = formulas.Truth(claim, Formula.True);
        var facts = new List<(Value? Shown, Formula Formula)>();
        var assumptions = evaluator.Context.Current?.Listed(all).Reverse().ToList() ?? [];
        assumptions.ForEach(known => facts.AddRange(FactOf(known, formulas) is { } fact ? [fact] : []));
        var contracts = new Contracts(evaluator);
        facts.AddRange(Promises(claim, assumptions, formulas, contracts));
        switch (Solver.Prove([.. facts.Select(fact => fact.Formula), .. formulas.Definitions], goal, Solver.DefaultSteps, evaluator.Budget.Token))
        {
            case var _ when formulas.MetError:
                return null;
            case Verdict.Refuted when depth > 0 && formulas.Unopened.ConvertAll(value => Open(value.Scrutinee, value.Type)).Contains(true):
                return Attempt(claim, depth - 1);
            case Verdict.Refuted when depth > 0 && contracts.Choices.Find(condition => evaluator.Force(condition).AsBool() is null) is { } condition
                && Case(claim, condition, true, depth - 1) && Case(claim, condition, false, depth - 1):
                return null;
            case Verdict.Refuted refuted:
                Value[] relevant = [.. refuted.RelevantFacts.Where(index => index < facts.Count).Select(index => facts[index].Shown).OfType<Value>()];
                return new ProofFailure(relevant, [.. relevant.Prepend(claim).SelectMany(NumbersIn).Select(number => (number, ValueIn(refuted.Counterexample, formulas, number)))], GaveUp: false);
            case Verdict.GaveUp:
                return new ProofFailure([], [], GaveUp: true);
            default:
                return null;
        }
    }

    private bool Case(Value claim, Value condition, bool truth, int depth)
    {
        using var _ = evaluator.Context.Scope();
        new Refinement(evaluator).Assume(condition, truth);
        return Attempt(claim, depth) is null;
    }

    /// <summary>The <c>ensures</c> of the calls that the claim and the facts were made from.</summary>
    private List<(Value? Shown, Formula Formula)> Promises(Value claim, List<Assumption> assumptions, Formulas formulas, Contracts contracts)
    {
        var found = new List<(Value Guard, Value Promise)>();
        contracts.Gather(claim, Value.True, found);
        foreach (var known in assumptions)
        {
            if (known is Assumption.Declared { Variable: var variable })
            {
                Array.ForEach([variable, ClaimOf(evaluator.TypeOf(variable)) ?? variable], value => contracts.Gather(value, Value.True, found));
            }
            else if (known is Assumption.Computed computed)
            {
                contracts.Gather(computed.Condition, Value.True, found);
            }
        }

        var facts = new List<(Value?, Formula)>();
        for (var (round, calls) = (0, 0); round < PromiseRounds; round++)
        {
            var fresh = found.Select(entry => (Guard: entry.Guard.AsBool() == true ? Formula.True : formulas.Truth(entry.Guard, Formula.True), entry.Promise)).ToList();
            found = [];
            for (var end = formulas.Calls.Count; calls < end; calls++)
            {
                fresh.AddRange(contracts.PromiseOf(formulas.Calls[calls].Call) is { } promise ? [(formulas.Calls[calls].Guard, promise)] : []);
            }

            foreach (var (guard, promise) in fresh)
            {
                facts.Add((promise, Formula.Implies(guard, formulas.Truth(promise, guard))));
            }
        }

        return facts;
    }

    /// <summary>Takes a value to be its only constructor, so that its fields have names and what they require is known.</summary>
    private bool Open(Value value, Value type)
    {
        var (fields, env) = evaluator.Force(type) switch
        {
            _ when evaluator.Force(value) is Value.Tuple or Value.Construct => (null, Env.Empty),
            Value.Data { Declaration: { Constructors: [var only] } data } family => (only.Fields, Env.Empty.With(data.Parameters, data.ParametersAmong(family.Arguments))),
            Value.Sigma sigma => (sigma.Items, sigma.Env),
            _ => (null, Env.Empty),
        };
        if (fields is null)
        {
            return false;
        }

        var variables = evaluator.Fresh(fields, ref env);
        Array.ForEach(variables, evaluator.Context.Note);
        if (evaluator.Force(type) is Value.Data opened)
        {
            new Refinement(evaluator).IsConstructed(value, opened, opened.Declaration.Constructors[0], [.. variables]);
        }
        else
        {
            new Refinement(evaluator).IsTuple(value, (Value.Sigma)evaluator.Force(type), [.. variables]);
        }

        return true;
    }

    private (Value? Shown, Formula Formula)? FactOf(Assumption assumption, Formulas formulas)
    {
        switch (assumption)
        {
            case Assumption.Declared { Variable: var variable } when evaluator.Force(evaluator.TypeOf(variable)) is Value.Id && !UsesIdentities:
                return null;

            // Whatever was meant by a 'requires' or a lemma with an error might have proved the claim.
            case Assumption.Declared { Variable: var variable } when variable.Binder.Name == Binder.Unnamed && evaluator.Force(ClaimOf(evaluator.TypeOf(variable)) ?? evaluator.TypeOf(variable)) is Value.Error:
                return (null, Formula.False);
            case Assumption.Declared { Variable: var variable } when ClaimOf(evaluator.TypeOf(variable)) is { } claim:
                return (claim, formulas.Truth(claim, Formula.True));

            // Any other Nat is met as an unknown, which is known to be one.
            case Assumption.Declared { Variable: var variable } when (variable.Definition ?? variable.Refinement) is not null && evaluator.Numbers.IsNatural(variable):
                return (null, formulas.Truth((evaluator.Numbers.TypeOf(variable) ?? PrimitiveType.Nat).Contains(variable), Formula.True));
            case Assumption.Rewrite { Stuck: Value.Operate { Operator: Operator.LessOrEqual } } mirror when mirror.Result.AsBool() == false:
                return (null, Formula.Not(formulas.ReducedTruth(evaluator.Reduce(mirror.Stuck), Formula.True)));
            case Assumption.Rewrite rewrite when rewrite.Result.AsBool() is { } truth:
                var condition = formulas.ReducedTruth(evaluator.Reduce(rewrite.Stuck), Formula.True);
                return truth ? (rewrite.Stuck, condition) : (new Value.Operate(Operator.Not, [rewrite.Stuck]), Formula.Not(condition));
            case Assumption.Rewrite rewrite when evaluator.Numbers.IsNumber(rewrite.Stuck):
                var equation = Formula.Equal(formulas.ReducedNumber(evaluator.Reduce(rewrite.Stuck), Formula.True), formulas.Number(rewrite.Result, Formula.True));
                return (new Value.Operate(Operator.Equal, [rewrite.Stuck, rewrite.Result]), equation);
            default:
                return null;
        }
    }

    /// <summary>The variables and calls that a formula, as written, computes with.</summary>
    private IEnumerable<Value> NumbersIn(Value value)
    {
        evaluator.Budget.Step();
        return evaluator.ResolveMetas(value) switch
        {
            Value.Variable { Refinement: Value.Number } known => [known],
            Value.Variable { Refinement: { } refined } => NumbersIn(refined),
            Value.Variable { Definition: { } defined, Binder.Name: Binder.Unnamed } => NumbersIn(defined),

            // The prover does not multiply or divide by an unknown, so such a term's value may not be the true one, and is shown.
            Value.Operate operate when evaluator.Force(operate) is Value.Operate { Operator: Operator.Multiply or Operator.Divide or Operator.Remainder, Operands: [.., not Value.Number] } =>
                operate.Operands.SelectMany(NumbersIn).Where(part => operate.Operator != Operator.Multiply || part is not Value.Operate { Operator: Operator.Multiply }).Append(operate),
            Value.Operate operate => operate.Operands.SelectMany(NumbersIn),
            Value.Sum sum => sum.Polynomial.Summands.SelectMany(summand => NumbersIn(summand.Atom)),
            Value.Run run when !evaluator.Numbers.IsNumber(run) => Frames.ToList(run.Computation.Stack).OfType<Frame.Argument>().SelectMany(frame => NumbersIn(frame.Value)),
            not Value.Number and var leaf when evaluator.Numbers.IsNumber(leaf) => [leaf],
            _ => [],
        };
    }

    private static BigInteger ValueIn(Model model, Formulas formulas, Value number)
    {
        var sum = formulas.Number(number, Formula.True);
        return sum.Terms.Aggregate(sum.Offset, (total, term) => total + (term.Coefficient * model.Number(term.Variable)));
    }
}
