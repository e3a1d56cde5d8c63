using System.Globalization;
using System.Text;

namespace Dcbpv.Generator.Lowering;

/// <summary>Prints the lowered form, for tests and for anyone who works on a pass.</summary>
internal sealed class FormPrinter
{
    private readonly StringBuilder text = new();
    private readonly Dictionary<Procedure, int> procedures = [];
    private readonly Dictionary<Local, int> variables = [];

    /// <summary>Prints the procedures and all that they reach.</summary>
    public static string Print(IEnumerable<Procedure> roots)
    {
        var printer = new FormPrinter();
        foreach (var procedure in CallGraph.OfMentions(roots).Procedures)
        {
            printer.Print(procedure);
        }

        return printer.text.ToString();
    }

    private static int Number<T>(Dictionary<T, int> numbers, T item)
        where T : notnull => numbers.TryGetValue(item, out var number) ? number : numbers[item] = numbers.Count;

    private static string Show(Key key) => key.Constructor?.Name ?? Show(key.Representation, key.Number, key.Text);

    private static string Show(Representation representation, long number, string? text) => representation.Kind switch
    {
        RepresentationKind.Number => number.ToString(CultureInfo.InvariantCulture),
        RepresentationKind.Bool => number == 0 ? "false" : "true",
        RepresentationKind.Text => $"\"{text}\"",
        _ => "erased",
    };

    private void Print(Procedure procedure)
    {
        variables.Clear();
        Line(0, $"{Show(procedure)}({string.Join(", ", procedure.Parameters.Select(Declare))}): {procedure.Result}");
        if (procedure.Body is { } body)
        {
            Print(body, 1);
        }
    }

    private void Print(Block block, int depth)
    {
        foreach (var (variable, value) in block.Assignments)
        {
            Print(Declare(variable) + " = ", value, depth);
        }

        Print("", block.Result, depth);
    }

    private void Print(string prefix, Instruction instruction, int depth)
    {
        Line(depth, $"{prefix}{Show(instruction.Op)}({string.Join(", ", instruction.Operands.Select(Show))})");
        for (var i = 0; instruction.Op is Op.Branch branch && i < instruction.Arms.Length; i++)
        {
            Line(depth + 1, (i < branch.Keys.Length ? Show(branch.Keys[i]) : "else") + ":");
            Print(instruction.Arms[i], depth + 2);
        }
    }

    private string Show(Op op) => op switch
    {
        Op.Operate operate => operate.Operator.ToString(),
        Op.Construct construct => $"Construct {construct.Constructor}",
        Op.Field field => $"Field {field.Constructor}.{field.Place.Binder}",
        Op.Item item => $"Item {item.Index}",
        Op.Perform perform => $"Perform {perform.Operation}",
        Op.Unwind unwind => unwind.Captures ? "Capture" : "Abort",
        Op.Masked masked => $"Masked {string.Join(" ", masked.Routings.Select(routing => routing.Effect))} {Show(masked.Target)}",
        _ => string.Join(" ", [op.GetType().Name, .. op.Mentions.Select(Show)]),
    };

    private string Show(Procedure procedure) => procedure.Declaration is null ? $"{procedure.Name}#{Number(procedures, procedure)}" : procedure.Name;

    private string Show(Operand operand) => operand switch
    {
        Immediate value => Show(value.Representation, value.Number, value.Text),
        Shared data => $"shared({string.Join(", ", data.Value.Operands.Select(Show))})",
        _ => $"{((Local)operand).Name}%{Number(variables, (Local)operand)}",
    };

    private string Declare(Local variable) => $"{Show(variable)}: {variable.Representation}";

    private void Line(int depth, string line) => text.Append(' ', 2 * depth).Append(line).Append('\n');
}
