using System.Collections.Immutable;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>A part of the scrutinee, which is read only once the tests that it depends on have passed.</summary>
/// <param name="parent">What it is a part of; null for the scrutinee.</param>
/// <param name="read">Reads it from the parent.</param>
internal sealed class Occurrence(Occurrence? parent, Func<Operand, Instruction> read)
{
    private readonly Dictionary<(Constructor?, long), Occurrence> parts = [];

    public Occurrence? Parent { get; } = parent;

    public Func<Operand, Instruction> Read { get; } = read;

    /// <summary>The one occurrence for a field of a constructor or, without one, for an item (from 0) or a difference (below 0).</summary>
    public Occurrence Part(Constructor? constructor, long position, Func<Operand, Instruction> read) =>
        parts.TryGetValue((constructor, position), out var part) ? part : parts[(constructor, position)] = new Occurrence(this, read);
}

/// <summary>An arm part of the way through a match: the tests that are left, in order, and the variables found so far.</summary>
internal sealed record MatchRow(Term Body, ImmutableStack<(Occurrence Place, Pattern Pattern)> Tests, ImmutableStack<(Occurrence Place, Binder Binder)> Variables)
{
    /// <summary>The one variable that the body reads, if that is known.</summary>
    public Binder? Wanted { get; init; }

    public static MatchRow Start(Occurrence scrutinee, Pattern pattern, Term body) =>
        new(body, ImmutableStack.Create((scrutinee, pattern)), ImmutableStack<(Occurrence, Binder)>.Empty);

    /// <summary>Takes the first test as passed, and goes on to the next one that can fail.</summary>
    public MatchRow Pass(Layouts layouts) => PassOne(layouts).Settle(layouts);

    public MatchRow Settle(Layouts layouts)
    {
        var row = this;
        while (!row.Tests.IsEmpty && AlwaysFits(row.Tests.Peek().Pattern))
        {
            row = row.PassOne(layouts);
        }

        return row;
    }

    private static bool AlwaysFits(Pattern pattern) =>
        pattern is Pattern.Any or Pattern.Tuple or Pattern.Refl or Pattern.Construct { Constructor.Data.Constructors.Length: 1 };

    private IEnumerable<int> Needed(int count, Func<int, Pattern> part) =>
        Enumerable.Range(0, count).Where(i => Wanted is null || part(i) is not Pattern.Any any || any.Binder == Wanted);

    private IEnumerable<(Occurrence, Pattern)> PartsOf(Occurrence place, Pattern pattern, Layouts layouts) => pattern switch
    {
        Pattern.Tuple { Parts: var parts } => Needed(parts.Length, i => parts[i])
            .Select(i => (place.Part(null, i, tuple => new Instruction(new Op.Item(i), tuple)), parts[i])),
        Pattern.Construct { Constructor.Data.IsArray: true } array =>
            [(place.Part(array.Constructor, 0, items => new Instruction(new Op.Operate(Operator.ArrayToList), items)), pattern.Parts[0])],
        Pattern.Construct { Constructor: var constructor } when layouts.FieldsOf(constructor) is var fields =>
            Needed(fields.Length, i => pattern.Parts[fields[i].Index]).Select(i => (
                layouts.ShapeOf(constructor.Data) == DataShape.Wrapper
                    ? place
                    : place.Part(constructor, i, data => new Instruction(new Op.Field(constructor, i, fields[i]), data)),
                pattern.Parts[fields[i].Index])),
        Pattern.Plus plus when OperatorRules.InRange(plus.Offset) is { } offset =>
            [(place.Part(null, -offset.Number, number => new Instruction(new Op.Operate(Operator.Subtract) { IsInRange = true }, number, offset)), plus.Parts[0])],
        _ => [],
    };

    private MatchRow PassOne(Layouts layouts)
    {
        var rest = Tests.Pop(out var first);
        var tests = PartsOf(first.Place, first.Pattern, layouts).Reverse().Aggregate(rest, (later, part) => later.Push(part));
        var binder = first.Pattern.Binder;
        return this with { Tests = tests, Variables = binder.IsErased ? Variables : Variables.Push((first.Place, binder)) };
    }
}
