using Dcbpv.Generator.Automation;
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

    public Value NatUnlessInt(Span span) => new Unknown(Context, span) { Solution = Builtins.Nat, Widens = true }.Value;

    public Value ComputationType(Span span) => Track(new Unknown(Context, span) { Default = new Term.F(Builtins.UnitType) }).Value;

    /// <summary>A value that a comparison may find, and that is simply not used if it does not.</summary>
    public Value Guess(Value type, Span span) => new Unknown(Context, span) { Type = type }.Value;

    /// <summary>A computation type that a variable's type mentions can no longer widen, since the variable may have been used at it.</summary>
    public void Fix(Value computationType)
    {
        if (elaborator.Force(computationType) is Value.F { Result: Value.Flexible { Meta: Unknown result } })
        {
            result.Widens = false;
        }
    }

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
        var due = all.Find(unknown => unknown.Solution is null) is { } unsolved ? [unsolved] : all;
        for (var i = 0; i < due.Count && !elaborator.HasFailed; i++)
        {
            Context.MoveTo(due[i].Assumptions);
            Verify(due[i]);
        }

        Context.MoveTo(start);
    }

    private Unknown Track(Unknown unknown)
    {
        all.Add(unknown);
        return unknown;
    }

    /// <summary>Checks a solution afresh, since it may have been found at a supertype, or under facts that do not hold where it stands.</summary>
    private bool HasType(Unknown unknown, Value? type)
    {
        var solution = new TermRewriter().Rewrite(unknown.Term);
        var kernel = new Kernel(elaborator.Evaluator, isPlus: true, new KernelClient([], (_, _) => { })) { IsOpen = true };
        try
        {
            var found = kernel.Values.Infer(solution, isErased: true);
            kernel.Values.Subsume(solution, found, type ?? found);
            return true;
        }
        catch (KernelException)
        {
            return false;
        }
    }

    private void Verify(Unknown unknown)
    {
        var (what, advice) = unknown.Description ?? ("the type of this", "write it out");
        switch (unknown.Type is null ? null : elaborator.Force(unknown.Type))
        {
            case var _ when unknown.Solution is null:
                elaborator.Report(TypeErrors.CannotInfer(unknown.Span, what, advice));
                break;
            case Value.Universe when unknown.WasSolvedElsewhere && elaborator.Sorts.LevelOf(unknown.Value) >= Sorts.UnknownLevel:
                elaborator.Report(TypeErrors.OnlyInBranch(unknown.Span, elaborator.Printer.Show(unknown.Value)));
                break;
            case Value.Universe universe when elaborator.Sorts.LevelOf(unknown.Value) is var level && level > universe.Level:
                elaborator.Report(TotalityErrors.TooLarge(unknown.Span, $"{elaborator.Show(unknown.Value)}, inferred for {what},", elaborator.Show(universe with { Level = level }), elaborator.Show(universe)));
                break;
            case Value.Universe when elaborator.Force(unknown.Value) is Value.Sigma { IsMultiplicative: true }:
                elaborator.Report(TypeErrors.UnopenedSum(unknown.Span));
                break;
            case var _ when unknown.WasSolvedElsewhere && !HasType(unknown, unknown.Type):
                elaborator.Report(TypeErrors.OnlyInBranch(unknown.Span, elaborator.Printer.Show(unknown.Value)));
                break;
            case (Value.U or Value.Sigma) and var type when !HasType(unknown, type):
                elaborator.Report(TypeErrors.Expected(unknown.Span, elaborator.Show(type), what, $"that it would have to be {elaborator.Printer.Show(unknown.Value)}", advice));
                break;
            case Value.Primitive { Kind: PrimitiveType.Byte or PrimitiveType.Char } range:
                elaborator.Obligations.Add(range.Kind.Contains(unknown.Value), failure => ProofErrors.OutOfRange(unknown.Span, $"{range.Kind}", failure));
                break;
            case Value.Primitive { Kind: PrimitiveType.Nat } when !Readings.IsPlainlyNatural(elaborator.Evaluator, unknown.Value):
                elaborator.Obligations.Add(Claims.AtLeastZero(unknown.Value), failure => ProofErrors.MayBeNegative(unknown.Span, failure));
                break;
        }
    }
}
