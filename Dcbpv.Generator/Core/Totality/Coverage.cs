using System.Globalization;
using System.Numerics;

namespace Dcbpv.Generator.Core;

/// <summary>Checks that some arm of a match always fits, by splitting the scrutinee into the cases that its type and the facts in scope allow.</summary>
internal sealed class Coverage(Evaluator evaluator)
{
    /// <summary>How many constructors deep to look for a reason why a value cannot exist.</summary>
    private const int EmptinessDepth = 2;

    private static readonly Pattern Anything = new Pattern.Any(new Binder(Binder.Unnamed, new Term.Error()));

    private readonly Refinement refinement = new(evaluator);
    private readonly Prover prover = new(evaluator);

    /// <summary>An example of a value that no pattern fits, written as a pattern, or null if there is none.</summary>
    public string? FindMissing(Value scrutinee, Value type, Pattern[] patterns)
    {
        if (ListEveryShape(patterns, evaluator.Force(type)))
        {
            return null;
        }

        var root = new Subject(scrutinee, type);
        return FindsMissing([root], [.. patterns.Select(pattern => new[] { pattern })], root) ? root.Example() : null;
    }

    /// <summary>The usual case, which needs no facts: each constructor, or zero and successor, has a pattern that tests nothing further.</summary>
    private static bool ListEveryShape(Pattern[] patterns, Value type)
    {
        var data = (type as Value.Data)?.Declaration;
        var isListed = new bool[data?.Constructors.Length ?? (type is Value.Primitive { Kind: PrimitiveType.Nat } ? 2 : 0)];
        foreach (var pattern in patterns)
        {
            int? shape = pattern switch
            {
                Pattern.Construct { Constructor: var constructor } when constructor.Data == data => constructor.Tag,
                Pattern.Number { Value.IsZero: true } when data is null => 0,
                Pattern.Plus { Offset.IsOne: true } when data is null => 1,
                _ => null,
            };
            if (shape < isListed.Length && Array.TrueForAll(pattern.Parts, part => part is Pattern.Any))
            {
                isListed[shape.Value] = true;
            }
        }

        return isListed.Length > 0 && Array.IndexOf(isListed, false) < 0;
    }

    private bool FindsMissing(Subject[] subjects, List<Pattern[]> rows, Subject root)
    {
        evaluator.Budget.Spend(1 + (rows.Count / 16));
        if (rows.Count == 0)
        {
            return !prover.IsUnreachable() && !root.Leaves().Any(leaf => IsEmpty(leaf, EmptinessDepth)) && IsMissingByCases(root);
        }

        var column = Array.FindIndex(rows[0], pattern => pattern is not Pattern.Any);
        if (column < 0)
        {
            return false;
        }

        var subject = subjects[column];
        foreach (var @case in Cases(subject, rows.ConvertAll(row => row[column])))
        {
            using var scope = evaluator.Context.Scope();
            var remaining = @case.Rows.ConvertAll(fit => Spliced(rows[fit.Index], column, fit.Parts));
            if (remaining.Count > 0 && Array.TrueForAll(remaining[0], pattern => pattern is Pattern.Any))
            {
                continue;
            }

            subject.Split(@case.Label, @case.Enter());
            if (!evaluator.Context.IsContradictory && FindsMissing(Spliced(subjects, column, subject.Parts), remaining, root))
            {
                return true;
            }
        }

        subject.Split(null, []);
        return false;
    }

    /// <summary>With no arm at all, names the first constructor that can occur.</summary>
    private bool IsMissingByCases(Subject root)
    {
        if (!root.IsSplit && evaluator.Force(root.Type) is Value.Data or Value.Id)
        {
            _ = Cases(root, []).Any(@case => Survives(root, @case, EmptinessDepth));
        }

        return true;
    }

