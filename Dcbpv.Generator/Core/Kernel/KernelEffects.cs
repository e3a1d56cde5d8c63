namespace Dcbpv.Generator.Core;

/// <summary>The kernel's rules for effects (<c>fig:effects</c>), for handlers, and for what dCBPV+ adds.</summary>
internal sealed class KernelEffects(Kernel kernel)
{
    private Evaluator Evaluator => kernel.Evaluator;

    /// <summary>The type of a computation that records it.</summary>
    public Value Infer(Term term, Value row)
    {
        using var _ = kernel.Scope();
        switch (term)
        {
            case Term.Perform { Operation: var operation } perform:
                var env = kernel.Values.Arguments(operation.Effect.Parameters, perform.EffectArguments, Env.Empty, areErased: true);
                Contained(Evaluator.Eval(new Term.Row([new EffectUse(operation.Effect, perform.EffectArguments)], null)), row);
                return new Value.F(Evaluator.Eval(operation.Result, kernel.Values.Arguments(operation.Parameters, perform.Arguments, env)));
            case Term.Mu mu:
                var (type, selfRow) = Opened(Evaluator.TypeOf(kernel.Declare(mu.Self, null)));
                Permitted(Builtins.Div, selfRow);
                Contained(selfRow, row);
                return Checked(mu.Body, type, selfRow);
            case Term.Mask mask:
                var inner = kernel.Values.Row(mask.InnerRow);
                Routed(mask.Routings, FlatRow.Of(Evaluator, inner), FlatRow.Of(Evaluator, row));
                return Checked(mask.Body, kernel.Values.ComputationType(mask.Type), inner);
            case Term.Handle handle:
                return Handle(handle, row);
            case Term.To { Motive: { } motive } to:
                return KleisliExtension(to, motive, row);
            case Term.Annotated { Coercion: { } coercion } coerce:
                return Coerce(coerce, coercion, row);
            case Term.Annotated annotated:
                return Checked(annotated.Body, kernel.Values.ComputationType(annotated.Type), row);
            default:
                throw kernel.Refusal($"{term.GetType().Name} cannot stand here");
        }
    }

    public void Contained(Value inner, Value outer) =>
        kernel.Demand(new RowEmbedding(Evaluator, kernel.Conversion).Embed(inner, outer) is { Missing: null, Routings.Length: 0 }, "a row is not contained in the surrounding one");

    public void Permitted(EffectDeclaration permission, Value row) => kernel.Demand(FlatRow.Of(Evaluator, row).Permits(permission), $"{permission.Name} is not allowed");

    /// <summary>A type may depend on a computation that cannot resume; on any other only under <c>Coerce</c>.</summary>
    public void MayDependOn(FlatRow effects, Value row)
    {
        if (!effects.CannotResume)
        {
            Permitted(Builtins.Coerce, row);
        }
    }

    private Value KleisliExtension(Term.To to, Motive motive, Value row)
    {
        kernel.Demand(kernel.IsPlus, "a dependent sequencing needs dCBPV+");
        Value thunkType;
        using (kernel.Scope())
        {
            thunkType = Evaluator.TypeOf(kernel.Declare(motive.Thunk, null));
            kernel.Values.ComputationType(motive.Type);
        }

        var (first, firstRow) = Opened(thunkType);
        Contained(firstRow, row);
        MayDependOn(FlatRow.Of(Evaluator, firstRow), row);
        kernel.Computations.Check(to.First, first, firstRow);
        var variable = kernel.Declare(to.Variable, null);
        kernel.Refinement.AssumePromise(to.First, variable);
        kernel.Demand(kernel.Conversion.Equal(first, new Value.F(Evaluator.TypeOf(variable))), "a sequencing binds a variable of another type");
        kernel.Computations.Check(to.Rest, Evaluator.Eval(motive.Type, Env.Empty.With(motive.Thunk, kernel.Refinement.HasReturned(to.First, motive, to.Variable))), row);
        return Evaluator.Eval(motive.Type, Env.Empty.With(motive.Thunk, Evaluator.Eval(new Term.Thunk(to.First, motive.Thunk.Type))));
    }

    private Value Coerce(Term.Annotated coerce, Coercion coercion, Value row)
    {
        kernel.Demand(kernel.IsPlus, "a coercion needs dCBPV+");
        Permitted(Builtins.Coerce, row);
        var (from, to) = (Checked(coerce.Body, kernel.Values.ComputationType(coercion.From), row), kernel.Values.ComputationType(coerce.Type));
        var answers = Array.ConvertAll(coercion.Answers, answer => (Value: Evaluator.Eval(answer), Type: kernel.Values.Infer(answer, isErased: true)));
        var coercibility = new Coercibility(Evaluator, kernel.Conversion, type => answers.Where(answer => kernel.Subtyping.Fits(answer.Type, type)).Select(answer => answer.Value));
        kernel.Demand(coercibility.Coerces(from, to), "a coercion does not follow the machine");
        return to;
    }

