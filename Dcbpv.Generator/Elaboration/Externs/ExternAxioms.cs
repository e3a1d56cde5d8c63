using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>
/// The rule that keeps an <c>extern def</c> from being an axiom. A total call in a proof never runs, so no check on its result helps:
/// that result has to exist whenever the arguments do. So does that of a total thunk that C# gives, even from an extern with effects.
/// </summary>
internal sealed class ExternAxioms(Evaluator evaluator, Signature signature)
{
    private readonly Inhabitants inhabitants = new(evaluator);

    /// <summary>A type that C# would have to give a value of, though for some arguments there may be none.</summary>
    public Value? FindAxiom() => FindAxiom(0, Env.Empty, finely: false) is null ? null : FindAxiom(0, Env.Empty, finely: true);

    /// <summary><paramref name="finely"/> also splits the parameters in the <c>requires</c>, which is slow and seldom needed.</summary>
    private Value? FindAxiom(int position, Env env, bool finely)
    {
        if (position == signature.Parameters.Length)
        {
            return InResult(env) ?? InThunks(env);
        }

        var parameter = signature.Parameters[position];
        var type = evaluator.Eval(parameter.Type, env);
        return CasesOf(position, env, finely)
            .Select(value => inhabitants.Given(value, type, () => FindAxiom(position + 1, env.With(parameter, value), finely)))
            .FirstOrDefault(axiom => axiom is not null);
    }

    /// <summary>Values that between them stand for every argument. A type is empty or not, and a bound is zero or not.</summary>
    private Value[] CasesOf(int position, Env env, bool finely)
    {
        var parameter = signature.Parameters[position];
        var later = signature.Parameters.Skip(position + 1).Where(other => finely || other.Plicity != Plicity.Proof);
        var matters = later.Any(other => Subterms.Mentions(other.Type, parameter))
            || (!parameter.IsErased && Subterms.Mentions(signature.Result, parameter));
        var (type, unknown) = (evaluator.Eval(parameter.Type, env), evaluator.Context.Fresh(parameter, env));
        switch (evaluator.Force(type))
        {
            case Value.Universe { Polarity: Polarity.Value }:
                return [inhabitants.Inhabited(unknown), evaluator.Eval(Builtins.EmptyType)];
            case Value.Primitive { Kind: PrimitiveType.Int } when matters && finely:
                var natural = evaluator.Context.Fresh(parameter.WithType(Builtins.Nat), env);
                return [natural, new Value.Operate(Operator.Subtract, [new Value.Number(-1), natural])];
            case Value.Primitive { Kind: PrimitiveType.Nat } or Value.Data when matters:
                return inhabitants.Cases(type);
            default:
                return inhabitants.Any(type) is { } any ? [any is Value.Variable ? unknown : any] : [];
        }
    }

    private Value? InResult(Env env)
    {
        var isTotal = FlatRow.Of(evaluator, evaluator.Eval(signature.Row, env)).IsPure;
        if (!isTotal || evaluator.Force(evaluator.Eval(signature.Result, env)) is not Value.F { Result: var type })
        {
            return null;
        }

        var results = inhabitants.Some(type);
        if (results.Count == 0 || signature.Ensures is not var (returned, condition))
        {
            return results.Count == 0 ? type : null;
        }

        var promises = results.ConvertAll(result => new Value.Data(Builtins.So, [evaluator.Eval(condition, env.With(returned, result))]));
        return promises.Exists(promise => inhabitants.Some(promise).Count > 0) ? null : promises[0];
    }

    private Value? InThunks(Env env)
    {
        var thunks = new HostThunks(evaluator, inhabitants);
        return thunks.FindEmpty(evaluator.Eval(signature.Result, env), isFromHost: true) ?? signature.Parameters
            .Select(parameter => thunks.FindEmpty(evaluator.Eval(parameter.Type, env), isFromHost: false))
            .FirstOrDefault(empty => empty is not null);
    }
}
