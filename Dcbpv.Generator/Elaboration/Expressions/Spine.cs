using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>An expression as a head and the calls and projections after it, each a <see cref="Expr.Call"/> or a <see cref="Expr.Member"/>.</summary>
internal sealed class Spine
{
    private readonly Expr[] steps;
    private int next;

    public Spine(Expr expr)
    {
        var count = 0;
        for (Whole = Head = expr; TargetOf(Head) is { } target; Head = target)
        {
            count++;
        }

        (Taken, steps) = (Head, count == 0 ? [] : new Expr[count]);
        for (var step = expr; count > 0; step = TargetOf(step) ?? step)
        {
            steps[--count] = step;
        }
    }

    public Expr Whole { get; }

    public Expr Head { get; }

    /// <summary>The head with the steps taken so far.</summary>
    public Expr Taken { get; private set; }

    public Expr? Next => next < steps.Length ? steps[next] : null;

    public IEnumerable<Expr> Rest => steps.Skip(next);

    /// <summary>The dotted name that it starts with, if its head is a name.</summary>
    public List<Identifier> Path()
    {
        List<Identifier> path = Head is Expr.Name name ? [new Identifier(name.Id, name.Span)] : [];
        while (path.Count > 0 && path.Count <= steps.Length && steps[path.Count - 1] is Expr.Member member)
        {
            path.Add(member.Label);
        }

        return path;
    }

    /// <summary>The same step, on another target.</summary>
    public static Expr Attach(Expr target, Expr step) => step is Expr.Call call ? call with { Callee = target } : (Expr.Member)step with { Target = target };

    public void Skip(int count)
    {
        next += count;
        Taken = next == 0 ? Head : steps[next - 1];
    }

    /// <summary>Takes the next step if it is an argument list of this kind.</summary>
    public IReadOnlyList<Expr>? TakeArguments(bool areImplicit)
    {
        if (Next is not Expr.Call call || call.IsImplicit != areImplicit)
        {
            return null;
        }

        Skip(1);
        return call.Arguments;
    }

    private static Expr? TargetOf(Expr step) => (step as Expr.Call)?.Callee ?? (step as Expr.Member)?.Target;
}

/// <summary>What a spine comes to. A computation's effects have been fitted into the scope's row already.</summary>
internal sealed record Outcome(Term Term, Value Type, bool IsComputation)
{
    /// <summary>What it uses of the scope's row.</summary>
    public FlatRow Row { get; init; } = FlatRow.Pure;

    public bool IsTotal => Row.IsPure;

    /// <summary>The callee and how many arguments it was given, to explain a function left over.</summary>
    public (string Callee, int Given)? Call { get; init; }

    public static Outcome Of(Typed value) => new(value.Term, value.Type, IsComputation: false);
}
