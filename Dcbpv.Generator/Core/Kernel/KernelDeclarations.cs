namespace Dcbpv.Generator.Core;

/// <summary>The kernel's rules for declarations, and for the groups of them, local or not, that may call each other.</summary>
internal sealed class KernelDeclarations(Kernel kernel)
{
    private Evaluator Evaluator => kernel.Evaluator;

    public void Check(IReadOnlyList<Declaration> group)
    {
        var members = group.Where(member => member is Definition or Constant).ToDictionary(member => member, kernel.Calls.Add);
        foreach (var declaration in group)
        {
            using var _ = kernel.Scope();
            (kernel.At, kernel.Calls.Current) = (declaration.Origin.Span, members.TryGetValue(declaration, out var member) ? member : null);
            Check(declaration);
        }

        Ends(members.Values, 0);
    }

    /// <summary>Local definitions are unknowns in their own bodies, and compute in what follows once they are known to end.</summary>
    public void Check(LocalDefinition[] definitions)
    {
        kernel.Declare(definitions.Select(definition => definition.Name));
        var (enclosing, firstSite) = (kernel.Calls.Current, kernel.Calls.Sites.Count);
        var members = Array.ConvertAll(definitions, kernel.Calls.Add);
        try
        {
            for (var i = 0; i < definitions.Length; i++)
            {
                var (name, signature, body) = definitions[i];
                kernel.Calls.Current = members[i];
                Function(signature, body, name.IsErased);
                kernel.Demand(signature.Ensures is null, "a local definition promises something");
                kernel.Fits(Evaluator.Eval(signature.ThunkType()), Evaluator.Eval(name.Type));
            }
        }
        finally
        {
            kernel.Calls.Current = enclosing;
        }

        if (Ends(members, firstSite))
        {
            kernel.Refinement.DefineLocals(definitions);
        }
    }

    private bool Ends(IReadOnlyCollection<Recursive> group, int firstSite)
    {
        // A measure is computed for the callee before the call is known to descend, so it may not call into the group.
        if (group.Where(member => member.MustEnd).SelectMany(member => member.CallsInMeasure).FirstOrDefault(site => group.Contains(site.Callee)) is { } circular)
        {
            kernel.Report(new Finding.CircularMeasure(circular.Span, circular.Callee.Name));
            return false;
        }

        var sites = kernel.Calls.Sites.GetRange(firstSite, kernel.Calls.Sites.Count - firstSite);
        var endless = sites.Count == 0 ? [] : Termination.Check(Evaluator, kernel.Client, group, sites);
        foreach (var (site, measure) in endless)
        {
            using var _ = Evaluator.Context.Scope();
            Evaluator.Context.MoveTo(site.Known);
            kernel.Report(new Finding.Endless(site.Span, site.Callee.Name, measure));
        }

        return endless.Count == 0;
    }

    private void Check(Declaration declaration)
    {
        switch (declaration)
        {
            case Definition definition:
                // A derived equality descends through the equalities that it is given, which the order on calls cannot see.
                kernel.Calls.Current?.MustEnd = definition.EqualityOf is null;
                Function(definition.Signature, definition.Extern is null ? definition.Body : null, definition.IsErased);
                break;
            case Constant constant:
                kernel.Values.Check(constant.Body, kernel.Values.Type(constant.Type));
                break;
            case DataDeclaration data:
                kernel.Declare(data.Arguments);
                kernel.Demand(data.Arguments.Except(data.Parameters).All(index => LevelOf(index) == 0), "an index is a type");
                Array.ForEach(data.Constructors, Check);
                break;
            case EffectDeclaration effect:
                kernel.Declare(effect.Parameters);
                Array.ForEach(effect.Operations, Check);
                break;
        }
    }

    private void Check(Constructor constructor)
    {
        using var _ = kernel.Scope();
        var data = constructor.Data;
        kernel.Declare(constructor.Fields);
        kernel.Demand(constructor.Fields.All(field => LevelOf(field) <= data.Level), "a field is too large for its family");
        kernel.Values.Type(new Term.Data(data, constructor.ResultArguments));
        var results = Evaluator.Eval(data.ParametersAmong(constructor.ResultArguments), Env.Empty);
        kernel.Demand(results.Select(result => (result as Value.Variable)?.Binder).SequenceEqual(data.Parameters), "a parameter varies");
    }

    private void Check(Operation operation)
    {
        using var _ = kernel.Scope();
        kernel.Declare(operation.Parameters);
        var level = kernel.Sorts.LevelOf(kernel.Values.Type(operation.Result));
        kernel.Demand(level == 0 && operation.Parameters.All(parameter => LevelOf(parameter) == 0), "an operation is large");
    }

    private void Function(Signature signature, Term? body, bool isErased)
    {
        using var _ = kernel.Scope();
        kernel.Declare(signature.Parameters);
        var (result, row) = (kernel.Values.ComputationType(signature.Result), kernel.Values.Row(signature.Row));
        kernel.Calls.Current?.MustEnd &= !FlatRow.Of(Evaluator, row).Permits(Builtins.Div);
        if (signature.Measure is { } measure)
        {
            var firstSite = kernel.Calls.Sites.Count;
            kernel.Values.Check(measure, Value.Int, isErased: true);
            kernel.Calls.Current?.CallsInMeasure.AddRange(kernel.Calls.Sites.Skip(firstSite));
        }

        if (signature.Ensures is var (returned, condition))
        {
            using var inner = kernel.Scope();
            kernel.Fits(result, new Value.F(Evaluator.TypeOf(kernel.Declare(returned, null))));
            kernel.Values.Check(condition, Value.BoolType, isErased: true);
        }

        kernel.Demand(!isErased || kernel.Sorts.HoldsNoInformation(Evaluator.Eval(signature.ThunkType())), "a definition with a result is erased");
        kernel.Demand(body is not null || !isErased, "an extern is an axiom");
        if (body is not null)
        {
            using var erasing = kernel.Erasing(isErased);
            kernel.Computations.Check(body, result, row);
        }
    }

    private int LevelOf(Binder binder) => kernel.Sorts.LevelOf(Evaluator.Eval(binder.Type));
}
