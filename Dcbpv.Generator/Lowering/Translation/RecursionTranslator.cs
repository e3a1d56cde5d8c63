using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Lowering;

/// <summary>Lifts local <c>def</c>s and <c>μz M</c> into procedures that take the variables around them.</summary>
internal sealed class RecursionTranslator(TermTranslator terms)
{
    private readonly List<Local> captures = [];
    private readonly HashSet<Local> captured = [];

    public static Instruction Diverge()
    {
        var loop = new Procedure("diverge", [], Representation.Uniform) { Recursion = Recursion.MayDiverge };
        loop.Body = new Block(new Instruction(new Op.Call(loop)));
        return new Instruction(new Op.Call(loop));
    }

    /// <summary>The explicit parameters that a computation pops before it does anything, and the rest of it.</summary>
    public static (List<Binder> Parameters, Term Body) LeadingLambdas(Term computation)
    {
        var parameters = new List<Binder>();
        while (computation switch { Term.At at => at.Body, Term.Annotated annotated => annotated.Body, Term.Lambda lambda => lambda.Body, _ => null } is { } inner)
        {
            if (computation is Term.Lambda { Parameter: { Plicity: Plicity.Explicit } parameter })
            {
                parameters.Add(parameter);
            }

            computation = inner;
        }

        return (parameters, computation);
    }

    public void Define(LocalDefinition[] all)
    {
        LocalDefinition[] definitions = [.. all.Where(definition => !definition.Name.IsErased)];
        Array.ForEach(definitions, definition => Capture(definition.Body));
        Convention[] conventions = [.. definitions.Select(definition => terms.Layouts.ConventionOf(definition.Signature))];
        Meaning.Callable[] callees = [.. definitions.Select((definition, i) => Declare(definition.Name, definition.Signature.Parameters, conventions[i]))];
        for (var i = 0; i < definitions.Length; i++)
        {
            Implement(callees[i].Code.Procedure, conventions[i], definitions[i].Body);
        }
    }

    public Instruction Run(Term.Mu mu, Operand[] arguments)
    {
        Capture(mu.Body);
        var (parameters, body) = LeadingLambdas(mu.Body);
        var convention = new Convention(terms.Layouts.PlacesOf([.. parameters]), Representation.Uniform, terms.Layouts.EffectsOfThunk(mu.Self.Type));
        var callee = Declare(mu.Self, parameters, convention);
        Implement(callee.Code.Procedure, convention, body);
        return terms.Call(callee, arguments);
    }

    private Meaning.Callable Declare(Binder name, IEnumerable<Binder> parameters, Convention convention)
    {
        var own = convention.Parameters.Select(place => TermTranslator.NewLocal(place.Binder, place.Representation));
        var procedure = new Procedure(name.Name, [.. captures, .. own], convention.Result)
        {
            Bound = convention.Effects,
            Recursion = terms.Layouts.RowOfThunk(name.Type)?.Permits(Builtins.Div) == false ? Recursion.Ends : Recursion.MayDiverge,
        };
        var callee = Meaning.Callable.Of(new Lifted(procedure, [.. captures]), parameters);
        terms.Scope.Set(name, callee);
        return callee;
    }

    private void Implement(Procedure procedure, Convention convention, Term body)
    {
        using var scope = terms.Scope.Open();
        terms.Declare(convention, procedure.Parameters.Skip(captures.Count));
        procedure.Body = terms.Within(convention.Effects, () => terms.Block(body, []));
    }

    /// <summary>Finds the variables in scope that a term reads at run time. Calls need them before the bodies are translated.</summary>
    private void Capture(Term term)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (term is Term.Var variable)
        {
            Local[] needed = terms.Scope[variable.Binder] switch
            {
                Meaning.Held { Operand: Local local } => [local],
                Meaning.Callable callee => callee.Code.Captures,
                _ => [],
            };
            captures.AddRange(needed.Where(captured.Add));
        }

        var parts = term switch
        {
            Term.Erased => [],
            Term.Apply { Plicity: not Plicity.Explicit } apply => [apply.Function],
            _ => Subterms.Parts(term),
        };
        foreach (var part in parts)
        {
            Capture(part);
        }
    }
}
