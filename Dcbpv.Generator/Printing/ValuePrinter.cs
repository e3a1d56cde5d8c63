using System.Numerics;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Printing;

/// <summary>Shows values in messages: folded as the user wrote them, but with what the enclosing arms revealed filled in.</summary>
internal sealed class ValuePrinter(Evaluator evaluator) : Quoter(evaluator)
{
    private Dictionary<Binder, Term?> results = [];

    /// <summary>The variables shown so far under each name, so that two of one name can be told apart; null where messages do not share.</summary>
    private Dictionary<string, List<Binder>>? shown;

    protected override bool KeepsUnknowns => false;

    /// <summary>A printer for the parts of one message, which primes a variable that has the name of another.</summary>
    public ValuePrinter ForOneMessage() => new(Evaluator) { HidesPolarity = HidesPolarity, results = results, shown = [] };

    /// <summary>Shows an unnamed variable as the <c>do</c> that it came from, or as <c>do ...</c> if the user did not write that computation.</summary>
    public void NameResult(Binder variable, Term? computation) => results[variable] = computation;

    /// <summary>Whether to show terms as the call-by-value or call-by-name source that they are the translation of.</summary>
    public bool HidesPolarity { get; init; }

    /// <summary>Whether a variable that is known to be a literal keeps its name, since a counterexample will give its value.</summary>
    public bool KeepsNumberNames { get; set; }

    public string Show(Value value) => TermPrinter.Print(HidesPolarity ? new Untranslation().Rewrite(Quote(value)) : Quote(value));

    /// <summary>Shows a type, followed by what it computes to where that is news.</summary>
    public string ShowType(Value type)
    {
        var (written, computed) = (Show(type), Show(Computed(type)));
        return written == computed || computed.Length > written.Length + 60 ? written : $"{written} (that is, {computed})";
    }

    public override Term Quote(Value value) => Evaluator.ResolveMetas(value) switch
    {
        Value.Operate { Operator: Operator.LessOrEqual or Operator.Equal, Operands: [Value.Sum sum, var right] } comparison when ReferenceEquals(right, Value.Zero) => Balanced(comparison.Operator, sum.Polynomial),
        Value.Operate { Operator: Operator.Add or Operator.Subtract or Operator.Multiply } arithmetic when Array.Exists(arithmetic.Operands, IsFilledIn) => Simplest(arithmetic),
        Value.Run { Computation.Head: Head.Code { Term: Term.Match { Arms.Length: 1 } } } field when Reduced(field) is Value.Variable { Binder.Span.End: > 0 } named => Quote(named),
        var other => base.Quote(other),
    };

    protected override Term Variable(Value.Variable variable) =>
        ((KeepsNumberNames && Evaluator.Context.RefinementOf(variable) is Value.Number ? null : Evaluator.Context.RefinementOf(variable)) ?? (variable.Binder.Name == Binder.Unnamed ? variable.Definition : null)) is { } known ? Quote(known) : new Term.Var(new Binder(NameOf(variable.Binder), variable.Binder.Type));

    public string NameOf(Binder binder)
    {
        var name = binder.Name == Binder.Unnamed && results.TryGetValue(binder, out var computation)
            ? (HidesPolarity ? "" : "do ") + (computation is null ? "..." : TermPrinter.Print(computation, 12))
            : binder.Name;
        if (shown is null || name == Binder.Unnamed)
        {
            return name;
        }

        var namesakes = shown[name] = shown.TryGetValue(name, out var earlier) ? earlier : [];
        namesakes.AddRange(namesakes.Contains(binder) ? [] : [binder]);
        return name + new string('\'', namesakes.IndexOf(binder));
    }

    private bool IsFilledIn(Value operand) =>
        operand is Value.Flexible or Value.Number or Value.Operate || (operand is Value.Variable variable && Evaluator.Context.RefinementOf(variable) is not null);

    /// <summary>A message can do without a normal form that takes long to find.</summary>
    private Value Reduced(Value value)
    {
        var reduced = value;
        Evaluator.Budget.Try(() => reduced = Evaluator.Reduce(value));
        return reduced;
    }

    private Term Simplest(Value.Operate arithmetic)
    {
        var simplest = base.Quote(arithmetic);
        Evaluator.Budget.Try(() => simplest = Shorter(simplest, base.Quote(Evaluator.Reduce(arithmetic))));
        return simplest;
    }

    private static Term Shorter(Term written, Term normal) => TermPrinter.Print(normal).Length < TermPrinter.Print(written).Length ? normal : written;

    private Value Computed(Value type) => Evaluator.Force(type) switch
    {
        Value.Data data => data with { Arguments = Array.ConvertAll(data.Arguments, Computed) },
        Value.Id id => id with { Left = Computed(id.Left), Right = Computed(id.Right) },
        Value.F returner => new Value.F(Computed(returner.Result)),
        Value.Run { Computation.Head: not Head.Force } or Value.Operate => type,
        var other => other,
    };

    /// <summary>Turns the normal form <c>i - n + 1 &lt;= 0</c> back into <c>i &lt; n</c>.</summary>
    private Term.Operate Balanced(Operator comparison, Polynomial difference)
    {
        var isStrict = comparison == Operator.LessOrEqual && difference.Constant.IsOne;
        var constant = isStrict ? 0 : difference.Constant;
        var left = new Polynomial(BigInteger.Max(constant, 0), [.. difference.Summands.Where(summand => summand.Coefficient.Sign > 0)]);
        var right = new Polynomial(BigInteger.Min(constant, 0), [.. difference.Summands.Where(summand => summand.Coefficient.Sign < 0)]).Times(-1);
        return new Term.Operate(isStrict ? Operator.Less : comparison, [base.Quote(left.ToValue()), base.Quote(right.ToValue())]);
    }
}
