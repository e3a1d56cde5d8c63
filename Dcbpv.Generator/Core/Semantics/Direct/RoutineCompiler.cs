namespace Dcbpv.Generator.Core;

/// <summary>
/// Turns the first-order part of a body into delegates that compute what <see cref="Evaluator.EvalEagerly(Term, Env)"/> does.
/// Types, thunks, handlers and the rest are handed back to the evaluator and the machine.
/// </summary>
internal sealed class RoutineCompiler(Evaluator evaluator, DirectRunner runner, Routine routine)
{
    /// <summary>Charging for data keeps the memory that a budget of steps can fill under a gigabyte.</summary>
    private const int StepsPerConstruct = 2;

    private readonly Budget budget = evaluator.Budget;

    public Code Compile()
    {
        var scope = new SlotScope(new Binder(Binder.Unnamed, new Term.Error()), null);
        var parameters = routine.Definition.Signature.Parameters;
        for (var i = 0; i < parameters.Length; i++)
        {
            scope = new SlotScope(parameters[i], scope) { Index = i };
        }

        return Computation(routine.Definition.Body, scope, isTail: true);
    }

    private static Value[]? All(Input[] parts, Slot[] slots)
    {
        var values = parts.Length == 0 ? [] : new Value[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            if (parts[i].From(slots) is not { } value)
            {
                return null;
            }

            values[i] = value;
        }

        return values;
    }

    private Code Computation(Term term, SlotScope scope, bool isTail)
    {
        budget.Spend(1);
        return term switch
        {
            Term.At t => Computation(t.Body, scope, isTail),
            Term.Annotated t => Computation(t.Body, scope, isTail),
            Term.Return t => Eager(t.Value, scope),
            Term.Let t => Bind(Eager(t.Value, scope), t.Variable, t.Body, scope, isTail),
            Term.To t => Bind(Computation(t.First, scope, isTail: false), t.Variable, t.Rest, scope, isTail),
            Term.Match t => Match(t, scope, isTail),
            _ => Call(term, scope, isTail) ?? OnMachine(term, scope),
        };
    }

    private Code Bind(Code first, Binder variable, Term body, SlotScope scope, bool isTail)
    {
        var inner = new SlotScope(variable, scope);
        var rest = Computation(body, inner, isTail);
        var index = IndexOf(inner);
        return slots =>
        {
            budget.Step();
            if (first(slots) is not { } value)
            {
                return null;
            }

            slots[index].Value = value;
            return rest(slots);
        };
    }

    private Code Match(Term.Match match, SlotScope scope, bool isTail)
    {
        var scrutinee = InputOf(match.Scrutinee, scope, Eager);
        var arms = new SlotArms(Array.ConvertAll(match.Arms, arm =>
        {
            var inner = arm.Pattern.Binders().Aggregate(scope, (outer, binder) => new SlotScope(binder, outer));
            var body = Computation(arm.Body, inner, isTail);
            return new SlotArm(new SlotPattern(evaluator, arm.Pattern, inner), body);
        }));
        return slots =>
        {
            budget.Step();
            return scrutinee.From(slots) is { } value ? arms.Choose(value, slots)?.Invoke(slots) : null;
        };
    }

    /// <summary>A definition at exactly its parameters.</summary>
    private Code? Call(Term term, SlotScope scope, bool isTail)
    {
        var applications = new Stack<Term.Apply>();
        for (; term.Unlocated() is Term.Apply apply; term = apply.Function)
        {
            applications.Push(apply);
        }

        if (term.Unlocated() is not Term.Force { Value: Term.Global { Definition: var definition } } || definition.Signature.Parameters.Length != applications.Count)
        {
            return null;
        }

        Input[] arguments = [.. applications.Select(apply => InputOf(apply.Argument, scope, apply.Plicity == Plicity.Explicit ? Eager : Lazy))];
        var callee = runner.RoutineOf(definition);
        return slots =>
        {
            if (callee.Body is null && !runner.Prepare(callee))
            {
                return null;
            }

            var passed = callee.Rent();
            for (var i = 0; i < arguments.Length; i++)
            {
                if (arguments[i].From(slots) is not { } argument)
                {
                    return null;
                }

                passed[i].Value = argument;
            }

            return isTail ? runner.TailCall(callee, passed) : runner.Call(callee, passed);
        };
    }

