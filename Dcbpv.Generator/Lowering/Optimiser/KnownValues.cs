namespace Dcbpv.Generator.Lowering;

/// <summary>What the simplifier knows of variables: how they were built, and which arms it is inside.</summary>
internal sealed class KnownValues
{
    private readonly Dictionary<Operand, Instruction> definitions = [];
    private readonly ScopedMap<Operand, Key> matched = new();

    public void Define(Operand variable, Instruction value)
    {
        if (value.Op is Op.Construct or Op.Tuple or Op.Closure or Op.Partial)
        {
            definitions[variable] = value;
        }
    }

    public Instruction? DefinitionOf(Operand operand) => definitions.TryGetValue(operand, out var definition) ? definition : null;

    /// <summary>Where a thunk is needed, a partial value is the thunk inside it.</summary>
    public Instruction WithoutPartial(Instruction value) =>
        value.Op is Op.Copy && DefinitionOf(value.Operands[0]) is { Op: Op.Partial } partial ? Instruction.Copy(partial.Operands[0]) : value;

    public ScopedMap<Operand, Key>.Scope Assume(Operand scrutinee, Key[] keys, int arm)
    {
        var scope = matched.Open();
        if ((arm < keys.Length ? keys[arm] : OnlyOther(keys)) is { } key)
        {
            matched.Set(scrutinee, key);
        }

        return scope;
    }

    public int? ArmTaken(Operand scrutinee, Key[] keys)
    {
        var actual = scrutinee is Immediate value ? Key.Of(value)
            : DefinitionOf(scrutinee)?.Op is Op.Construct construct ? Key.Of(construct.Constructor)
            : matched[scrutinee];
        return actual is null ? null : Array.IndexOf(keys, actual) is >= 0 and var arm ? arm : keys.Length;
    }

    /// <summary>The operand that an instruction is known to give.</summary>
    public Operand? Fold(Instruction instruction) => (instruction.Op, instruction.Operands) switch
    {
        (Op.Operate operate, [Immediate only]) => OperatorRules.Fold(operate.Operator, only, only),
        (Op.Operate operate, [Immediate left, Immediate right]) => OperatorRules.Fold(operate.Operator, left, right),
        (Op.Item item, [var tuple]) when DefinitionOf(tuple) is { Op: Op.Tuple } built && item.Index < built.Operands.Length => built.Operands[item.Index],
        (Op.Field field, [var data]) when DefinitionOf(data) is { Op: Op.Construct made } built && made.Constructor == field.Constructor => built.Operands[field.Position],
        _ => null,
    };

    private static Key? OnlyOther(Key[] keys) => keys switch
    {
        [{ Representation.Kind: RepresentationKind.Bool } key] => Key.Of(Immediate.Of(key.Number == 0)),
        [{ Constructor.Data.Constructors: [var first, var second] } key] => Key.Of(key.Constructor == first ? second : first),
        _ => null,
    };
}
