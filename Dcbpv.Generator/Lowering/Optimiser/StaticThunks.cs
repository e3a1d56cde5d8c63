namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Finds the parameters worth specialising on: thunks that get forced, and that recursion only ever passes on unchanged,
/// so that one copy of the procedure serves the whole recursion.
/// </summary>
internal sealed class StaticThunks
{
    private readonly HashSet<(Procedure, int)> forced = [];
    private readonly HashSet<(Procedure, int)> varying = [];

    public StaticThunks(CallGraph graph)
    {
        foreach (var component in graph.Components.Where(component => component.Any(TakesThunk)))
        {
            int before;
            do
            {
                before = forced.Count + varying.Count;
                Array.ForEach(component, procedure => procedure.Body?.Visit((instruction, _) => Note(procedure, instruction, graph)));
            }
            while (forced.Count + varying.Count > before && graph.IsOnCycle(component[0]));
        }
    }

    public bool Contains(Procedure procedure, int parameter) => forced.Contains((procedure, parameter)) && !varying.Contains((procedure, parameter));

    private static bool TakesThunk(Procedure procedure) => procedure.Parameters.Any(parameter => parameter.Representation == Representation.Thunk);

    private void Note(Procedure caller, Instruction instruction, CallGraph graph)
    {
        if (instruction.Op is Op.Force)
        {
            forced.Add((caller, Array.IndexOf(caller.Parameters, instruction.Operands[0])));
        }

        for (var i = 0; instruction.Op is Op.Invoke invoke && invoke.Leading + i < instruction.Operands.Length; i++)
        {
            var source = Array.IndexOf(caller.Parameters, instruction.Operands[invoke.Leading + i]);
            if (forced.Contains((invoke.Target, i)))
            {
                forced.Add((caller, source));
            }

            if (graph.AreTogether(caller, invoke.Target) && (source < 0 || varying.Contains((caller, source))))
            {
                varying.Add((invoke.Target, i));
            }
        }
    }
}
