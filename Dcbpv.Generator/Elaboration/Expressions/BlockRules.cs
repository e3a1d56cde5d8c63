using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Blocks: a chain of <c>let</c>s, local <c>def</c>s and sequencings, elaborated in a loop so that length costs no depth.</summary>
internal sealed class BlockRules(Elaborator elaborator)
{
    public const string StatementPurpose = "a statement";

    public Term Check(Expr.Block block, Value expected, Scope scope)
    {
        var bindings = new Hoisting(scope.Allowed, 0);
        var inner = scope with { Hoisting = bindings };
        for (var i = 0; i < block.Statements.Count; i++)
        {
            bindings.Serial = elaborator.Context.NextSerial();
            var statement = block.Statements[i];
            bindings.Add(rest => new Term.At(statement.Span, rest));
            switch (statement)
            {
                case Statement.Let let:
                    inner = Let(let, inner, bindings);
                    break;
                case Statement.Run { Computation: var computation } when EarlyReturn(computation) is { } early:
                    elaborator.Report(TypeErrors.ReturnBeforeTheEnd(early.Span));
                    break;
                case Statement.Run run:
                    Run(run, inner, bindings);
                    break;
                default:
                    var group = new List<DefSyntax>();
                    for (; i < block.Statements.Count && block.Statements[i] is Statement.Def def; i++)
                    {
                        group.Add(def.Definition);
                    }

                    inner = Definitions(group, inner, bindings);
                    i--;
                    break;
            }
        }

        var result = block.Result ?? new Expr.Tuple(new Span(block.Span.End - 1, block.Span.End), []);
        inner = block.Result is null ? inner with { Purpose = "a block that ends with no result" } : inner;
        return bindings.Around(elaborator.Computations.Check(result, expected, inner));
    }

    /// <summary>Checks the body of a <c>def</c>, whose parameters are declared.</summary>
    public Term Body(DefSyntax def, Signature signature, Scope scope, bool isErased)
    {
        scope = signature.Parameters.Aggregate(scope, (inner, parameter) => inner.With(parameter)).Running(elaborator.Eval(signature.Row));
        scope = scope with { IsErased = scope.IsErased || isErased, Hidden = null, Purpose = $"the result of '{def.Header.Name.Text}'" };
        return elaborator.Computations.Check(def.Body, elaborator.Eval(signature.Result), scope);
    }

    private void Run(Statement.Run run, Scope scope, Hoisting bindings)
    {
        var (computation, row) = elaborator.Computations.Measured(run.Computation, new Value.F(Value.UnitType), scope with { Purpose = StatementPurpose });
        if (GuardClauses.IsGuard(computation))
        {
            bindings.Add(new GuardClauses(elaborator).Enter(computation));
        }
        else
        {
            elaborator.Computations.Bind(computation, row, Value.UnitType, Binder.Unnamed, run.Span, bindings, null);
        }
    }

    private Scope Let(Statement.Let let, Scope scope, Hoisting bindings)
    {
        var name = (let.Pattern as PatternSyntax.Name)?.Text;
        var expected = let.Type is null ? null : elaborator.Eval(elaborator.Types.ValueType(let.Type, scope));
        var valueScope = scope.ForValue(name is null ? "this pattern" : $"'{name}'");
        if (name is not (null or "refl") && let.Value is Expr.Do run)
        {
            return scope.With(elaborator.Computations.Sequence(run.Operand, expected ?? elaborator.Unknowns.ResultType(run.Span), name, let.Pattern.Span, scope with { Purpose = valueScope.Purpose }, bindings));
        }

        var mark = elaborator.Erasure.Mark;
        var value = expected is null ? elaborator.Values.Infer(let.Value, valueScope) : new Typed(elaborator.Values.Check(let.Value, expected, valueScope), expected);
        if (name is null or "refl")
        {
            return elaborator.Matches.Destructure(let.Pattern, value, mark, scope, bindings);
        }

        elaborator.Connectives.RefuseUnopened(value.Type, let.Pattern.Span);
        var binder = elaborator.NewBinder(name, value.Type, let.Pattern.Span, isErased: elaborator.Erasure.TakeOver(ref value, mark));
        elaborator.Context.Declare(binder, elaborator.Eval(value.Term));
        bindings.Add(rest => new Term.Let(binder, value.Term, rest));
        return scope.With(binder);
    }

