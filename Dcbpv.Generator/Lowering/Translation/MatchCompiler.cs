using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Turns nested patterns into branches without copying an arm. Parts are tested left to right, since an earlier one may decide
/// the type of a later one. Some arm always fits, so the last one left is not tested.
/// </summary>
internal sealed class MatchCompiler(TermTranslator terms, Operand[] arguments)
{
    private readonly ScopedMap<Occurrence, Operand> loaded = new();

    private BlockBuilder Builder => terms.Builder;

    public Instruction Compile(Term.Match match)
    {
        Occurrence root;
        if (match.Scrutinee is Term.Tuple { Items.Length: > 0 } tuple)
        {
            // The items are at hand, so the tuple is built only if an arm reads it whole.
            Operand[] items = [.. tuple.Items.Select(terms.Value)];
            root = new Occurrence(null, _ => new Instruction(new Op.Tuple(), items));
            for (var i = 0; i < items.Length; i++)
            {
                loaded.Set(root.Part(null, i, Instruction.Copy), items[i]);
            }
        }
        else
        {
            root = Root(terms.Value(match.Scrutinee));
        }

        return match.Arms.Length == 0 ? Instruction.Unreachable() : Compile([.. match.Arms.Select(arm => Row(root, arm.Pattern, arm.Body))], 0, null);
    }

    /// <summary>Binds the variables of a match's only arm. One that just gives a variable, like a field access, needs no other.</summary>
    public void Destructure(Operand scrutinee, Arm arm)
    {
        var wanted = arm.Body is Term.Return { Value: Term.Var result } ? result.Binder : null;
        BindAll((MatchRow.Start(Root(scrutinee), arm.Pattern, arm.Body) with { Wanted = wanted }).Settle(terms.Layouts));
    }

    private static Occurrence Root(Operand scrutinee) => new(null, _ => Instruction.Copy(scrutinee));

    private MatchRow Row(Occurrence root, Pattern pattern, Term body) => MatchRow.Start(root, pattern, body).Settle(terms.Layouts);

    /// <summary>Tries the rows from <paramref name="start"/> on, then <paramref name="otherwise"/>; without that, one of them fits.</summary>
    private Instruction Compile(MatchRow[] rows, int start, Func<Instruction>? otherwise)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        using var scope = loaded.Open();
        var first = rows[start];
        if (first.Tests.IsEmpty || (otherwise is null && start == rows.Length - 1))
        {
            using var variables = terms.Scope.Open();
            BindAll(first);
            return terms.Computation(first.Body, arguments);
        }

        var (place, pattern) = first.Tests.Peek();
        var scrutinee = Load(place);
        var end = start + 1;
        while (KeyOf(pattern) is not null && end < rows.Length && KeyAt(place, rows[end]) is { } key && key.Representation == KeyOf(pattern)?.Representation)
        {
            end++;
        }

        MatchRow[][] groups = [.. Enumerable.Range(start, end - start).Select(i => rows[i]).GroupBy(row => KeyAt(place, row), row => row.Pass(terms.Layouts)).Select(group => group.ToArray())];
        var later = end == rows.Length ? otherwise : () => Compile(rows, end, otherwise);
        if (end < rows.Length && groups.Any(group => group.All(row => !row.Tests.IsEmpty)))
        {
            var shared = Procedure.Lift(terms.Name, Builder.Block(() => Compile(rows, end, otherwise)), []);
            later = () => shared.Call();
        }

        Block Arm(MatchRow[] group) => Builder.Block(() => Compile(group, 0, later));
        if (KeyOf(pattern) is null)
        {
            return later is null ? Compile(groups[0], 0, null) : Instruction.If(Reaches(scrutinee, pattern), Arm(groups[0]), Builder.Block(later));
        }

        Key[] keys = [.. Enumerable.Range(start, end - start).Select(i => KeyAt(place, rows[i])).OfType<Key>().Distinct()];
        if (later is not null && !(pattern is Pattern.Construct construct && keys.Length == construct.Constructor.Data.Constructors.Length))
        {
            return Instruction.Branch(scrutinee, keys, [.. groups.Select(Arm), Builder.Block(later)]);
        }

        return groups.Length == 1 ? Compile(groups[0], 0, later) : Instruction.Branch(scrutinee, [.. keys.Take(keys.Length - 1)], [.. groups.Select(Arm)]);
    }

    /// <summary>The test of <c>k + n</c>, or of a number that no <c>long</c> equals.</summary>
    private Operand Reaches(Operand number, Pattern pattern) => pattern is Pattern.Plus plus && OperatorRules.InRange(plus.Offset) is { } offset
        ? Builder.Bind(new Op.Operate(Operator.GreaterOrEqual), number, offset)
        : Immediate.False;

    private Key? KeyAt(Occurrence place, MatchRow row) => !row.Tests.IsEmpty && row.Tests.Peek().Place == place ? KeyOf(row.Tests.Peek().Pattern) : null;

    private Key? KeyOf(Pattern pattern) => pattern switch
    {
        Pattern.Number number when OperatorRules.InRange(number.Value) is { } value => Key.Of(value),
        Pattern.Text text => Key.Of(Immediate.Of(text.Value)),
        Pattern.Construct { Constructor: var constructor } => terms.Layouts.ShapeOf(constructor.Data) switch
        {
            DataShape.Bool => Key.Of(Immediate.Of(constructor == Builtins.True)),
            DataShape.Enumeration => Key.Of(Immediate.Of(constructor.Tag)),
            _ => Key.Of(constructor),
        },
        _ => null,
    };

    private void BindAll(MatchRow row)
    {
        while (!row.Tests.IsEmpty)
        {
            row = row.Pass(terms.Layouts);
        }

        foreach (var (place, binder) in row.Variables.Reverse())
        {
            loaded.Set(place, terms.Bind(binder, loaded[place] is { } value ? Instruction.Copy(value) : Read(place)));
        }
    }

    private Instruction Read(Occurrence place)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return place.Read(place.Parent is { } parent ? Load(parent) : Immediate.StandIn);
    }

    private Operand Load(Occurrence place)
    {
        var value = loaded[place] ?? Builder.Bind(Read(place));
        loaded.Set(place, value);
        return value;
    }
}