    private bool IsEmpty(Subject subject, int depth) => depth > 0 && evaluator.Force(subject.Type) switch
    {
        Value.Error => true,
        Value.Data data when evaluator.Pending?.HasMembers(data.Declaration) == false => false,
        Value.Data { Declaration.Failed: true } => true,
        Value.Data or Value.Sigma or Value.Id => !Cases(subject, []).Any(@case => Survives(new Subject(subject.Value, subject.Type), @case, depth)),
        _ => false,
    };

    private bool Survives(Subject subject, Case @case, int depth)
    {
        using var scope = evaluator.Context.Scope();
        subject.Split(@case.Label, @case.Enter());
        return !prover.IsUnreachable() && !subject.Parts.Any(part => IsEmpty(part, depth - 1));
    }

    private IEnumerable<Case> Cases(Subject subject, List<Pattern> patterns) => evaluator.Force(subject.Type) switch
    {
        Value.Data data => ConstructorCases(subject.Value, data, patterns),
        Value.Sigma sigma => [new Case("", Fitting(patterns, Enumerable.Range(0, patterns.Count), sigma.Items.Length), () => Open(sigma.Items, sigma.Env, items => refinement.IsTuple(subject.Value, sigma, items)))],
        Value.Id id => [new Case("refl", Fitting(patterns, Enumerable.Range(0, patterns.Count), 0), () => Open([], Env.Empty, _ => refinement.IsRefl(subject.Value, id)))],
        Value.Primitive { Kind: PrimitiveType.String } => TextCases(subject.Value, patterns),
        Value.Primitive number when number.Kind.IsInteger() => NumberCases(subject.Value, number.Kind.IsNatural(), patterns),
        Value.Error => [],

        // Its type does not compute in the case at hand, so only the rows that do not look at it can be counted on.
        _ => [Leaf("_", patterns, Enumerable.Range(0, patterns.Count).Where(i => patterns[i] is Pattern.Any), () => { })],
    };

    private IEnumerable<Case> ConstructorCases(Value value, Value.Data type, List<Pattern> patterns)
    {
        var data = type.Declaration;
        var env = Env.Empty.With(data.Parameters, data.ParametersAmong(type.Arguments));
        var rows = Group(patterns, pattern => (pattern as Pattern.Construct)?.Constructor);
        return data.Constructors.Select(constructor => new Case(
            constructor.Name,
            Fitting(patterns, rows[constructor].Concat(rows[null]), constructor.Fields.Length),
            () => Open(constructor.Fields, env, fields => refinement.IsConstructed(value, type, constructor, fields))));
    }

    private IEnumerable<Case> TextCases(Value value, List<Pattern> patterns)
    {
        var rows = Group(patterns, pattern => (pattern as Pattern.Text)?.Value);
        var literals = rows.Select(group => group.Key).OfType<string>().ToList();
        var other = Enumerable.Range(0, literals.Count + 1).Select(length => new string('x', length)).First(text => !rows.Contains(text));
        return literals
            .Select(text => Leaf(TermPrinter.Quoted(text), patterns, rows[text].Concat(rows[null]), () => refinement.Learn(value, new Value.Text(text))))
            .Append(Leaf(TermPrinter.Quoted(other), patterns, rows[null], () => literals.ForEach(text => Deny(Operator.TextEqual, value, new Value.Text(text)))));
    }