    /// <summary>Neighbouring <c>def</c>s see each other. They are unknowns in their own bodies, and compute in what follows.</summary>
    private Scope Definitions(List<DefSyntax> group, Scope scope, Hoisting bindings)
    {
        var context = elaborator.Context;
        var headers = new List<(Binder Name, Signature Signature)>();
        foreach (var def in group)
        {
            var name = def.Header.Name;
            if (headers.Exists(header => header.Name.Name == name.Text))
            {
                elaborator.Report(NameErrors.DeclaredTwice(name.Span, name.Text));
            }

            if (def.Ensures is { } ensures)
            {
                elaborator.Report(TypeErrors.MisplacedEnsures(ensures.Span));
            }

            using var _ = context.Scope();
            var signature = elaborator.Types.Signature(def with { Ensures = null }, scope);
            var type = signature.ThunkType();
            headers.Add((new Binder(name.Text, type, isErased: elaborator.Sorts.HoldsNoInformation(elaborator.Eval(type)), span: name.Span), signature));
        }

        var variables = headers.ConvertAll(header => context.Declare(header.Name));
        scope = headers.Aggregate(scope, (inner, header) => inner.With(header.Name));
        var definitions = new LocalDefinition[group.Count];
        for (var i = 0; i < definitions.Length; i++)
        {
            using var _ = context.Scope();
            var (name, signature) = headers[i];
            Array.ForEach(signature.Parameters, parameter => context.Note(context.VariableOf(parameter)));
            definitions[i] = new LocalDefinition(name, signature, Body(group[i], signature, scope, name.IsErased));
        }

        // They may compute only once they are known to end, which cannot be told while an unknown might hide a call.
        var letRec = new Term.LetRec(definitions, Builtins.Unit);
        var isFinished = !Subterms.Any(letRec, term => term is Term.Meta { Variable.Solution: null });
        if (isFinished && (Subterms.Any(letRec, term => term is Term.Error) || Endless(letRec)))
        {
            variables.ForEach(variable => context.Assume(new Assumption.Given(new Equality.Refined(variable, new Value.Error()))));
        }
        else if (isFinished)
        {
            elaborator.Refinement.DefineLocals(definitions);
        }

        bindings.Add(rest => new Term.LetRec(definitions, rest));
        return scope;
    }

    /// <summary>Has the kernel try them now, so that a loop is reported and not run. Anything else that it finds is reported in its own time.</summary>
    private bool Endless(Term.LetRec letRec)
    {
        var problems = new List<Problem>();
        using var _ = elaborator.Context.Scope();
        try
        {
            if (Array.Exists(letRec.Definitions, local => Subterms.Mentions(letRec, local.Name)))
            {
                var kernel = new Kernel(elaborator.Evaluator, isPlus: true, KernelClient.ForTermination([], problems)) { IsOpen = true };
                kernel.Declarations.Check(((Term.LetRec)new TermRewriter().Rewrite(letRec)).Definitions);
            }
        }
        catch (KernelException)
        {
            return false;
        }

        problems.Take(1).ToList().ForEach(elaborator.Report);
        return problems.Count > 0;
    }

    /// <summary>A <c>return</c> that gives the result of a statement, which a C# reader would take for an early exit.</summary>
    private static Expr.Return? EarlyReturn(Expr statement)
    {
        var results = new Stack<Expr?>([statement]);
        while (results.Count > 0)
        {
            var result = results.Pop();
            if (result is Expr.Return found)
            {
                return found;
            }

            Expr?[] inner = result switch
            {
                Expr.Block block => [block.Result],
                Expr.If conditional => [conditional.Else, conditional.Then],
                Expr.Match match => [.. match.Arms.Select(arm => arm.Body).Reverse()],
                Expr.To to => [to.Rest],
                Expr.Mask mask => [mask.Body],
                _ => [],
            };
            Array.ForEach(inner, results.Push);
        }

        return null;
    }
}
