using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>A placed clause with the handler that it belongs to.</summary>
internal sealed record ClauseSite(HandlerCode Handler, ClauseCode Clause);

/// <summary>What the statements of a procedure, and of the parts of its resumable copy, need to know of it.</summary>
internal sealed record Source(ResumptionPoints Points, ClauseSite? Site);

/// <summary>Writes one C# method: its header, its depth check, and the loop that its tail calls make.</summary>
internal sealed class MethodWriter(ClassWriter module)
{
    private readonly Dictionary<Procedure, (string[] Parameters, string Jump)> loop = [];

    public LocalNames Names { get; } = new();

    private CodeWriter Writer => module.Writer;

    /// <summary>The variables to set and the statement that jumps, if this method holds the code of the callee.</summary>
    public (string[] Parameters, string Jump)? JumpTo(Procedure callee) => loop.TryGetValue(callee, out var jump) ? jump : null;

    public void WriteProcedure(Procedure procedure, string name)
    {
        var (plan, handlers) = (module.Plan, module.Plan.TakesHandlers(procedure) ? "h" : "null");
        string[] context = [.. plan.TakesMachine(procedure) ? ["Machine m"] : Array.Empty<string>(), .. handlers == "h" ? ["Handlers h"] : Array.Empty<string>()];
        using var method = Header($"{(procedure.Declaration is null ? "private" : "internal")} static", procedure.Result, name, context, procedure.Parameters);
        CheckDepth(procedure, procedure.Parameters, arguments => module.Call(procedure, "h", arguments));
        switch (plan.LoopOf(procedure))
        {
            case []:
                Poll(module.Cancellation.PollsOnEntry(procedure));
                Body(procedure, procedure, module.SourceOf(procedure), handlers);
                break;
            case [_]:
                loop[procedure] = (NamesOf(procedure.Parameters), "continue;");
                using (Writer.Block("while (true)"))
                {
                    Poll(module.Cancellation.PollsInLoop(procedure));
                    Body(procedure, procedure, module.SourceOf(procedure), handlers);
                }

                break;
            case var members:
                WriteSections(members, handlers);
                break;
        }
    }

    /// <summary>Writes a part of a resumable copy. That of a clause finds its handler again, since a copy of it may have taken its place.</summary>
    public void WritePart(Procedure part, string name, Source source)
    {
        using var method = Header("private static", part.Result, name, ["Machine m", "Handlers h"], part.Parameters);
        if (source.Site is { } site)
        {
            var handler = module.Handlers.ClassOf(site.Handler);
            Writer.Line($"{handler} self = ({handler})h.Find<{module.Spelling.Name(site.Clause.Operation.Effect)}>();");
        }

        Body(part, part, source, source.Site is null ? "h" : "self.Outer");
    }

    public void WriteClause(ClauseSite site)
    {
        var (operation, code) = site.Clause;
        var stored = site.Handler.Captures.Length + site.Handler.State.Length;
        var convention = module.Layouts.ConventionOf(operation);

        // The clause may know more of a type than the effect does.
        Local[] arguments = [.. convention.Parameters.Select(place => new Local(null, place.Representation))];
        using var method = Header("", code.Result, $"{module.Spelling.Name(operation.Effect)}.{Spelling.Member(operation)}", ["Machine m"], arguments);
        CheckDepth(code, arguments, retried => module.Perform(operation, "h", retried));
        Writer.Line($"{module.Handlers.ClassOf(site.Handler)} self = this;");
        var reads = code.Body?.CountReads() ?? [];
        foreach (var (parameter, i) in code.Parameters.Select((parameter, i) => (parameter, i)).Where(each => reads.ContainsKey(each.parameter)))
        {
            var value = i < stored
                ? "self." + HandlerWriter.Field(site.Handler, i)
                : module.Spelling.Convert(Names[arguments[i - stored]], arguments[i - stored].Representation, parameter.Representation);
            Writer.Line($"{Declaration(parameter)} = {value};");
        }

        Body(code, code, new Source(new ResumptionPoints(code, module.Plan), site), "self.Outer");
    }

    public string Declaration(Local variable) => $"{module.Spelling.Type(variable.Representation)} {Names.Declare(variable)}";

    private CodeWriter.Braces Header(string modifiers, Representation result, string name, string[] context, Local[] parameters)
    {
        module.Lines.Hide();
        Writer.Line();
        return Writer.Block($"{modifiers} {module.Spelling.Type(result)} {name}({string.Join(", ", [.. context, .. parameters.Select(Declaration)])})".TrimStart());
    }

    private string[] NamesOf(Local[] variables) => [.. variables.Select(variable => Names[variable])];

    private void CheckDepth(Procedure procedure, Local[] parameters, Func<string[], string> call)
    {
        if (module.Plan.ChecksDepth(procedure))
        {
            Writer.Line($"if (m.IsDeep) {{ {module.Frames.Retry(procedure, parameters, Names, call)} return default; }}");
        }
    }

    private void Poll(bool isDue)
    {
        if (isDue)
        {
            module.Lines.Hide();
            Writer.Line("Cancellation.Poll();");
        }
    }

    private void WriteSections(Procedure[] members, string handlers)
    {
        var labels = members.ToDictionary(member => member, member => Names.Fresh(member.Name));
        foreach (var member in members)
        {
            foreach (var parameter in member == members[0] ? [] : member.Parameters)
            {
                Writer.Line($"{Declaration(parameter)} = default;");
            }

            loop[member] = (NamesOf(member.Parameters), $"goto {labels[member]};");
        }

        foreach (var member in members)
        {
            // Procedures that were lifted from one another share variables.
            for (var i = 0; i < member.Parameters.Length; i++)
            {
                Names.Restore(member.Parameters[i], loop[member].Parameters[i]);
            }

            using var section = Writer.Block(labels[member] + ":");
            Poll(module.Cancellation.PollsInLoop(member));
            Body(member, members[0], module.SourceOf(member), handlers);
        }
    }

    private void Body(Procedure procedure, Procedure host, Source source, string handlers)
    {
        var body = procedure.Body ?? throw new InvalidOperationException($"{procedure.Name} has no code here.");
        new StatementWriter(module, this, source, new Folding(body), handlers, host.Result).Write(body, null);
    }
}
