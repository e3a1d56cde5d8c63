using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The state of elaborating one signature or one body, and the rules that share it.</summary>
internal sealed class Elaborator
{
    private readonly List<Problem> problems = [];

    public Elaborator(ModuleScope module, Schedule schedule, Evaluator evaluator)
    {
        Module = module;
        Schedule = schedule;
        Evaluator = evaluator;
        Sorts = new Sorts(evaluator);
        Refinement = new Refinement(evaluator);
        Strategy = Translation.For(module.Calculus) is { } translation ? new StrategyRules(this, translation) : null;
        Printer = new ValuePrinter(evaluator) { HidesPolarity = Strategy is not null };
        Unifier = new Unifier(evaluator);
        Subtyping = new Subtyping(evaluator, Unifier);
        Unknowns = new Unknowns(this);
        Obligations = new Obligations(this);
        Resolver = new Resolver(this);
        Types = new TypeRules(this);
        Values = new ValueRules(this);
        Coercions = new Coercions(this);
        Operators = new OperatorRules(this);
        Computations = new ComputationRules(this);
        Functions = new FunctionRules(this);
        Blocks = new BlockRules(this);
        Patterns = new PatternRules(this);
        Matches = new MatchRules(this);
        Effects = new EffectRules(this);
        Calls = new CallRules(this);
        Plus = new PlusRules(this);
        Connectives = new ConnectiveRules(this);
    }

    public ModuleScope Module { get; }

    public Schedule Schedule { get; }

    public Evaluator Evaluator { get; }

    public Context Context => Evaluator.Context;

    public Sorts Sorts { get; }

    public Refinement Refinement { get; }

    public ValuePrinter Printer { get; }

    public Unifier Unifier { get; }

    public Subtyping Subtyping { get; }

    public Unknowns Unknowns { get; }

    public Obligations Obligations { get; }

    public Erasure Erasure { get; } = new();

    public DoFinder DoFinder { get; } = new();

    public Resolver Resolver { get; }

    public TypeRules Types { get; }

    public ValueRules Values { get; }

    public Coercions Coercions { get; }

    public OperatorRules Operators { get; }

    public ComputationRules Computations { get; }

    public FunctionRules Functions { get; }

    public BlockRules Blocks { get; }

    public PatternRules Patterns { get; }

    public MatchRules Matches { get; }

    public EffectRules Effects { get; }

    public CallRules Calls { get; }

    public PlusRules Plus { get; }

    public ConnectiveRules Connectives { get; }

    /// <summary>Present in a call-by-value or call-by-name module.</summary>
    public StrategyRules? Strategy { get; }

    public List<Problem> Problems => problems;

    /// <summary>An error was met, here or in something used here, so what cannot be inferred is no news.</summary>
    public bool HasFailed { get; private set; }

    public Value Eval(Term term) => Evaluator.Eval(term);

    public Value Force(Value value) => Evaluator.Force(value);

    public Term Quote(Value value) => Evaluator.Quote(value);

    public FlatRow Flatten(Value row) => FlatRow.Of(Evaluator, row);

    public string Show(Value type) => Printer.ShowType(type);

    public void Report(Problem? problem)
    {
        HasFailed = true;
        problems.AddRange(problem is null ? [] : [problem]);
    }

    /// <summary>Applies a rule; if it gives up, reports why and carries on with a stand-in.</summary>
    public T Recover<T>(Func<T> rule, T fallback) => Recover(rule, static rule => rule(), fallback);

    /// <summary>The same with no closure, for the rules that every expression meets.</summary>
    public T Recover<TInput, T>(TInput input, Func<TInput, T> rule, T fallback)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Evaluator.Budget.Token.ThrowIfCancellationRequested();
        try
        {
            return rule(input);
        }
        catch (ElaborationException failure)
        {
            Report(failure.Problem);
            return fallback;
        }
    }

    public Binder NewBinder(string name, Value type, Span span, Plicity plicity = Plicity.Explicit, bool isErased = false) =>
        new(name, Quote(type), plicity, isErased || Sorts.HoldsNoInformation(type), span);

    /// <summary>Demands a relation between types, now or once enough has been inferred.</summary>
    public void Require(Func<bool> relation, Span span, Func<Problem> complaint)
    {
        if (!Unifier.Demand(relation, () => Report(Explained())))
        {
            throw new ElaborationException(Explained());
        }

        Problem Explained() => Unifier.Escaped is var (type, variable) ? TypeErrors.Escapes(span, Printer.Show(type is Value.F returner ? returner.Result : type), variable.Binder.Name) : complaint();
    }

    public void RequireFits(Value actual, Value expected, Span span, string? purpose)
    {
        if (!ReferenceEquals(actual, expected))
        {
            RequireSubtype(actual, expected, span, purpose);
        }
    }

    /// <summary>Settles all that was put off, and gives the rewriter that makes the resulting terms final.</summary>
    public Finaliser Finish(Span span, IEnumerable<Binder> inScope)
    {
        Unknowns.Settle();
        Obligations.Discharge();
        Erasure.Problems().ToList().ForEach(Report);
        return new Finaliser(this, span, [.. inScope]);
    }

    private void RequireSubtype(Value actual, Value expected, Span span, string? purpose) =>
        Require(() => Subtyping.Fits(actual, expected), span, () => Coercions.Mismatch(actual, expected, span, purpose));
}
