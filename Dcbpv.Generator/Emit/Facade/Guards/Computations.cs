using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Elaboration;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// Computes the values that types mention, such as conditions and indices. Plain arithmetic is written in place; any other term becomes
/// a definition over its free variables, which the back end compiles like the user's own.
/// </summary>
/// <param name="module">The module that the definitions will make up.</param>
/// <param name="className">The class with a method that runs each of them.</param>
internal sealed class Computations(Catalogue catalogue, string module, string className)
{
    private readonly Dictionary<Term, Definition> byTerm = [];
    private readonly List<Definition> definitions = [];

    public CheckedModule? Module => definitions.Count == 0 ? null : new(module, new SourceFile("", ""), null, definitions, []);

    /// <summary>A variable that computing the term takes and whose value is not at hand, if there is one.</summary>
    public Binder? Unknown(Term term, Scope scope) => Needs(term).Find(variable => scope.Find(variable) is null);

    public Held Compute(Term term, Scope scope)
    {
        var needed = Needs(term);
        var arguments = needed.ConvertAll(scope.ValueOf);
        if (InPlace(term, scope) is { } simple)
        {
            return simple;
        }

        if (scope.IsEarly)
        {
            throw new RefusalException(null);
        }

        var definition = byTerm.TryGetValue(term, out var known) ? known : byTerm[term] = Define(term, needed);
        return Held.Slot($"{className}.{definition.Name}({string.Join(", ", arguments.Select(argument => argument.AsSlot))})");
    }

    /// <summary>The class of the methods that <see cref="Compute"/> has called.</summary>
    public Block Methods(CodeUnit unit)
    {
        var members = new Block();
        foreach (var definition in definitions)
        {
            var scope = new Scope(unit);
            var convention = catalogue.Layouts.ConventionOf(definition);
            var parameters = Array.ConvertAll(convention.Parameters, place => Held.Slot(scope.Fresh(place.Binder.Name)));
            var arguments = convention.Parameters.Zip(parameters, (place, parameter) => parameter.As(place.Representation));
            var result = MachineCalls.Run(scope, "null", (machine, handlers) => new(Held.Spelling.Call(definition, convention, machine, handlers, arguments), convention.Result));
            var header = $"internal static Slot {definition.Name}({string.Join(", ", parameters.Select(parameter => "Slot " + parameter.Code))})";
            members.Member(new Block().Nest(header, scope.Body.Line($"return {result.AsSlot};")));
        }

        return members.IsEmpty ? members : new Block().Nest($"internal static class {className}", members);
    }

    /// <summary>The variables whose values computing a term takes.</summary>
    private List<Binder> Needs(Term term)
    {
        var needed = new List<Binder>();
        var pending = new Stack<Term>([term]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (next is Term.Var { Binder: var variable } && !needed.Contains(variable) && MustBeSupplied(variable))
            {
                needed.Add(variable);
            }

            foreach (var part in ComputedParts(next).Reverse())
            {
                pending.Push(part);
            }
        }

        return needed;
    }

    /// <summary>An erased variable that the term binds itself never can be, so a term that reads one is never computed.</summary>
    private bool MustBeSupplied(Binder variable) => catalogue.TypeOf(variable) is { } type
        ? !type.HoldsNothing
        : variable.IsErased && catalogue.NewReader() is var reader && !reader.Result(reader.Evaluator.Eval(variable.Type)).Type.HoldsNothing;

    private static IEnumerable<Term> ComputedParts(Term term) => term switch
    {
        Term.Erased or Term.U or Term.Sigma or Term.Data or Term.Id or Term.F or Term.Pi or Term.Product or Term.Uses or Term.Row => [],
        Term.Apply { Plicity: not Plicity.Explicit } apply => [apply.Function],
        Term.Construct construct => construct.Arguments.Where((_, i) => !construct.Constructor.Fields[i].IsErased),
        Term.Perform perform => perform.Arguments.Where((_, i) => !perform.Operation.Parameters[i].IsErased),
        _ => Subterms.Parts(term),
    };

    private Held? InPlace(Term term, Scope scope) => term switch
    {
        Term.Var variable => scope.Find(variable.Binder) ?? Held.StandIn,
        Term.Number { Value: var number } when number >= -long.MaxValue && number <= long.MaxValue => new(CSharpText.Literal((long)number), Representation.Number),
        Term.Text text => new(CSharpText.Literal(text.Value), Representation.Text),
        Term.Construct { Constructor: var constructor } when constructor.Fields.All(field => field.IsErased) =>
            new(scope.Unit.Data.Construct(constructor, []), catalogue.Layouts.Of(constructor.Data)),
        Term.Operate { Operator: Operator.Not } not => InPlace(not.Operands[0], scope) is { } operand ? new($"(!{operand.As(Representation.Bool)})", Representation.Bool) : null,
        Term.Operate { Operands: [var left, var right] } operate when Needs(term).Count > 0 && InPlace(left, scope) is { } a && InPlace(right, scope) is { } b =>
            Binary(operate.Operator, a, b),
        _ => null,
    };

    private static Held? Binary(Operator @operator, Held left, Held right)
    {
        return @operator switch
        {
            Operator.Add => Arithmetic("+"),
            Operator.Subtract => Arithmetic("-"),
            Operator.Multiply => Arithmetic("*"),
            Operator.Less => Test("<", Representation.Number),
            Operator.LessOrEqual => Test("<=", Representation.Number),
            Operator.Greater => Test(">", Representation.Number),
            Operator.GreaterOrEqual => Test(">=", Representation.Number),
            Operator.Equal => Test("==", Representation.Number),
            Operator.NotEqual => Test("!=", Representation.Number),
            Operator.And => Test("&&", Representation.Bool),
            Operator.Or => Test("||", Representation.Bool),
            Operator.BoolEqual => Test("==", Representation.Bool),
            Operator.TextEqual => Test("==", Representation.Text),
            _ => null,
        };

        Held Test(string symbol, Representation operands) => new($"({left.As(operands)} {symbol} {right.As(operands)})", Representation.Bool);

        Held Arithmetic(string symbol) => new("checked" + Test(symbol, Representation.Number).Code, Representation.Number);
    }

    private Definition Define(Term term, List<Binder> needed)
    {
        var parameters = needed.ConvertAll(variable => new Binder(variable.Name, variable.Type));
        var body = new Closing(variable => needed.IndexOf(variable) is >= 0 and var i ? new Term.Var(parameters[i]) : new Term.Erased(new Term.Var(variable))).Rewrite(term);

        // A result of unknown type is held in a slot, whatever it is.
        var result = new Binder("A", Builtins.Type, Plicity.Implicit);
        var definition = new Definition(new Origin(module, $"Compute{CSharpText.Digits(definitions.Count + 1)}", default, Visibility.Module, null))
        {
            Signature = new Signature([result, .. parameters], new Term.F(new Term.Var(result)), Builtins.Pure, null),
            Body = new Term.Return(body),
        };
        definitions.Add(definition);
        return definition;
    }

    /// <summary>Replaces the free variables, and drops places in the source, which may belong to any file.</summary>
    private sealed class Closing(Func<Binder, Term> replace) : TermRewriter
    {
        public override Term Rewrite(Term term) => term is Term.At at ? Rewrite(at.Body) : base.Rewrite(term);

        protected override Term Free(Term.Var variable) => replace(variable.Binder);
    }
}
