using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Lifts the body and the clauses of a <c>handle</c>, and the body of a <c>mask</c>, into procedures.</summary>
internal sealed class HandlerTranslator(TermTranslator terms)
{
    public Instruction Translate(Term.Handle term)
    {
        var handler = term.Handler;
        Operand[] initial = [.. term.InitialState.Select(terms.Value)];
        EffectDeclaration[] effects = [.. handler.Effects.Select(use => use.Effect)];
        var body = Procedure.Lift(terms.Name, terms.Within(terms.Ambient.Union(EffectSet.Of(effects)), () => terms.Block(term.Body, [])), []);

        using var scope = terms.Scope.Open();
        Local[] state = [.. handler.State.Select(terms.Declare)];
        (Local[] Parameters, Block Body)[] parts =
        [
            ([terms.Declare(handler.Result), .. state], terms.Block(handler.OnReturn, [])),
            .. handler.Clauses.Select(clause => Translate(clause, state)),
        ];
        Local[] captures = [.. parts.SelectMany(part => part.Body.FreeVariables(part.Parameters)).Distinct()];
        var result = terms.Layouts.OfResult(handler.Type);
        Procedure Part(string name, int index) => new(name, [.. captures, .. parts[index].Parameters], result) { Body = parts[index].Body };

        var code = new HandlerCode
        {
            Effects = effects,
            Captures = captures,
            State = state,
            OnReturn = Part(terms.Name, 0),
            Clauses = [.. handler.Clauses.Select((clause, i) => new ClauseCode(clause.Operation, Part(clause.Operation.Name, i + 1)))],
            Result = result,
            Bound = terms.Ambient,
        };
        return new Instruction(new Op.Handle(code, body.Procedure), [.. captures, .. initial, .. body.Captures]);
    }

    public Instruction Translate(Term.Mask mask, Operand[] arguments)
    {
        var body = Procedure.Lift(terms.Name, terms.Block(mask.Body, arguments), []);
        var mayBePartial = body.Procedure.Result == Representation.Uniform && !terms.Layouts.Returns(mask.Type);
        return new Instruction(new Op.Masked(mask.Routings, body.Procedure, mayBePartial), [.. body.Captures]);
    }

    private (Local[] Parameters, Block Body) Translate(Clause clause, Local[] state)
    {
        var arguments = terms.Layouts.ConventionOf(clause.Operation).Parameters
            .Select(place => clause.Parameters[place.Index])
            .Select(terms.Declare);
        var resume = new Local(clause.Resume.Name, Representation.Thunk) { IsResumption = true };
        return ([.. state, .. arguments, terms.Declare(clause.Resume, resume)], terms.Block(clause.Body, []));
    }
}
