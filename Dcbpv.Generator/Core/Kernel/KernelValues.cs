namespace Dcbpv.Generator.Core;

/// <summary>The kernel's rules for types (<c>fig:depcbpvtypes</c>) and values (<c>fig:vcdepterms</c>). Every value shows its type.</summary>
internal sealed class KernelValues(Kernel kernel)
{
    private Evaluator Evaluator => kernel.Evaluator;

    public void Check(Term term, Value expected, bool isErased = false)
    {
        using var _ = kernel.Erasing(isErased);
        kernel.Demand(kernel.IsErased || term is not Term.Erased || kernel.Sorts.HoldsNoInformation(expected), "a value that matters is erased");

        // The spine of a list is walked in a loop, since a deep stack slows every garbage collection.
        while (term is Term.Construct { Constructor: { Fields: [.., { Plicity: Plicity.Explicit } last] } constructor, Arguments: [.., Term.Construct tail] } link
            && !Subterms.Mentions(new Term.Data(constructor.Data, constructor.ResultArguments), last))
        {
            var parameters = Arguments(constructor.Data.Parameters, link.Parameters, Env.Empty, areErased: true);
            var env = Arguments([.. constructor.Fields.Take(constructor.Fields.Length - 1)], [.. link.Arguments.Take(link.Arguments.Length - 1)], parameters);
            kernel.Fits(new Value.Data(constructor.Data, Evaluator.Eval(constructor.ResultArguments, env)), expected);
            (term, expected) = (tail, Evaluator.Eval(last.Type, env));
        }

        Subsume(term, Infer(term), expected);
    }

    /// <summary>An integer has every type whose range it is provably in, and a type is in every universe that is large enough.</summary>
    public void Subsume(Term term, Value actual, Value expected)
    {
        switch (Evaluator.Force(actual), Evaluator.Force(expected))
        {
            case (Value.Primitive found, Value.Primitive due) when found.Kind.IsInteger() && due.Kind.IsInteger() && !found.Kind.IsWithin(due.Kind):
                kernel.Proves(due.Kind.Contains(Evaluator.Eval(term)));
                break;
            case (Value.Universe found, Value.Universe due) when found.Level > due.Level:
                kernel.Fits(found with { Level = kernel.Sorts.LevelOf(Evaluator.Eval(term)) }, due);
                break;
            default:
                kernel.Fits(actual, expected);
                break;
        }
    }

    /// <summary>Proves the claim of a <c>requires</c>, if the argument is the <see cref="Builtins.Requirement"/> that asks for that.</summary>
    public bool ProvesRequirement(Binder parameter, Term argument, Value type)
    {
        var isAsked = parameter.Plicity == Plicity.Proof
            && (argument is Term.Erased erased ? erased.Value : argument) is Term.Construct { Arguments: [], Parameters: [] } proof
            && proof.Constructor == Builtins.Oh;
        if (isAsked)
        {
            var claim = kernel.As<Value.Data>(type);
            kernel.Proves(claim.Declaration == Builtins.So ? claim.Arguments[0] : throw kernel.Refusal("a requirement is no claim"));
        }

        return isAsked;
    }

    public Value Type(Term type) => OfSort(type, Polarity.Value, out _);

    public Value ComputationType(Term type) => OfSort(type, Polarity.Computation, out _);

    public Value Row(Term row)
    {
        Check(row, Value.Effects, isErased: true);
        return Evaluator.Eval(row);
    }

    /// <summary>Checks arguments against a telescope, and gives the environment that they make.</summary>
    public Env Arguments(Binder[] parameters, Term[] arguments, Env env, bool areErased = false)
    {
        kernel.Demand(parameters.Length == arguments.Length, "the number of arguments is wrong");
        for (var i = 0; i < parameters.Length; i++)
        {
            var (parameter, argument) = (parameters[i], arguments[i]);
            var type = Evaluator.Eval(parameter.Type, env);
            if (!ProvesRequirement(parameter, argument, type))
            {
                Check(argument, type, areErased || parameter.Plicity != Plicity.Explicit);
            }

            // Evaluating each tail of a long list at once would take quadratic time.
            env = env.With(parameter, Evaluator.Eval(argument is Term.Construct { Arguments.Length: > 0 } ? new Term.Run(new Term.Return(argument), Evaluator.Quote(type)) : argument));
        }

        return env;
    }