    /// <summary>A handler's own row is that of its resumptions, which may be smaller than the row that it has been put into.</summary>
    private Value Handle(Term.Handle handle, Value outer)
    {
        var handler = handle.Handler;
        var type = kernel.Values.ComputationType(handler.Type);
        var row = handler.Clauses.Length == 0 ? outer : ThunkTypes.RowOf(Evaluator, kernel.As<Value.U>(Evaluator.Eval(handler.Clauses[0].Resume.Type))).ToValue();
        Contained(row, outer);
        var handled = (Value.Row)kernel.Values.Row(new Term.Row(handler.Effects, null));
        kernel.Demand(handler.Effects.SelectMany(use => use.Effect.Operations).OrderBy(Key).SequenceEqual(handler.Clauses.Select(clause => clause.Operation).OrderBy(Key)), "a handler lacks a clause");
        kernel.Demand(handler.Effects.All(use => !use.Effect.IsPermission), "an effect cannot be handled here");
        foreach (var use in handler.Effects.Where(use => use.Effect.IsRecursive && !FlatRow.Of(Evaluator, row).Permits(Builtins.Div)))
        {
            kernel.Report(new Finding.Knot(kernel.At ?? default, use.Effect));
        }


        kernel.Computations.Check(handle.Body, new Value.F(kernel.Values.Type(handler.Result.Type)), handled with { Rest = row });
        kernel.Values.Arguments(handler.State, handle.InitialState, Env.Empty);
        kernel.Declare(handler.State);
        foreach (var (operation, parameters, resume, body) in handler.Clauses)
        {
            using var _ = kernel.Scope();
            var env = Env.Empty.With(operation.Effect.Parameters, handled.Entries.First(entry => entry.Effect == operation.Effect).Arguments);
            kernel.Demand(parameters.Length == operation.Parameters.Length, "a clause has the wrong number of parameters");
            foreach (var (declared, bound) in operation.Parameters.Zip(parameters, (declared, bound) => (declared, bound)))
            {
                var variable = kernel.Declare(bound, null);
                kernel.Demand(bound.IsErased || !declared.IsErased, "an erased parameter is bound for run time");
                kernel.Fits(Evaluator.Eval(declared.Type, env), Evaluator.TypeOf(variable));
                env = env.With(declared, variable);
            }

            var answer = new Binder(Binder.Unnamed, Evaluator.Quote(Evaluator.Eval(operation.Result, env)));
            kernel.Fits(Evaluator.Eval(TermFactory.ThunkType([answer, .. handler.State], handler.Type, Evaluator.Quote(row))), Evaluator.TypeOf(kernel.Declare(resume, null)));
            kernel.Computations.Check(body, type, row);
        }

        kernel.Bind(handler.Result);
        return Checked(handler.OnReturn, type, row);

        (int, int) Key(Operation operation) => (Array.FindIndex(handler.Effects, use => use.Effect == operation.Effect), operation.Index);
    }

    /// <summary>Each inner occurrence reaches an outer one with the same arguments, and those of a variable stay its own.</summary>
    private void Routed(Routing[] routings, FlatRow inner, FlatRow outer)
    {
        kernel.Demand(inner.Rest is null || (outer.Rest is not null && kernel.Conversion.Equal(inner.Rest, outer.Rest)), "a mask loses a row variable");
        foreach (var effect in inner.Effects().Concat(outer.Effects()).Concat(routings.Select(routing => routing.Effect)).Distinct())
        {
            var routing = Array.Find(routings, candidate => candidate.Effect == effect) ?? new Routing(effect, [], 0);
            var (from, to) = (inner.Occurrences(effect), outer.Occurrences(effect));
            kernel.Demand(
                from.Select((entry, i) => routing.Route(i) < to.Count && kernel.Conversion.Equal(entry.Arguments, to[routing.Route(i)].Arguments)).All(reaches => reaches)
                && (inner.Rest is null || effect.IsPermission || (routing.Targets.Length <= from.Count && routing.Shift == to.Count - from.Count)),
                $"a mask misroutes {effect.Name}");
        }
    }

    private (Value Type, Value Row) Opened(Value thunkType) =>
        ThunkTypes.Hoist(Evaluator, kernel.As<Value.U>(thunkType).Body) is { Row: { } row } body ? (body.Type, row) : throw kernel.Refusal("a row depends on a parameter");

    private Value Checked(Term term, Value type, Value row)
    {
        kernel.Computations.Check(term, type, row);
        return type;
    }
}
