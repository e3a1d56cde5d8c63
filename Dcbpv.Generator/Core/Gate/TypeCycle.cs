namespace Dcbpv.Generator.Core;

/// <summary>
/// The ways in which a cycle through a data type or an effect could loop or lie: data that is not strictly positive, an effect that
/// mentions itself, and a call inside a type's declaration. Such a call has no caller to be smaller than, so until its definition is
/// checked it is only some value of its type: its <c>ensures</c> is not assumed, and its type must be one that has values.
/// </summary>
internal sealed class TypeCycle
{
    private const int DeepestValue = 4;

    private readonly HashSet<Declaration> cycle;
    private readonly Dictionary<Term, Declaration> mentions = new(new SameObject<Term>());
    private readonly List<List<Declaration>> recursions;

    public TypeCycle(List<Declaration> members)
    {
        cycle = [.. members];
        Types = members.FindAll(member => member is DataDeclaration or EffectDeclaration);
        foreach (var (type, root) in Types.SelectMany(Subterms.Of, (type, root) => (type, root)))
        {
            Subterms.ForEach(root, term =>
            {
                if (term is Term.Global or Term.Val && cycle.Contains(Subterms.Named(term)[0]))
                {
                    mentions[term] = type;
                }
            });
        }

        recursions = StronglyConnected.Components(Types, member => TypeMentions.In(member).Where(cycle.Contains))
            .FindAll(recursion => recursion.Count > 1 || TypeMentions.In(recursion[0]).Contains(recursion[0]));
        recursions.SelectMany(recursion => recursion).OfType<EffectDeclaration>().ToList().ForEach(effect => effect.IsRecursive = true);
    }

    public List<Declaration> Types { get; }

    /// <summary>The data type or effect whose declaration holds this very term.</summary>
    public Declaration? OwnerOf(Term mention) => mentions.TryGetValue(mention, out var type) ? type : null;

    public bool Calls(List<Declaration> group) => mentions.Keys.Any(mention => group.Contains(Subterms.Named(mention)[0]));

    public void Check(Kernel kernel)
    {
        var evaluator = kernel.Evaluator;
        foreach (var (called, type) in mentions.Select(mention => (Subterms.Named(mention.Key)[0], mention.Value)).Distinct())
        {
            if (!HasValues(evaluator, evaluator.Eval(called is Definition definition ? definition.Signature.ThunkType() : ((Constant)called).Type), DeepestValue))
            {
                kernel.Report(new Finding.CircularType(type.Origin.Span, type, called));
            }
        }

        foreach (var (recursion, data) in recursions.SelectMany(recursion => recursion.OfType<DataDeclaration>(), (recursion, data) => (recursion, data)))
        {
            if (new Positivity(evaluator, [.. recursion]).FindOffender(data) is { } field)
            {
                kernel.Report(new Finding.NotPositive(data, field));
            }
        }
    }

    /// <summary>Whether a type has a value whatever its variables are.</summary>
    private static bool HasValues(Evaluator evaluator, Value type, int depth)
    {
        evaluator.Budget.Step();
        bool AllHaveValues(Binder[] fields, Env env) =>
            depth > 0 && evaluator.Fresh(fields, ref env).All(field => HasValues(evaluator, evaluator.TypeOf(field), depth - 1));
        return evaluator.Force(type) switch
        {
            Value.Primitive or Value.Universe => true,
            Value.Sigma sigma => AllHaveValues(sigma.Items, sigma.Env),
            Value.Data { Declaration: var data } family when data.Parameters.Length == data.Arguments.Length =>
                data.Constructors.Any(constructor => AllHaveValues(constructor.Fields, Env.Empty.With(data.Parameters, family.Arguments))),
            Value.U thunk => HasValues(evaluator, thunk.Body, depth),
            Value.Uses uses => FlatRow.Of(evaluator, uses.Performs).Permits(Builtins.Div) || HasValues(evaluator, uses.Body, depth),
            Value.Pi pi => HasValues(evaluator, evaluator.Codomain(pi), depth),
            Value.F returner => HasValues(evaluator, returner.Result, depth),
            _ => false,
        };
    }
}