    public Value Infer(Term term, bool isErased = false)
    {
        Evaluator.Budget.Step();
        using var erasing = kernel.Erasing(isErased);
        switch (term)
        {
            case Term.Var variable:
                kernel.Calls.Note(term, kernel.At ?? default);
                return kernel.TypeOf(variable.Binder);
            case Term.Global global:
                kernel.Calls.Note(term, kernel.At ?? default);
                return Evaluator.Eval(global.Definition.Signature.ThunkType());
            case Term.Val val:
                kernel.Calls.Note(term, kernel.At ?? default);
                return Evaluator.Eval(val.Constant.Type);
            case Term.Number number:
                return number.Value.Sign >= 0 ? Value.Nat : Value.Int;
            case Term.Error when kernel.IsOpen:
                return new Value.Error();
            case Term.Text:
                return Value.String;
            case Term.Erased erased:
                return Infer(erased.Value, isErased: true);
            case Term.Annotated annotated:
                var given = Type(annotated.Type);
                Check(annotated.Body, given);
                return given;
            case Term.Run run:
                var result = Type(run.Type);
                kernel.Computations.Check(run.Computation, new Value.F(result), Value.Pure);
                return result;
            case Term.Thunk thunk:
                var thunkType = Type(thunk.Type);
                kernel.Computations.ThunkBody(thunk.Body, kernel.As<Value.U>(thunkType).Body);
                return thunkType;
            case Term.Tuple tuple:
                var tupleType = Type(tuple.Type);
                Arguments(kernel.As<Value.Sigma>(tupleType).Items, tuple.Items, kernel.As<Value.Sigma>(tupleType).Env);
                return tupleType;
            case Term.Auto auto:
                var proposition = Type(auto.Type);
                kernel.Proves(Claims.Of(Evaluator, proposition) ?? throw kernel.Refusal("'auto' is not at a proposition"));
                return proposition;
            case Term.Refl refl:
                var side = Type(refl.Type);
                Check(refl.Value, side, isErased: true);
                return new Value.Id(side, Evaluator.Eval(refl.Value), Evaluator.Eval(refl.Value));
            case Term.Construct { Constructor: var constructor } construct:
                var parameters = Arguments(constructor.Data.Parameters, construct.Parameters, Env.Empty, areErased: true);
                return new Value.Data(constructor.Data, Evaluator.Eval(constructor.ResultArguments, Arguments(constructor.Fields, construct.Arguments, parameters)));
            case Term.Operate operate:
                return Operate(operate);
            case Term.Row row:
                Array.ForEach(row.Effects, use => Arguments(use.Effect.Parameters, use.Arguments, Env.Empty, areErased: true));
                _ = row.Rest is null ? null : Row(row.Rest);
                return Value.Effects;
            default:
                using (kernel.Scope())
                using (kernel.Erasing())
                {
                    return Former(term);
                }
        }
    }

    private Value.Universe Former(Term type)
    {
        switch (type)
        {
            case Term.Universe universe:
                return new(Polarity.Value, universe.Level + 1);
            case Term.Primitive primitive:
                return new(Polarity.Value, primitive.Kind == PrimitiveType.Effects ? 1 : 0);
            case Term.Data data:
                Arguments(data.Declaration.Arguments, data.Arguments, Env.Empty);
                return new(Polarity.Value, data.Declaration.Level);
            case Term.Id id:
                var sides = OfSort(id.Type, Polarity.Value, out var level);
                Check(id.Left, sides);
                Check(id.Right, sides);
                return new(Polarity.Value, level);
            case Term.Sigma sigma:
                return new(Polarity.Value, sigma.Items.Select(Bind).DefaultIfEmpty().Max());
            case Term.U thunk:
                return new(Polarity.Value, ThunkLevel(thunk.Body));
            case Term.F returner:
                return new(Polarity.Computation, LevelOf(returner.Result, Polarity.Value));
            case Term.Pi pi:
                return new(Polarity.Computation, Math.Max(Bind(pi), LevelOf(pi.Body, Polarity.Computation)));
            case Term.Product product:
                return new(Polarity.Computation, product.Fields.Select(FieldLevel).DefaultIfEmpty().Max());
            default:
                throw kernel.Refusal($"{type.GetType().Name} is not a value");
        }
    }

