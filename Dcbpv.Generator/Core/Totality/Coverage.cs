using System.Numerics;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>
/// Checks that some arm of a match always fits. Where the shapes of the patterns do not show that, it splits the scrutinee into
/// cases, and asks for a proof that each case with no arm cannot occur.
/// </summary>
internal sealed class Coverage(Evaluator evaluator, IProofSearch search)
{
    private readonly Refinement refinement = new(evaluator);

    /// <summary>An example of a value that no pattern fits, or null if there is none.</summary>
    public Pattern? FindMissing(Value scrutinee, Value type, Pattern[] patterns) =>
        ListEveryConstructor(patterns) ? null : evaluator.Budget.Doing(Limit.Cases, () => Search(scrutinee, type, patterns));

    /// <summary>The usual case: the constructors of one type, in order, with nothing tested inside them.</summary>
    private static bool ListEveryConstructor(Pattern[] patterns) => patterns is [Pattern.Construct { Constructor.Data.Constructors: var all }, ..]
        && Array.TrueForAll(all, each => each.Tag < patterns.Length && patterns[each.Tag] is Pattern.Construct listed && listed.Constructor == each
            && Array.TrueForAll(listed.Parts, part => part is Pattern.Any));

    private Pattern? Search(Value scrutinee, Value type, Pattern[] patterns)
    {
        var rows = new PatternRows([.. patterns.Select(pattern => new[] { pattern })], evaluator.Budget);
        if (rows.CoverByShape())
        {
            return null;
        }

        var root = new Subject(evaluator.Context.Fresh(new Binder(Binder.Unnamed, evaluator.Quote(type)), Env.Empty));
        root.Variable.Definition = scrutinee;
        var hasCases = evaluator.Force(type) is Value.Data data ? evaluator.Pending?.HasMembers(data.Declaration) != false : evaluator.Force(type) is Value.Id;
        return (patterns.Length == 0 && hasCases ? Split([root], 0, rows, root) : IsMissing([root], rows, root)) ? root.Example() : null;
    }

    private bool IsMissing(Subject[] subjects, PatternRows rows, Subject root) => rows.IsEmpty
        ? !Proof.Finds(search, evaluator, Value.False, [.. root.Leaves()])
        : !evaluator.Context.IsContradictory && Split(subjects, rows.FirstTested, rows, root);

    private bool Split(Subject[] subjects, int column, PatternRows rows, Subject root)
    {
        var subject = subjects[column];
        foreach (var (shape, remaining, enter) in Cases(subject.Variable, rows, column))
        {
            if (!remaining.CoverByShape())
            {
                using var _ = evaluator.Context.Scope();
                (subject.Shape, subject.Parts) = (shape, Array.ConvertAll(enter(), part => new Subject(part)));
                if (IsMissing([.. subjects.Take(column), .. subject.Parts, .. subjects.Skip(column + 1)], remaining, root))
                {
                    return true;
                }
            }
        }

        (subject.Shape, subject.Parts) = (null, []);
        return false;
    }

    private IEnumerable<Case> Cases(Value.Variable value, PatternRows rows, int column)
    {
        var (type, any) = (evaluator.Force(evaluator.TypeOf(value)), PatternRows.Anything);
        Case Form(Pattern shape, int form, int arity) => new(shape, rows.Fitting(column, shape, arity), () => refinement.Open(value, type, form));
        return type switch
        {
            Value.Data data => data.Declaration.Constructors.Select(each => Form(new Pattern.Construct(any.Binder, each, []), each.Tag, each.Fields.Length)),
            Value.Sigma sigma => [Form(new Pattern.Tuple(any.Binder, []), 0, sigma.Items.Length)],
            Value.Id => [Form(new Pattern.Refl(any.Binder), 0, 0)],
            Value.Primitive { Kind: PrimitiveType.String } => TextCases(value, rows, column),
            Value.Primitive number when number.Kind.IsInteger() => NumberCases(value, number.Kind.IsNatural(), rows, column),
            Value.Error => [],

            // Its type does not compute in the case at hand, so only the rows that do not look at it can be counted on.
            _ => [new Case(any, rows.Fitting(column, any, 0), () => [])],
        };
    }

