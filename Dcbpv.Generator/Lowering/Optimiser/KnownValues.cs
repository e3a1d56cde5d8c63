using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>What the simplifier knows of variables: how they were built, and which arms it is inside.</summary>
internal sealed class KnownValues
{
    private readonly Dictionary<Operand, Instruction> definitions = [];
    private readonly ScopedMap<Operand, Key> matched = new();
    private readonly Dictionary<Operand, (Operand Lower, Operand Higher, bool When)> comparisons = [];

    /// <summary>For each number that the enclosing arms show to be less than another, that one.</summary>
    private readonly ScopedMap<Operand, Operand> ceilings = new();

    /// <summary>What a branch on the result of an instruction is sure to find.</summary>
    public static Key? KeyOf(Instruction value) => value switch
    {
        { Op: Op.Construct construct } => Key.Of(construct.Constructor),
        { Op: Op.Copy, Operands: [Immediate constant] } => Key.Of(constant),
        _ => null,
    };

    public void Define(Operand variable, Instruction value)
    {
        if (value.Op is Op.Construct or Op.Tuple or Op.Pack or Op.Closure or Op.Partial or Op.Operate { Operator: Operator.ArrayOfList })
        {
            definitions[variable] = value;
        }
        else if (value is { Op: Op.Operate { Operator: Operator.Less or Operator.LessOrEqual or Operator.Greater or Operator.GreaterOrEqual } test, Operands: [var left, var right] })
        {
            var isStrict = test.Operator is Operator.Less or Operator.Greater;
            comparisons[variable] = test.Operator is Operator.Less or Operator.GreaterOrEqual ? (left, right, isStrict) : (right, left, isStrict);
        }
    }

    public Instruction? DefinitionOf(Operand operand) => definitions.TryGetValue(operand, out var definition) ? definition : null;

    /// <summary>Where a thunk is needed, a partial value is the thunk inside it.</summary>
    public Instruction WithoutPartial(Instruction value) =>
        value.Op is Op.Copy && DefinitionOf(value.Operands[0]) is { Op: Op.Partial } partial ? Instruction.Copy(partial.Operands[0]) : value;

    public ArmScope Assume(Operand scrutinee, Key[] keys, int arm)
    {
        var scope = new ArmScope(matched.Open(), ceilings.Open());
        if ((arm < keys.Length ? keys[arm] : OnlyOther(keys)) is { } key)
        {
            matched.Set(scrutinee, key);
            if (comparisons.TryGetValue(scrutinee, out var test) && key == Key.Of(Immediate.Of(test.When)))
            {
                ceilings.Set(test.Lower, test.Higher);
            }
        }

        return scope;
    }

    public int? ArmTaken(Operand scrutinee, Op.Branch branch) =>
        (KeyOf(DefinitionOf(scrutinee) ?? Instruction.Copy(scrutinee)) ?? matched[scrutinee]) is { } actual ? branch.ArmFor(actual) : null;

    /// <summary>The operand that an instruction is known to give.</summary>
    public Operand? Fold(Instruction instruction) => (instruction.Op, instruction.Operands) switch
    {
        (Op.Operate { Operator: Operator.ArrayToList }, [var array]) when DefinitionOf(array) is { Op: Op.Operate } made => made.Operands[0],
        (Op.Operate operate, [Immediate only]) => OperatorRules.Fold(operate.Operator, only, only),
        (Op.Operate operate, [Immediate left, Immediate right]) => OperatorRules.Fold(operate.Operator, left, right),
        (Op.Item item, [var tuple]) when DefinitionOf(tuple) is { Op: Op.Tuple } built && item.Index < built.Operands.Length => built.Operands[item.Index],
        (Op.IsStandIn, [Immediate]) => Immediate.True,
        (Op.IsStandIn, [var value]) when DefinitionOf(value) is not null => Immediate.False,
        (Op.Unpack part, [var packed]) when DefinitionOf(packed) is { Op: Op.Pack } built => built.Operands[part.Index],
        (Op.Field field, [var data]) when DefinitionOf(data) is { Op: Op.Construct made } built && made.Constructor == field.Constructor => built.Operands[field.Position],
        _ => null,
    };

    /// <summary>The successor of a number that is less than another cannot overflow.</summary>
    public Instruction Refine(Instruction instruction) =>
        instruction is { Op: Op.Operate { Operator: Operator.Add } add, Operands: [Local number, Immediate { Number: 1 }] } && ceilings[number] is not null
            ? instruction.With(add with { IsInRange = true }, instruction.Operands)
            : instruction;

    private static Key? OnlyOther(Key[] keys) => keys switch
    {
        [{ Representation.Kind: RepresentationKind.Bool } key] => Key.Of(Immediate.Of(key.Number == 0)),
        [{ Constructor.Data.Constructors: [var first, var second] } key] => Key.Of(key.Constructor == first ? second : first),
        _ => null,
    };

    internal readonly struct ArmScope(ScopedMap<Operand, Key>.Scope keys, ScopedMap<Operand, Operand>.Scope bounds) : IDisposable
    {
        public void Dispose()
        {
            keys.Dispose();
            bounds.Dispose();
        }
    }
}
