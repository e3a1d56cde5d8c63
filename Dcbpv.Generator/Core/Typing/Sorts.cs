namespace Dcbpv.Generator.Core;

/// <summary>What can be told of a type from its value: its universe, and whether its members matter at run time.</summary>
internal sealed class Sorts(Evaluator evaluator)
{
    /// <summary>Above every universe that a program can name.</summary>
    public const int UnknownLevel = int.MaxValue / 2;

    /// <summary>How often a level was asked of something that inference had not settled.</summary>
    public int Guesses { get; private set; }

    /// <summary>The lowest universe that holds a type of either polarity.</summary>
    public int LevelOf(Value type)
    {
        evaluator.Budget.Step();
        switch (evaluator.Force(type))
        {
            case Value.Universe universe:
                return universe.Level + 1;
            case Value.Primitive primitive:
                return primitive.Kind == PrimitiveType.Effects ? 1 : 0;
            case Value.Data data:
                return data.Declaration.Level;
            case Value.U thunk:
                return LevelOf(thunk.Body);
            case Value.Uses uses:
                return LevelOf(uses.Body);
            case Value.F returner:
                return LevelOf(returner.Result);
            case Value.Id id:
                return LevelOf(id.Type);
            case Value.Pi pi:
                return Math.Max(LevelOf(evaluator.Domain(pi)), LevelOf(evaluator.Codomain(pi)));
            case Value.Sigma sigma:
                var env = sigma.Env;
                return evaluator.Fresh(sigma.Items, ref env).Select(item => LevelOf(evaluator.TypeOf(item))).DefaultIfEmpty().Max();
            case Value.Product product:
                return new Products(evaluator).FieldTypes(product).Select(LevelOf).DefaultIfEmpty().Max();
            case var stuck:
                Guesses += stuck is Value.Variable ? 0 : 1;
                return BoundOf(stuck) ?? BoundOf(evaluator.Resolve(type)) ?? UnknownLevel;
        }
    }

    /// <summary>The universe that a stuck type is declared in. A cast can take it out of a sort that is itself stuck, and then there is none.</summary>
    private int? BoundOf(Value stuck) => (evaluator.TypeOfStuck(stuck) is { } sort ? evaluator.Force(sort) : stuck) switch
    {
        Value.Universe bound => bound.Level,
        Value.Flexible or Value.Error => 0,
        _ => null,
    };

    /// <summary>Types, rows, proofs, and total functions to them.</summary>
    public bool HoldsNoInformation(Value type) => evaluator.Force(type) switch
    {
        Value.Universe or Value.Id or Value.Primitive { Kind: PrimitiveType.Effects } => true,
        Value.Data data => data.Declaration == Builtins.So,
        Value.U thunk => ReturnsNoInformation(thunk.Body),
        _ => false,
    };

    private bool ReturnsNoInformation(Value computationType)
    {
        evaluator.Budget.Step();
        return evaluator.Force(computationType) switch
        {
            Value.F returner => HoldsNoInformation(returner.Result),
            Value.Pi pi => ReturnsNoInformation(evaluator.Codomain(pi)),
            Value.Uses uses => FlatRow.Of(evaluator, uses.Performs).IsPure && ReturnsNoInformation(uses.Body),
            _ => false,
        };
    }
}
