using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>A term that breaks a typing rule, with the innermost place that it came from.</summary>
internal sealed class KernelException(string reason, Span? span) : Exception(reason)
{
    public Span? Span { get; } = span;
}

/// <summary>
/// Checks finished core terms again, knowing nothing of inference or of the surface syntax. No binder may be bound twice in what
/// it is given. Termination and positivity are not repeated, since <c>Totality</c> judges the same finished terms.
/// </summary>
internal sealed class Kernel
{
    /// <param name="evaluator">An evaluator for this check alone.</param>
    /// <param name="isPlus">Whether the rules of dCBPV+ are allowed.</param>
    public Kernel(Evaluator evaluator, bool isPlus)
    {
        (Evaluator, IsPlus) = (evaluator, isPlus);
        Sorts = new Sorts(evaluator);
        Refinement = new Refinement(evaluator);
        Prover = new Prover(evaluator);
        Conversion = new Conversion(evaluator) { UsesConditions = true };
        Subtyping = new Subtyping(evaluator, Conversion);
        Values = new KernelValues(this);
        Computations = new KernelComputations(this);
        Effects = new KernelEffects(this);
    }

    public Evaluator Evaluator { get; }

    public bool IsPlus { get; }

    /// <summary>Whether terms may mention variables that the evaluator's context had already.</summary>
    public bool IsOpen { get; init; }

    public Sorts Sorts { get; }

    public Refinement Refinement { get; }

    public Prover Prover { get; }

    public Conversion Conversion { get; }

    public Subtyping Subtyping { get; }

    public KernelValues Values { get; }

    public KernelComputations Computations { get; }

    public KernelEffects Effects { get; }

    /// <summary>Whether the term at hand is never run, and so may read erased variables.</summary>
    public bool IsErased { get; private set; }

    public Span? At { get; set; }

    /// <summary>The binders that the term at hand may mention.</summary>
    private HashSet<Binder> InScope { get; } = [];

    public void Check(Declaration declaration)
    {
        switch (declaration)
        {
            case Definition definition:
                Function(definition.Signature, definition.Extern is null ? definition.Body : null, definition.IsErased);
                break;
            case Constant constant:
                Values.Check(constant.Body, Values.Type(constant.Type));
                break;
            case DataDeclaration data:
                Declare(data.Arguments);
                Demand(data.Arguments.Except(data.Parameters).All(index => LevelOf(index) == 0), "an index is a type");
                foreach (var constructor in data.Constructors)
                {
                    using var _ = Evaluator.Context.Scope();
                    Declare(constructor.Fields);
                    Demand(constructor.Fields.All(field => LevelOf(field) <= data.Level), "a field is too large for its family");
                    Values.Type(new Term.Data(data, constructor.ResultArguments));
                    Demand(data.ParametersAmong(constructor.ResultArguments).Zip(data.Parameters, (result, parameter) => Evaluator.Eval(result) is Value.Variable same && same.Binder == parameter).All(same => same), "a parameter varies");
                }

                break;
            case EffectDeclaration effect:
                Declare(effect.Parameters);
                foreach (var operation in effect.Operations)
                {
                    using var _ = Evaluator.Context.Scope();
                    Declare(operation.Parameters);
                    Demand(Sorts.LevelOf(Values.Type(operation.Result)) == 0 && operation.Parameters.All(parameter => LevelOf(parameter) == 0), "an operation is large");
                }

                break;
        }
    }

    public void Function(Signature signature, Term? body, bool isErased)
    {
        using var _ = Evaluator.Context.Scope();
        Declare(signature.Parameters);
        var (result, row) = (Values.ComputationType(signature.Result), Values.Row(signature.Row));
        Values.Check(signature.Measure ?? new Term.Number(0), Value.Int, isErased: true);
        if (signature.Ensures is var (returned, condition))
        {
            using var inner = Evaluator.Context.Scope();
            Fits(result, new Value.F(Evaluator.TypeOf(Declare(returned, null))));
            Values.Check(condition, Value.BoolType, isErased: true);
        }

        Demand(!isErased || Sorts.HoldsNoInformation(Evaluator.Eval(signature.ThunkType())), "a definition with a result is erased");
        Demand(body is not null || !isErased, "an extern is an axiom");
        if (body is not null)
        {
            using var erasing = Erasing(isErased);
            Computations.Check(body, result, row);
        }
    }

    /// <summary><c>fig:ctxtrules</c>: checks each binder's type and brings it into scope.</summary>
    public void Declare(IEnumerable<Binder> binders)
    {
        foreach (var binder in binders)
        {
            Declare(binder, null);
        }
    }

    public Value.Variable Declare(Binder binder, Value? definition)
    {
        Values.Type(binder.Type);
        Admit(binder);
        return Evaluator.Context.Declare(binder, definition);
    }

    /// <summary>Lets terms mention a binder that has been declared in the context some other way.</summary>
    public void Admit(Binder binder) => InScope.Add(binder);

    public Value TypeOf(Binder binder)
    {
        var type = IsOpen || InScope.Contains(binder) ? Evaluator.TypeOf(Evaluator.Context.VariableOf(binder)) : throw Refusal($"'{binder.Name}' is not bound");
        return IsErased || !binder.IsErased || Sorts.HoldsNoInformation(type) ? type : throw Refusal($"'{binder.Name}' is erased but read");
    }

    /// <summary>Until the result is disposed, what is checked is never run, if <paramref name="isErased"/>.</summary>
    public ErasedScope Erasing(bool isErased = true)
    {
        var scope = new ErasedScope(this, IsErased);
        IsErased |= isErased;
        return scope;
    }

    public void Fits(Value actual, Value expected)
    {
        if (!Subtyping.Fits(actual, expected))
        {
            throw Refusal($"expected {Show(expected)}, found {Show(actual)}");
        }
    }

    public void Proves(Value claim)
    {
        if (!Prover.Proves(claim))
        {
            throw Refusal($"cannot prove {Show(claim)}");
        }
    }

    public TValue As<TValue>(Value type)
        where TValue : Value => Evaluator.Force(type) as TValue ?? throw Refusal($"{Show(type)} is not a {typeof(TValue).Name} type");

    public void Demand(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw Refusal(otherwise);
        }
    }

    public KernelException Refusal(string reason) => new(reason, At);

    private string Show(Value value) => new ValuePrinter(Evaluator).ShowType(value);

    private int LevelOf(Binder binder) => Sorts.LevelOf(Evaluator.Eval(binder.Type));

    public readonly struct ErasedScope(Kernel kernel, bool wasErased) : IDisposable
    {
        public void Dispose() => kernel.IsErased = wasErased;
    }
}