    private int FieldLevel(Field field)
    {
        var type = OfSort(field.Body, Polarity.Computation, out var level);
        if (field.Thunk is { } thunk)
        {
            Bind(thunk);
            kernel.Demand(Evaluator.Conversion.Equal(ThunkTypes.Hoist(Evaluator, kernel.As<Value.U>(kernel.TypeOf(thunk)).Body).Type, type), "a field's thunk has another type");
        }

        return level;
    }

    private int ThunkLevel(Term body)
    {
        if (body is Term.Uses uses)
        {
            Row(uses.Effects);
            return LevelOf(uses.Body, Polarity.Computation);
        }

        return body is Term.Pi pi ? Math.Max(Bind(pi), ThunkLevel(pi.Body)) : LevelOf(body, Polarity.Computation);
    }

    private int Bind(Term.Pi pi) =>
        new StackLaw(Evaluator).IsWellFormed(pi) ? Bind(pi.Parameter) : throw kernel.Refusal("a stack may run before it has its hole");

    private int Bind(Binder binder)
    {
        var level = LevelOf(binder.Type, Polarity.Value);
        kernel.Bind(binder);
        return level;
    }

    private int LevelOf(Term type, Polarity polarity)
    {
        var sort = kernel.As<Value.Universe>(Infer(type, isErased: true));
        kernel.Demand(sort.Polarity == polarity, "a type has the wrong polarity");
        return sort.Level;
    }

    private Value OfSort(Term type, Polarity polarity, out int level)
    {
        level = LevelOf(type, polarity);
        return Evaluator.Eval(type);
    }

    private Value Operate(Term.Operate operate)
    {
        var (@operator, operands) = operate;
        if (@operator is Operator.And or Operator.Or)
        {
            Check(operands[0], Value.BoolType);
            using var _ = kernel.Scope();
            kernel.Refinement.Assume(Evaluator.Eval(operands[0]), @operator == Operator.And);
            var assumed = Evaluator.Context.Current;
            kernel.UnlessUnreachable(() => assumed, () => Check(operands[1], Value.BoolType));
            return Value.BoolType;
        }

        var (expected, result) = OperatorTypes.Of(@operator);
        var types = Array.ConvertAll(operands, operand => Infer(operand));
        kernel.Demand(types.Length == expected.Length, "an operator has the wrong number of operands");
        for (var i = 0; i < types.Length; i++)
        {
            kernel.Fits(types[i], expected[i] ?? types[i]);
        }

        if (@operator is Operator.Divide or Operator.Remainder or Operator.DecimalDivide or Operator.DecimalRemainder
            && operands[1] is not Term.Number { Value.IsZero: false })
        {
            kernel.Proves(Claims.NotZero(Evaluator.Eval(operands[1]), isDecimal: @operator.IsIntrinsic()));
        }

        if (@operator == Operator.ArrayAt)
        {
            kernel.Proves(Claims.Indexes(Evaluator.Eval(operands[1]), Evaluator.Eval(operands[0])));
        }

        var keepsNatural = @operator is Operator.Add or Operator.Multiply or Operator.Divide or Operator.Remainder;
        return keepsNatural && Array.TrueForAll(types, type => Evaluator.Force(type) is Value.Primitive integer && integer.Kind.IsNatural())
            ? Value.Nat
            : result ?? kernel.As<Value.Data>(types[0]).Arguments[0];
    }
}
