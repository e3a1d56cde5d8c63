using Dcbpv.Generator.Core;
using Dcbpv.Generator.Elaboration;

namespace Dcbpv.Generator.Lowering;

/// <summary>From core terms to the form that is written as C#: erased, first-order, with explicit handlers.</summary>
internal static class Pipeline
{
    /// <summary>Gives the procedures that are called from outside, from which all others are reached.</summary>
    public static Procedure[] Lower(CheckedModule module, Demand demand, Layouts layouts, bool optimise, CancellationToken token)
    {
        var entries = new ModuleTranslator(module, demand, layouts, readsImports: optimise, token).Translate();
        foreach (var procedure in CallGraph.OfMentions(entries).Procedures)
        {
            procedure.Body = procedure.Body is { } body ? DeadCode.Remove(body) : null;
        }

        Splitter.Run(entries);
        var optimiser = optimise ? new Optimiser(entries, layouts, token) : null;
        optimiser?.Run();
        foreach (var imported in CallGraph.OfMentions(entries).Procedures.Where(procedure => procedure.IsImported))
        {
            imported.Body = null;
        }

        if (ClausePlacement.Run(entries, layouts))
        {
            optimiser?.Simplify();
        }

        if (optimise)
        {
            var graph = CallGraph.OfMentions(entries);
            SharedData.Run(graph, layouts);
            Sinking.Run(graph);
            ConstructorLoops.Run(graph, layouts);
        }

        Currying.Run(entries);
        return entries;
    }
}
