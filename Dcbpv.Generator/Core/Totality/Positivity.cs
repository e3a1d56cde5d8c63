namespace Dcbpv.Generator.Core;

/// <summary>
/// Strict positivity: a data type may not be an input of a total function that it holds, or a loop could be written with no recursion.
/// Each instance looks for one thing: the declarations of a cycle, or one parameter of a family.
/// </summary>
internal sealed class Positivity
{
    private readonly Evaluator evaluator;
    private readonly Func<Term, bool> isTarget;

    /// <summary>Parameters found positive, and those assumed so while their own family is looked into.</summary>
    private readonly HashSet<Binder> positiveParameters;

    public Positivity(Evaluator evaluator, HashSet<Declaration> cycle)
        : this(evaluator, term => term is not (Term.Construct or Term.Match) && Subterms.Named(term).Any(cycle.Contains), [])
    {
    }

    private Positivity(Evaluator evaluator, Func<Term, bool> isTarget, HashSet<Binder> positiveParameters)
    {
        this.evaluator = evaluator;
        this.isTarget = isTarget;
        this.positiveParameters = positiveParameters;
    }

    /// <summary>The first field whose type is not strictly positive, or null.</summary>
    public Binder? FindOffender(DataDeclaration data) =>
        data.Constructors.SelectMany(constructor => constructor.Fields).FirstOrDefault(field => !IsPositive(evaluator.Eval(field.Type)));

    private bool IsPositive(Value type)
    {
        evaluator.Budget.Step();
        if (!Occurs(type))
        {
            return true;
        }

        switch (evaluator.Force(type))
        {
            case Value.Data data:
                return data.Arguments.Zip(data.Declaration.Arguments, (argument, binder) => IsPositiveArgument(data.Declaration, binder, argument)).All(positive => positive);
            case Value.Sigma sigma:
                var env = sigma.Env;
                return evaluator.Fresh(sigma.Items, ref env).All(item => IsPositive(evaluator.TypeOf(item)));
            case Value.Id id:
                return IsPositive(id.Type) && (IsSmall(id.Type) || !(Occurs(id.Left) || Occurs(id.Right)));
            case Value.U thunk:
                return ThunkTypes.RowOf(evaluator, thunk).Permits(Builtins.Div) || IsPositive(thunk.Body);
            case Value.Uses uses:
                return !Occurs(uses.Performs) && IsPositive(uses.Body);
            case Value.Pi pi:
                return !Occurs(evaluator.Force(evaluator.Domain(pi))) && IsPositive(evaluator.Codomain(pi));
            case Value.F returner:
                return IsPositive(returner.Result);
            case Value.Product product:
                return new Products(evaluator).FieldTypes(product).All(IsPositive);
            case var other:
                return other is Value.Variable || !Occurs(other);
        }
    }

    /// <summary>A small value holds no type, so only a large argument can carry an occurrence into a family.</summary>
    private bool IsPositiveArgument(DataDeclaration family, Binder binder, Value argument)
    {
        var sort = evaluator.Eval(binder.Type);
        return IsSmall(sort) || !Occurs(argument) || (evaluator.Force(sort) is Value.Universe && IsPositiveParameter(family, binder) && IsPositive(argument));
    }

    private bool IsPositiveParameter(DataDeclaration family, Binder parameter)
    {
        if (!positiveParameters.Add(parameter))
        {
            return true;
        }

        return new Positivity(evaluator, term => term is Term.Var variable && variable.Binder == parameter, positiveParameters).FindOffender(family) is null
            || !positiveParameters.Remove(parameter);
    }

    private bool IsSmall(Value type) => new Sorts(evaluator).LevelOf(type) == 0;

    private bool Occurs(Value value) => TypeMentions.Relevant(evaluator.Quote(value)).Exists(term => isTarget(term));
}
