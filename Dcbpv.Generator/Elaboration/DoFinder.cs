using System.Runtime.CompilerServices;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Finds out whether an expression has a <c>do</c> of its own, one that is not inside a thunk, a function or a handler.</summary>
internal sealed class DoFinder
{
    private readonly Dictionary<Expr, bool> known = new(new SameObject<Expr>());

    public bool HasDo(Expr expr)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return known.TryGetValue(expr, out var has) ? has : known[expr] = expr is Expr.Do or Source || Parts(expr).Any(part => part is not null && HasDo(part));
    }

    private static Expr?[] Parts(Expr expr) => expr switch
    {
        Expr.Tuple e => [.. e.Items.Select(item => item.Value)],
        Expr.List e => [.. e.Items],
        Expr.Interpolation e => [.. e.Parts.Select(part => part.Value)],
        Expr.Member e => [e.Target],
        Expr.Call e => [e.Callee, .. e.Arguments],
        Expr.Unary e => [e.Operand],
        Expr.Binary e => [e.Left, e.Right],
        Expr.Force e => [e.Operand],
        Expr.Coerce e => [e.Operand],
        Expr.Return e => [e.Operand],
        Expr.To e => [e.First, e.Rest],
        Expr.If e => [e.Condition, e.Then, e.Else],
        Expr.Match e => [e.Scrutinee, .. e.Arms.Select(arm => arm.Body)],
        Expr.Block e => [.. e.Statements.Select(statement => (statement as Statement.Let)?.Value ?? (statement as Statement.Run)?.Computation), e.Result],
        _ => [],
    };
}