    private Code OnMachine(Term term, SlotScope scope)
    {
        var capture = Capture(term, scope);
        return slots => evaluator.Machine.Normalise(new(new Head.Code(term, capture(slots)), null)) is { Head: Head.Return returned, Stack: null } ? returned.Result : null;
    }

    private Code Eager(Term term, SlotScope scope)
    {
        budget.Spend(1);
        switch (term)
        {
            case Term.Run run:
                return Computation(run.Computation, scope, isTail: false);
            case Term.Operate { Operator: Operator.And or Operator.Or } connective:
                var (condition, otherwise) = (Eager(connective.Operands[0], scope), Eager(connective.Operands[1], scope));
                var goesOn = connective.Operator == Operator.And;
                return slots => condition(slots) is { } value && evaluator.Force(value).AsBool() is { } truth ? (truth == goesOn ? otherwise(slots) : Value.Of(truth)) : null;
            case Term.Operate operate:
                return Operate(operate.Operator, Array.ConvertAll(operate.Operands, operand => InputOf(operand, scope, Eager)));
            case Term.Tuple tuple:
                var (items, capture) = (Array.ConvertAll(tuple.Items, item => InputOf(item, scope, Eager)), Capture(tuple.Type, scope));
                return slots => All(items, slots) is { } values ? Charged(new Value.Tuple(values, new Closure(tuple.Type, capture(slots)))) : null;
            case Term.Construct construct:
                return Construct(construct, scope);
            default:
                return Lazy(term, scope);
        }
    }

    private Code Operate(Operator @operator, Input[] operands)
    {
        var operators = evaluator.Operators;
        if (operands is not [var first, var second])
        {
            return slots => All(operands, slots) is { } values ? operators.Reduce(@operator, values) : null;
        }

        return slots =>
        {
            budget.Step();
            return first.From(slots) is not { } left || second.From(slots) is not { } right ? null
                : (left is Value.Number l && right is Value.Number r ? operators.OnLiterals(@operator, l.Amount, r.Amount) : null) ?? operators.Reduce(@operator, [left, right]);
        };
    }

    private Code Construct(Term.Construct construct, SlotScope scope)
    {
        var constructor = construct.Constructor;
        var parameters = Array.ConvertAll(construct.Parameters, parameter => InputOf(parameter, scope, Lazy));
        var shared = construct.Parameters.Any(parameter => Reads(parameter, scope).Length > 0) ? null : evaluator.Eval(construct.Parameters, Env.Empty);
        Input[] fields = [.. construct.Arguments.Select((argument, i) => InputOf(argument, scope, constructor.Fields[i].IsErased ? Lazy : Eager))];
        return slots => All(fields, slots) is { } values && (shared ?? All(parameters, slots)) is { } types ? Charged(new Value.Construct(constructor, types, values)) : null;
    }

    private Input InputOf(Term term, SlotScope scope, Func<Term, SlotScope, Code> compile) =>
        term is Term.Var variable && scope.Find(variable.Binder) is { } bound ? new(null, IndexOf(bound)) : new(compile(term, scope), 0);

    private Code Lazy(Term term, SlotScope scope)
    {
        if (term is Term.Var variable && scope.Find(variable.Binder) is { } bound)
        {
            var index = IndexOf(bound);
            return slots => slots[index].Value;
        }

        if (Reads(term, scope).Length == 0)
        {
            var constant = evaluator.Eval(term);
            return _ => constant;
        }

        var capture = Capture(term, scope);
        return slots => evaluator.Eval(term, capture(slots));
    }

    private Func<Slot[], Env> Capture(Term term, SlotScope scope)
    {
        var reads = Reads(term, scope);
        return slots =>
        {
            var env = Env.Empty;
            foreach (var (binder, index) in reads)
            {
                env = env.With(binder, slots[index].Value);
            }

            return env;
        };
    }

    private (Binder Binder, int Index)[] Reads(Term term, SlotScope scope)
    {
        var reads = new List<(Binder, int)>();
        Subterms.ForEach(term, part =>
        {
            if (part is Term.Var variable && scope.Find(variable.Binder) is { } bound)
            {
                reads.Add((variable.Binder, IndexOf(bound)));
            }
        });
        return [.. reads.Distinct()];
    }

    private Value Charged(Value value)
    {
        budget.Charge(StepsPerConstruct);
        return value;
    }

    private int IndexOf(SlotScope variable) => variable.Index ??= routine.SlotCount++;
}
