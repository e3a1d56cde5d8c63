using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Makes the metavariables of one declaration, and at its end sees that each has a solution of the right type.</summary>
internal sealed class Unknowns(Elaborator elaborator)
{
    private readonly List<Unknown> all = [];

    private Context Context => elaborator.Context;

    public Unknown Argument(Value type, Span span, string what, string advice) =>
        Track(new Unknown(Context, span) { Type = type, Description = (what, advice), Default = elaborator.Force(type) is Value.Primitive { Kind: PrimitiveType.Effects } ? Builtins.Pure : null });

    /// <summary>The type of something that the user could annotate.</summary>
    public Value TypeOf(string what, Span span) => Track(new Unknown(Context, span) { Description = ($"the type of {what}", "write it out") }).Value;

    /// <summary>The value type of a result. If nothing constrains it, no result is ever made or used, and any type will do.</summary>
    public Value ResultType(Span span) => Track(new Unknown(Context, span) { Default = Builtins.UnitType, Widens = true }).Value;

    public Value ComputationType(Span span) => Track(new Unknown(Context, span) { Default = new Term.F(Builtins.UnitType) }).Value;

    public Unknown Reserve(Span span) => new(Context, span) { IsReserved = true };

    public void Settle()
    {
        var start = Context.Current;
        elaborator.Unifier.Retry();
        foreach (var unknown in all.Where(unknown => unknown is { Solution: null, Default: not null }))
        {
            unknown.Solution = unknown.Default;
            Context.Learnt();
            elaborator.Unifier.Retry();
        }

        elaborator.Unifier.GiveUp(isQuiet: elaborator.HasFailed || all.Exists(unknown => unknown.Solution is null));
        foreach (var unknown in all.Where(_ => !elaborator.HasFailed))
        {
            Context.MoveTo(unknown.Assumptions);
            Verify(unknown);
        }

        Context.MoveTo(start);
    }

    private Unknown Track(Unknown unknown)
    {
        all.Add(unknown);
        return unknown;
    }

    private void Verify(Unknown unknown)
    {
        var (what, advice) = unknown.Description ?? ("the type of this", "write it out");
        switch (unknown.Solution is null ? null : elaborator.Force(unknown.Type ?? Value.UnitType))
        {
            case null:
                elaborator.Report(TypeErrors.CannotInfer(unknown.Span, what, advice));
                break;
            case Value.Universe universe when elaborator.Sorts.LevelOf(unknown.Value) is var level && level > universe.Level:
                elaborator.Report(TotalityErrors.TooLarge(unknown.Span, $"{elaborator.Show(unknown.Value)}, inferred for {what},", elaborator.Show(universe with { Level = level }), elaborator.Show(universe)));
                break;
            case Value.Primitive { Kind: PrimitiveType.Nat } when !elaborator.Evaluator.Numbers.IsEvidentlyNatural(elaborator.Evaluator.Numbers.Normalise(unknown.Value)):
                elaborator.Obligations.Add(Prover.AtLeastZero(unknown.Value), failure => ProofErrors.MayBeNegative(unknown.Span, failure));
                break;
        }
    }
}
