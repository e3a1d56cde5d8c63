using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Writes the instructions of one procedure that are C# expressions, each in the representation that its user needs.</summary>
/// <param name="module">The class being written.</param>
/// <param name="names">The variables of the method.</param>
/// <param name="folding">The temporaries to write in place.</param>
/// <param name="handlers">The expression for the handlers in force.</param>
internal sealed class ExpressionWriter(ClassWriter module, LocalNames names, Folding folding, string handlers)
{
    private readonly HashSet<string> bracketed = [];

    private Spelling Spelling => module.Spelling;

    public string Handlers { get; } = handlers;

    /// <summary>Drops the brackets around an expression that stands alone.</summary>
    public string Bare(string expression) => bracketed.Contains(expression) ? expression.Substring(1, expression.Length - 2) : expression;

    public string Operand(Operand operand, Representation needed) => operand switch
    {
        Local variable when folding.ValueOf(variable) is { } value => Write(value, needed),
        Local variable => Spelling.Convert(names[variable], variable.Representation, needed),
        Shared { Value.Operands: [] } fieldless => Write(fieldless.Value, needed),
        Shared data => Spelling.Convert(module.Helpers.Shared(data.Representation, Natural(data.Value)), data.Representation, needed),
        Immediate { Text: { } text } => Spelling.Convert(CSharpText.Literal(text), Representation.Text, needed),
        Immediate { Number: not 0 } value => Spelling.Convert(value == Immediate.True ? "true" : CSharpText.Literal(value.Number), value.Representation, needed),
        _ => needed == Representation.Bool ? "false" : Spelling.StandIn(needed),
    };

    public string[] Arguments(IEnumerable<Operand> operands, IEnumerable<Representation> needed) => [.. operands.Zip(needed, Operand).Select(Bare)];

    public string[] Arguments(IEnumerable<Operand> operands, IEnumerable<Local> parameters) => Arguments(operands, parameters.Select(parameter => parameter.Representation));

    public string Write(Instruction instruction, Representation needed) => instruction.Op switch
    {
        Op.Copy => Operand(instruction.Operands[0], needed),
        Op.Branch branch => Conditional(Test(instruction.Operands[0], branch.Keys[0]), Write(instruction.Arms[0].Result, needed), Write(instruction.Arms[1].Result, needed)),
        var op => Spelling.Convert(Natural(instruction), op.Yields ?? needed, needed),
    };

    /// <summary>The instruction in the representation that its operation yields.</summary>
    public string Natural(Instruction instruction)
    {
        var operands = instruction.Operands;
        return instruction.Op switch
        {
            Op.Operate operate => Operate(operate, operands),
            Op.Overflow => "Primitives.Overflow()",
            Op.Construct { Constructor: var constructor } =>
                module.Data.Construct(constructor, Arguments(operands, module.Layouts.FieldsOf(constructor).Select(field => field.Representation))),
            Op.Field field => module.Data.Field(field.Constructor, field.Place, Operand(operands[0], module.Layouts.Of(field.Constructor.Data))),
            Op.Fill fill => $"{module.Helpers.Fill(fill)}({string.Join(", ", Arguments(operands, [fill.Chain, module.Layouts.Of(fill.Hole.Constructor.Data), fill.Chain]))})",
            Op.IsStandIn => Bracket($"{Operand(operands[0], operands[0].Representation)} == null"),
            Op.Gather gather => $"{module.Helpers.Gather(gather.Step)}({string.Join(", ", Arguments(operands, [gather.Step == GatherStep.Begin ? Representation.Number : gather.Yields, Representation.Number, Representation.Uniform]))})",
            Op.Tuple => Spelling.Tuple(Slots(operands)),
            Op.Item item => Spelling.Item(Operand(operands[0], Representation.Tuple), item.Index),
            Op.Pack pack => $"({string.Join(", ", Arguments(operands, pack.Packed.Parts))})",
            Op.Unpack part => $"{Operand(operands[0], part.Packed)}.Item{part.Index + 1}",
            Op.Append => $"Slot.Append({Operand(operands[0], Representation.Tuple)}, {Operand(operands[1], Representation.Uniform)})",
            Op.Closure closure => $"{module.Helpers.Thunk(closure.Target, operands.Length)}({string.Join(", ", Arguments(operands, closure.Target.Parameters))})",
            Op.Partial => $"Slot.Partial({Operand(operands[0], Representation.Thunk)})",
            Op.Call call => module.Call(call.Target, Handlers, Arguments(operands, call.Target.Parameters)),
            Op.Extern call => $"{Facade.ExternEmitter.MethodOf(call.Definition)}({string.Join(", ", Arguments(operands, call.Convention.Parameters.Select(place => place.Representation)))})",
            Op.Force => Spelling.Force("m", Handlers, Operand(operands[0], Representation.Thunk), Slots(operands.Skip(1))),
            Op.Perform perform => module.Perform(perform.Operation, Handlers, Arguments(operands, perform.Convention.Parameters.Select(place => place.Representation))),
            Op.Resume resume => Resume(resume.Handler, operands),
            Op.IsKept kept => module.Helpers.Once(kept.Constant) + ".IsKept",
            Op.Keep keep => module.Helpers.Once(keep.Constant) + (operands.Length == 0 ? ".Value" : $".Keep({Slots(operands)[0]})"),
            var op => throw new InvalidOperationException($"{op.GetType().Name} is not an expression."),
        };
    }