    /// <summary>Each literal is a case, and so is each stretch between the offsets of <c>k + n</c> patterns.</summary>
    private IEnumerable<Case> NumberCases(Value value, bool isNatural, List<Pattern> patterns)
    {
        var ranges = patterns.ConvertAll(RangeOf);
        var exact = Enumerable.Range(0, ranges.Count).Where(i => ranges[i].IsExact).ToLookup(i => ranges[i].From);
        var open = Enumerable.Range(0, ranges.Count).Where(i => !ranges[i].IsExact).ToList();
        IEnumerable<int> Reaching(BigInteger number) => open.Where(i => ranges[i].From.IsZero || ranges[i].From <= number);

        foreach (var literal in exact)
        {
            yield return Leaf(Digits(literal.Key), patterns, literal.Concat(Reaching(literal.Key)), () => refinement.Learn(value, new Value.Number(literal.Key)));
        }

        var starts = open.Select(i => ranges[i].From).Append(0).Distinct().OrderBy(start => start).ToList();
        foreach (var (start, end) in starts.Select((start, i) => (start, i + 1 < starts.Count ? starts[i + 1] : (BigInteger?)null)))
        {
            var example = start;
            while (exact.Contains(example))
            {
                example++;
            }

            if (end is null || example < end)
            {
                yield return Leaf(Digits(example), patterns, Reaching(start), () =>
                {
                    if (isNatural)
                    {
                        refinement.IsSuccessor(value, evaluator.Context.Fresh(new Binder("k", Builtins.Nat), Env.Empty), new Value.Number(example));
                    }

                    if (end is { } bound)
                    {
                        Deny(Operator.GreaterOrEqual, value, new Value.Number(bound));
                    }

                    exact.ToList().ForEach(literal => Deny(Operator.Equal, value, new Value.Number(literal.Key)));
                });
            }
        }
    }

    private static (BigInteger From, bool IsExact) RangeOf(Pattern pattern) => pattern switch
    {
        Pattern.Number number => (number.Value, true),
        Pattern.Plus plus when RangeOf(plus.Parts[0]) is var inner => (inner.From + plus.Offset, inner.IsExact),
        _ => (0, false),
    };

    private void Deny(Operator comparison, Value left, Value right) => refinement.Assume(new Value.Operate(comparison, [left, right]), false);

    private Subject[] Open(Binder[] fields, Env env, Action<Value[]> learn)
    {
        var variables = evaluator.Fresh(fields, ref env);
        Array.ForEach(variables, evaluator.Context.Note);
        learn([.. variables]);
        return Array.ConvertAll(variables, variable => new Subject(variable, evaluator.TypeOf(variable)) { IsWritten = variable.Binder.Plicity == Plicity.Explicit });
    }

    private static Case Leaf(string label, List<Pattern> patterns, IEnumerable<int> rows, Action learn) =>
        new(label, Fitting(patterns, rows, 0), () =>
        {
            learn();
            return [];
        });

    private static List<(int Index, Pattern[] Parts)> Fitting(List<Pattern> patterns, IEnumerable<int> rows, int arity) =>
        [.. rows.OrderBy(i => i).Select(i => (i, patterns[i].Parts.Length == arity ? patterns[i].Parts : [.. Enumerable.Repeat(Anything, arity)]))];

    private static ILookup<TKey, int> Group<TKey>(List<Pattern> patterns, Func<Pattern, TKey> key) => Enumerable.Range(0, patterns.Count).ToLookup(i => key(patterns[i]));

    private static T[] Spliced<T>(T[] items, int index, T[] replacement) => [.. items.Take(index), .. replacement, .. items.Skip(index + 1)];

    private static string Digits(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>One shape that a subject may have: the rows that still fit, with their sub-patterns, and how to assume it.</summary>
    private sealed record Case(string Label, List<(int Index, Pattern[] Parts)> Rows, Func<Subject[]> Enter);

    /// <summary>A part of the scrutinee, and how it is split in the case at hand.</summary>
    private sealed class Subject(Value value, Value type)
    {
        private string? label;

        public Value Value { get; } = value;

        public Value Type { get; } = type;

        public bool IsWritten { get; init; } = true;

        public bool IsSplit => label is not null;

        public Subject[] Parts { get; private set; } = [];

        public void Split(string? caseLabel, Subject[] parts) => (label, Parts) = (caseLabel, parts);

        public IEnumerable<Subject> Leaves() => IsSplit ? Parts.SelectMany(part => part.Leaves()) : [this];

        public string Example()
        {
            var parts = string.Join(", ", Parts.Where(part => part.IsWritten).Select(part => part.Example()));
            return label is null ? "_" : label.Length > 0 && parts.Length == 0 ? label : $"{label}({parts})";
        }
    }
}