    private IEnumerable<Case> TextCases(Value value, PatternRows rows, int column)
    {
        var literals = rows.Column(column).OfType<Pattern.Text>().Select(text => text.Value).Distinct().ToList();
        var other = Enumerable.Range(0, literals.Count + 1).Select(length => new string('x', length)).Except(literals).First();
        Case For(string text, Action learn) => Literal(new Pattern.Text(PatternRows.Anything.Binder, text), rows, column, learn);
        return literals.Select(text => For(text, () => refinement.IsLiteral(value, new Value.Text(text))))
            .Append(For(other, () => literals.ForEach(text => Deny(Operator.TextEqual, value, new Value.Text(text)))));
    }

    /// <summary>Each literal is a case, and so is each stretch between the offsets of <c>k + n</c> patterns.</summary>
    private IEnumerable<Case> NumberCases(Value value, bool isNatural, PatternRows rows, int column)
    {
        var ranges = rows.Column(column).Select(PatternRows.RangeOf).ToList();
        var literals = new HashSet<BigInteger>(ranges.Where(range => range.IsExact).Select(range => range.From));
        var starts = ranges.Where(range => !range.IsExact).Select(range => range.From).Append(0).Distinct().OrderBy(start => start).ToList();
        Case For(BigInteger number, Action learn) => Literal(new Pattern.Number(PatternRows.Anything.Binder, number), rows, column, learn);
        foreach (var literal in literals)
        {
            yield return For(literal, () => refinement.IsLiteral(value, new Value.Number(literal)));
        }

        foreach (var (start, end) in starts.Select((start, i) => (start, i + 1 < starts.Count ? starts[i + 1] : (BigInteger?)null)))
        {
            var least = start;
            while (literals.Contains(least))
            {
                least++;
            }

            if (end is null || least < end)
            {
                yield return For(least, () => EnterStretch(value, isNatural ? least : null, end, literals));
            }
        }
    }

    private void EnterStretch(Value value, BigInteger? least, BigInteger? end, IEnumerable<BigInteger> literals)
    {
        if (least is { } offset)
        {
            refinement.IsSuccessor(value, evaluator.Context.Fresh(new Binder("k", Builtins.Nat), Env.Empty), new Value.Number(offset));
        }

        if (end is { } bound)
        {
            Deny(Operator.GreaterOrEqual, value, new Value.Number(bound));
        }

        literals.Where(literal => !(literal < least)).ToList().ForEach(literal => Deny(Operator.Equal, value, new Value.Number(literal)));
    }

    private void Deny(Operator comparison, Value left, Value right) => refinement.Assume(new Value.Operate(comparison, [left, right]), false);

    private static Case Literal(Pattern example, PatternRows rows, int column, Action learn) => new(example, rows.Fitting(column, example, 0), () =>
    {
        learn();
        return [];
    });

    /// <summary>One shape that a subject may have: the rows that still fit, and how to assume it, which gives its parts.</summary>
    private sealed record Case(Pattern Shape, PatternRows Rows, Func<Value.Variable[]> Enter);

    /// <summary>A part of the scrutinee, and how it is split in the case at hand.</summary>
    private sealed class Subject(Value.Variable variable)
    {
        public Value.Variable Variable { get; } = variable;

        public Pattern? Shape { get; set; }

        public Subject[] Parts { get; set; } = [];

        public IEnumerable<Value> Leaves() => Shape is null ? [Variable] : Parts.SelectMany(part => part.Leaves());

        public Pattern Example() => (Shape ?? PatternRows.Anything) with { Parts = Array.ConvertAll(Parts, part => part.Example()) };
    }
}