    public string Test(Operand scrutinee, Key key)
    {
        var value = Operand(scrutinee, key.Representation);
        return key.Constructor is { } constructor ? Bracket(module.Data.Test(constructor, value))
            : key.Representation == Representation.Bool ? (key.Number == 0 ? Bracket("!" + value) : value)
            : Bracket($"{value} == {Label(key)}");
    }

    public static string Label(Key key) => key.Text is { } text ? CSharpText.Literal(text) : CSharpText.Digits(key.Number);

    private string Bracket(string expression)
    {
        var whole = $"({expression})";
        bracketed.Add(whole);
        return whole;
    }

    private string Conditional(string test, string whenTrue, string whenFalse) => Bracket(
        whenFalse == "false" ? $"{test} && {whenTrue}" : whenTrue == "true" ? $"{test} || {whenFalse}" : $"{test} ? {whenTrue} : {whenFalse}");

    private string[] Slots(IEnumerable<Operand> operands) => [.. operands.Select(operand => Operand(operand, Representation.Uniform))];

    private string Resume(HandlerCode handler, Operand[] operands)
    {
        string[] arguments = ["m", Handlers, Operand(operands[1], Representation.Uniform), .. Arguments(operands.Skip(2), handler.State)];
        return $"(({module.Handlers.ClassOf(handler)}){Operand(operands[0], Representation.Uniform)}.Reference).Resume({string.Join(", ", arguments)})";
    }

    private string Operate(Op.Operate operate, Operand[] operands)
    {
        var @operator = operate.Operator;
        var texts = operands.Select((operand, i) => Operand(operand, OperatorRules.Operand(@operator, i))).ToArray();
        if (@operator.IsIntrinsic())
        {
            return $"{(@operator >= Operator.DoubleAdd ? "Reals" : "Intrinsics")}.{@operator}({string.Join(", ", texts.Select(Bare))})";
        }

        var (a, b) = (texts[0], texts[^1]);
        a = OperatorRules.MayOverflow(@operator) && operands.All(operand => operand is Immediate) ? $"Primitives.Opaque({a})" : a;
        var isSafeDivisor = operands[^1] is Immediate { Number: not (0 or -1) };
        return @operator switch
        {
            Operator.Add when operate.IsInRange => Bracket($"{a} + {b}"),
            Operator.Subtract when operate.IsInRange => Bracket($"{a} - {b}"),
            Operator.Multiply when operate.IsInRange => Bracket($"{a} * {b}"),
            Operator.Add => $"checked({a} + {b})",
            Operator.Subtract => $"checked({a} - {b})",
            Operator.Multiply => $"checked({a} * {b})",
            Operator.Negate => $"checked(-{a})",
            Operator.Divide => isSafeDivisor ? Bracket($"{a} / {b}") : $"Primitives.Divide({a}, {b})",
            Operator.Remainder => isSafeDivisor ? Bracket($"{a} % {b}") : $"Primitives.Remainder({a}, {b})",
            Operator.Less => Bracket($"{a} < {b}"),
            Operator.LessOrEqual => Bracket($"{a} <= {b}"),
            Operator.Greater => Bracket($"{a} > {b}"),
            Operator.GreaterOrEqual => Bracket($"{a} >= {b}"),
            Operator.Equal or Operator.BoolEqual or Operator.TextEqual => Bracket($"{a} == {b}"),
            Operator.NotEqual => Bracket($"{a} != {b}"),
            Operator.Not => Bracket("!" + a),
            Operator.Concat => Bracket($"{a} + {b}"),
            Operator.ToText => $"Primitives.ToText({a})",
            _ => throw new InvalidOperationException($"{@operator} is lowered to a branch."),
        };
    }
}
