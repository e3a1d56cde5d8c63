namespace Dcbpv.Generator.Lowering;

/// <summary>Makes every thunk pop no more arguments than a delegate of the runtime takes; one that needs more returns a partial value.</summary>
internal static class Currying
{
    public const int MostArguments = 4;

    public static void Run(IEnumerable<Procedure> entries)
    {
        foreach (var procedure in CallGraph.OfMentions(entries).Procedures)
        {
            if (procedure.Body is { } body && body.Any(PopsTooMany))
            {
                procedure.Body = body.Map(Curry);
            }
        }
    }

    private static bool PopsTooMany(Instruction instruction) =>
        instruction.Op is Op.Closure closure && closure.Target.Parameters.Length - instruction.Operands.Length > MostArguments;

    private static Instruction Curry(Instruction instruction)
    {
        if (instruction.Op is not Op.Closure closure || !PopsTooMany(instruction))
        {
            return instruction;
        }

        Local[] known = [.. closure.Target.Parameters.Take(instruction.Operands.Length + MostArguments)];
        var builder = new BlockBuilder();
        var first = new Procedure(closure.Target.Name, known, Representation.Uniform)
        {
            Body = builder.Block(() => new Instruction(new Op.Partial(), builder.Bind(Curry(new Instruction(closure, [.. known]))))),
        };
        return instruction.With(new Op.Closure(first), instruction.Operands);
    }
}
