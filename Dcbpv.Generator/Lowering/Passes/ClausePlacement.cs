namespace Dcbpv.Generator.Lowering;

/// <summary>
/// Rewrites a clause to run at the place of its operation, path by path. A path that ends in its only <c>resume</c> continues there;
/// one that never resumes aborts to the handler; any other captures the resumption at the point where it first needs it.
/// </summary>
internal sealed class ClausePlacement(HandlerCode handler, Procedure clause)
{
    private readonly Local resume = clause.Parameters[^1];

    /// <summary>Places the clauses of all handlers, and says whether there were any.</summary>
    public static bool Run(IEnumerable<Procedure> entries, Layouts layouts)
    {
        var handlers = new List<HandlerCode>();
        foreach (var procedure in CallGraph.OfMentions(entries).Procedures)
        {
            procedure.Body?.Visit((instruction, _) => handlers.AddRange(instruction.Op is Op.Handle handle ? [handle.Handler] : []));
        }

        foreach (var handler in handlers.Distinct())
        {
            handler.Clauses = [.. handler.Clauses.Select(clause => clause with { Code = new ClausePlacement(handler, clause.Code).Place(layouts.ConventionOf(clause.Operation)) })];
        }

        return handlers.Count > 0;
    }

    private Procedure Place(Convention convention) =>
        new(clause.Name, [.. clause.Parameters.Take(clause.Parameters.Length - 1)], convention.Result) { Body = clause.Body is { } body ? Place(body) : null, IsPlacedClause = true };

    private Block Place(Block block)
    {
        var needed = Array.FindIndex(block.Assignments, assignment => assignment.Value.Reads(resume));
        if (needed >= 0)
        {
            return Capture(block.From(needed)).After(block.Assignments.Take(needed));
        }

        var result = block.Result;
        if (!result.Reads(resume))
        {
            return result.Op is Op.Unreachable && block.Assignments.Length == 0 ? block : Unwind(Procedure.Lift(clause.Name, block, []), captures: false);
        }

        var placed = result.Op is Op.Branch ? new Block(result.WithArms(result.Arms.Select(Place)))
            : ResumesLast(result) ? new Block(result.With(new Op.Continue(), [.. result.Operands.Skip(1)]))
            : Capture(new Block(result));
        return placed.After(block.Assignments);
    }

    private bool ResumesLast(Instruction result) =>
        result.Op is Op.Force && result.Operands.Length == handler.State.Length + 2 && Array.LastIndexOf(result.Operands, resume) == 0;

    private Block Capture(Block rest)
    {
        var captured = new Local("captured", Representation.Uniform);
        Local[] popped = [new Local("result", Representation.Uniform), .. handler.State.Select(variable => variable.Fresh())];
        var resumption = Procedure.Lift("resume", new Block(new Instruction(new Op.Resume(handler), [captured, .. popped])), popped);
        return Unwind(Procedure.Lift(clause.Name, rest.After([new Assignment(resume, resumption.Closure())]), [captured]), captures: true);
    }

    private Block Unwind(Lifted rest, bool captures)
    {
        var thunk = new Local(null, Representation.Thunk);
        return new Block([new Assignment(thunk, rest.Closure())], new Instruction(new Op.Unwind(captures, handler.Bound), thunk));
    }
}
