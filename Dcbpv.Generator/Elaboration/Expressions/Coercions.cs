using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Printing;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Makes a value of one type do where another is expected, or says why it cannot.</summary>
internal sealed class Coercions(Elaborator elaborator)
{
    public Term ToType(Typed value, Value expected, Expr source, Scope scope)
    {
        var (term, actual) = value;
        var span = source.Span;
        switch (elaborator.Force(actual), elaborator.Force(expected))
        {
            // Only the prelude makes a Char of a number.
            case (Value.Primitive found, Value.Primitive due) when found.Kind.IsInteger() && due.Kind.IsInteger() && !found.Kind.IsWithin(due.Kind)
                && (due.Kind != PrimitiveType.Char || elaborator.Module.Name == Builtins.PreludeName):
                return Narrow(term, found.Kind, due.Kind, expected, span);
            case (Value.Primitive found, var due) when found.Kind.IsInteger() && Conversions.RealOf(due) is { } real:
                return Conversions.ToReal(term, real);
            case (Value.Universe found, Value.Universe due):
                return Raise(term, found, due, span);
            case (Value.U, Value.U due) when !MayFit(actual, expected, span, scope.Purpose):
                return Wrap(value, due, source, scope);
            case (Value.U, Value.U):
                return term;
            default:
                elaborator.RequireFits(actual, expected, span, scope.Purpose);
                return term;
        }
    }

    /// <summary>Whether the types fit as they are. If that cannot be told yet, it is assumed, and an error later if it is false.</summary>
    public bool MayFit(Value actual, Value expected, Span span, string? purpose) =>
        elaborator.Unifier.Demand(() => elaborator.Subtyping.Fits(actual, expected), () => elaborator.Report(Mismatch(actual, expected, span, purpose)));

    public Problem Mismatch(Value actual, Value expected, Span span, string? purpose)
    {
        var advice = (elaborator.Force(actual), elaborator.Force(expected)) switch
        {
            (Value.U, not Value.U) => "call it to get its result",
            (not Value.U, Value.U) => "write a 'fn', or put 'thunk' before it",
            (Value.Primitive { Kind: not PrimitiveType.Effects } or Value.Data { Declaration.IsOpaque: true }, Value.Primitive { Kind: PrimitiveType.String }) => "convert it with toString(...)",
            (_, Value.Sigma { Items.Length: 0 }) when purpose == BlockRules.StatementPurpose => "keep or drop the result with 'let _ = do ...'",
            (Value.Data a, Value.Data e) when a.Declaration != e.Declaration && a.Declaration.Name == e.Declaration.Name =>
                $"the first is declared in {e.Declaration.Origin.Module} and the second in {a.Declaration.Origin.Module}",
            (Value.Data { Arguments: [var narrow] } a, Value.Data { Arguments: [var wide] } e) when a.Declaration == e.Declaration
                && elaborator.Force(narrow) is Value.Primitive { Kind: PrimitiveType.Nat } && elaborator.Force(wide) is Value.Primitive { Kind: PrimitiveType.Int } =>
                "a type's arguments must match exactly, so write the type with Int where the value is made",
            _ when elaborator.Unifier.Negative is { } negative => $"that would need a Nat to be {elaborator.Printer.Show(negative)}, which may be negative",
            _ => null,
        };
        var printer = elaborator.Printer.ForOneMessage();
        return elaborator.Force(actual) is Value.F found && elaborator.Force(expected) is Value.F due
            ? Mismatch(found.Result, due.Result, span, purpose)
            : TypeErrors.Expected(span, printer.ShowType(expected), purpose, printer.ShowType(actual), advice);
    }

    /// <summary>An integer has every type whose range it is provably in.</summary>
    private Term Narrow(Term term, PrimitiveType found, PrimitiveType due, Value expected, Span span)
    {
        if (expected is Value.Flexible { Meta: Unknown { Widens: true } common })
        {
            common.Solution = found.IsNatural() ? Builtins.Nat : Builtins.Int;
            elaborator.Context.Forgot();
            return term;
        }

        elaborator.Obligations.Add(due.Contains(elaborator.Eval(term)), failure => due == PrimitiveType.Nat ? ProofErrors.MayBeNegative(span, failure) : ProofErrors.OutOfRange(span, $"{due}", failure));
        return new Term.Annotated(term, new Term.Primitive(due));
    }

    private Term Raise(Term type, Value.Universe found, Value.Universe due, Span span)
    {
        if (found.Polarity == Polarity.Computation && due.Polarity == Polarity.Value)
        {
            throw new ElaborationException(TypeErrors.ComputationTypeAsValueType(span, TermPrinter.Print(type)));
        }

        return found.Level > due.Level
            ? throw new ElaborationException(TotalityErrors.TooLarge(span, TermPrinter.Print(type) is not "_" and var written ? written : "This type", elaborator.Show(due with { Level = found.Level }), elaborator.Show(due)))
            : found.Polarity == due.Polarity ? type : new Term.F(type);
    }

    /// <summary>η-expands a thunk whose implicit arguments need filling in, or whose operations need routing past a handler.</summary>
    private Term Wrap(Typed thunk, Value.U expected, Expr source, Scope scope)
    {
        var plain = Mismatch(thunk.Type, expected, source.Span, scope.Purpose);
        if (expected.Body is Value.Pi { Parameter.IsLinear: true })
        {
            throw new ElaborationException(plain);
        }

        var binder = thunk.Term is Term.Var or Term.Global ? null : elaborator.NewBinder(Binder.Unnamed, thunk.Type, source.Span);
        using var _ = elaborator.Context.Scope();
        var callee = binder is null ? thunk : thunk with { Term = new Term.Var(elaborator.Context.Declare(binder, elaborator.Eval(thunk.Term)).Binder) };
        var before = elaborator.Problems.Count;
        var wrapped = elaborator.Values.Elaborate(Eta.Expand(new Elaborated(source.Span, callee) { Written = source }, elaborator.Functions.ArityOf(expected), scope), expected, scope with { Hidden = null }).Term;
        if (elaborator.Problems.Count > before)
        {
            var kind = elaborator.Problems[before].Kind == EffectErrors.Undeclared ? EffectErrors.Undeclared : TypeErrors.Mismatch;
            elaborator.Problems.RemoveRange(before, elaborator.Problems.Count - before);
            throw new ElaborationException(plain with { Kind = kind });
        }

        return binder is null ? wrapped : new Term.Run(new Term.Let(binder, thunk.Term, new Term.Return(wrapped)), elaborator.Quote(expected));
    }
}
