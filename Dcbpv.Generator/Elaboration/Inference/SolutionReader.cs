using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Reads a value back into the scope of the metavariable that it is to solve, unfolding what would not fit there.</summary>
internal sealed class SolutionReader(Evaluator evaluator, Value.Flexible target) : Quoter(evaluator)
{
    private readonly List<(Binder Binder, Value Value)> substituted = target.Env.IsEmpty ? [] :
        [.. target.Env.Entries().Where(entry => target.Meta.MayMention(entry.Binder, evaluator.Context))];

    public bool IsCircular { get; private set; }

    public Value.Variable? Escaping { get; private set; }

    public List<(Unknown Unknown, bool IsUnderBinder)> Mentioned { get; } = [];

    protected override bool KeepsUnknowns => false;

    public override Term Quote(Value value)
    {
        var wasSound = !IsCircular && Escaping is null;
        var term = base.Quote(value);
        if (!wasSound || (!IsCircular && Escaping is null) || Evaluator.ResolveMetas(value) is not Value.Delayed folded || ReferenceEquals(Evaluator.Force(folded), folded))
        {
            return term;
        }

        (IsCircular, Escaping) = (false, null);
        return base.Quote(Evaluator.Force(folded));
    }

    protected override Term Variable(Value.Variable variable)
    {
        if (substituted.Find(entry => ReferenceEquals(Evaluator.ResolveMetas(entry.Value), variable)).Binder is { } original)
        {
            return new Term.Var(original);
        }

        if (variable.Serial < target.Meta.Serial && !substituted.Exists(entry => entry.Binder == variable.Binder))
        {
            return base.Variable(variable);
        }

        if ((variable.Definition ?? Evaluator.Context.RefinementOf(variable)) is { } known)
        {
            return Quote(known);
        }

        Escaping ??= variable;
        return new Term.Error();
    }

    protected override Term Unsolved(Term.Meta meta)
    {
        IsCircular |= meta.Variable == target.Meta;
        Mentioned.Add(((Unknown)meta.Variable, meta.Substitution.Length > 0 || !target.Env.IsEmpty));
        return meta;
    }
}
