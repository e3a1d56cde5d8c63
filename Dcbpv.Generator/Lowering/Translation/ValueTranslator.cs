using System.Numerics;
using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Erases and flattens values, complex ones included.</summary>
internal sealed class ValueTranslator(TermTranslator terms)
{
    private BlockBuilder Builder => terms.Builder;

    /// <summary>Whether a <c>val</c> takes no computing, so that nothing needs keeping.</summary>
    public static bool IsEvident(Constant constant) => constant.Body is Term.Number or Term.Text or Term.Erased;

    public Instruction Translate(Term term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return term switch
        {
            Term.At at => Translate(at.Body),
            Term.Annotated annotated => Translate(annotated.Body),
            Term.Var variable when terms.Scope[variable.Binder] is Meaning.Held held => Instruction.Copy(held.Operand),
            Term.Var or Term.Global when CallableOf(term) is { } callee => callee.Closure(),
            Term.Val val when IsEvident(val.Constant) => Translate(val.Constant.Body),
            Term.Val { Constant.Failed: false } val => new Instruction(new Op.Call(terms.Module.ProcedureOf(val.Constant))),
            Term.Thunk thunk => terms.Within(terms.Layouts.EffectsOfThunk(thunk.Type), () => Suspend(thunk.Body)),
            Term.Tuple { Items.Length: 0 } => Instruction.Copy(Immediate.Unit),
            Term.Tuple tuple => new Instruction(new Op.Tuple(), [.. tuple.Items.Select(terms.Value)]),
            Term.Construct construct => Construct(construct),
            Term.Number number => Number(number.Value),
            Term.Text text => Instruction.Copy(Immediate.Of(text.Value)),
            Term.Operate { Operator: Operator.Negate, Operands: [Term.Number number] } => Number(-number.Value),
            Term.Operate { Operator: Operator.And or Operator.Or } logic => ShortCircuit(logic.Operator, Chain(logic)),
            Term.Operate operate => new Instruction(new Op.Operate(operate.Operator), [.. operate.Operands.Select(terms.Value)]),
            Term.Run run => terms.Within(EffectSet.None, () => terms.Computation(run.Computation, [])),

            // Types, rows, proofs, and the variables and definitions that hold them.
            _ => Instruction.Copy(Immediate.StandIn),
        };
    }

    public Meaning.Callable? CallableOf(Term thunk) => thunk switch
    {
        Term.At at => CallableOf(at.Body),
        Term.Annotated annotated => CallableOf(annotated.Body),
        Term.Var variable => terms.Scope[variable.Binder] as Meaning.Callable,
        Term.Global { Definition: { IsErased: false, Failed: false } definition } =>
            Meaning.Callable.Of(new Lifted(terms.Module.ProcedureOf(definition), []), definition.Signature.Parameters),
        _ => null,
    };

    /// <summary>Makes the thunk of a computation, which pops all that the computation pops before it does anything.</summary>
    public Instruction Suspend(Term computation)
    {
        var (binders, rest) = RecursionTranslator.LeadingLambdas(computation);
        Local[] popped =
        [
            .. binders.Select(binder => TermTranslator.NewLocal(binder, terms.Layouts.Of(binder))),
            .. rest is Term.Object ? [new Local("member", Representation.Number)] : Array.Empty<Local>(),
        ];
        return Procedure.Lift(terms.Name, terms.Block(computation, [.. popped]), popped).Closure();
    }

    private static Instruction Number(BigInteger value) =>
        OperatorRules.InRange(value) is { } number ? Instruction.Copy(number) : new Instruction(new Op.Overflow());

    /// <summary>The operands of <c>a &amp;&amp; b &amp;&amp; c</c>, first on top.</summary>
    private static Stack<Term> Chain(Term.Operate logic)
    {
        var operands = new Stack<Term>();
        Term left = logic;
        for (; left is Term.Operate inner && inner.Operator == logic.Operator; left = inner.Operands[0])
        {
            operands.Push(inner.Operands[1]);
        }

        operands.Push(left);
        return operands;
    }

    /// <summary>Nests to the right, which leaves the last operand in tail position.</summary>
    private Instruction ShortCircuit(Operator @operator, Stack<Term> operands)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var first = Translate(operands.Pop());
        if (operands.Count == 0)
        {
            return first;
        }

        var condition = Builder.Bind(first);
        var rest = Builder.Block(() => ShortCircuit(@operator, operands));
        var decided = new Block(Instruction.Copy(Immediate.Of(@operator == Operator.Or)));
        return @operator == Operator.Or ? Instruction.If(condition, decided, rest) : Instruction.If(condition, rest, decided);
    }

    private Instruction Construct(Term.Construct term)
    {
        var constructor = term.Constructor;
        var places = terms.Layouts.FieldsOf(constructor);
        var fields = new Operand[places.Length];
        for (var i = 0; i < fields.Length; i++)
        {
            fields[i] = terms.Value(term.Arguments[places[i].Index]);
        }

        return terms.Layouts.ShapeOf(constructor.Data) switch
        {
            DataShape.Bool => Instruction.Copy(Immediate.Of(constructor == Builtins.True)),
            DataShape.Enumeration => Instruction.Copy(Immediate.Of(constructor.Tag)),
            DataShape.Wrapper when constructor.Data.IsArray => new Instruction(new Op.Operate(Operator.ArrayOfList), fields),
            DataShape.Wrapper => Instruction.Copy(fields[0]),
            _ => new Instruction(new Op.Construct(constructor), fields),
        };
    }
}
