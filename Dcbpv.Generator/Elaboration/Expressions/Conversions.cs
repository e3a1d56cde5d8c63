using System.Globalization;
using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The conversions that C# makes by itself: an integer to <c>Double</c> or <c>Decimal</c>, and anything built in to text.</summary>
internal sealed class Conversions(Elaborator elaborator)
{
    /// <summary><c>Double</c> or <c>Decimal</c>, if the type is one of them.</summary>
    public static DataDeclaration? RealOf(Value? type) => type is Value.Data { Declaration.IsOpaque: true } real ? real.Declaration : null;

    /// <summary>The operator on <c>Decimal</c> or <c>Double</c> that corresponds to one on <c>Double</c>.</summary>
    public static Operator For(DataDeclaration real, Operator onDouble) => real == Builtins.Double ? onDouble : onDouble - Operator.DoubleAdd + Operator.DecimalAdd;

    public static Term ToReal(Term integer, DataDeclaration real) =>
        integer is not Term.Number literal ? new Term.Operate(For(real, Operator.DoubleOfInt), [integer])
        : real == Builtins.Double ? Reals.Literal((double)(long)literal.Value)
        : Reals.Literal((decimal)literal.Value);

    public Typed Interpolate(Expr.Interpolation interpolation, Scope scope) => new(
        interpolation.Parts.Select(part => ToText(part.Value, part.Format, scope))
            .DefaultIfEmpty(new Term.Text(""))
            .Aggregate((text, next) => new Term.Operate(Operator.Concat, [text, next])),
        Value.String);

    /// <summary>A value as C# writes it in the invariant culture.</summary>
    public Term ToText(Expr shown, Expr.Text? format, Scope scope)
    {
        // Any integer can be shown, so a difference of Nats need not be one.
        var (value, span) = (shown is Expr.Binary ? elaborator.Values.Elaborate(shown, Value.Int, scope.ForValue(null)) : elaborator.Values.Infer(shown, scope.ForValue(null)), shown.Span);
        if (elaborator.Force(value.Type) is Value.Flexible)
        {
            elaborator.RequireFits(value.Type, Value.Int, span, null);
        }

        var type = elaborator.Force(value.Type);
        var isInteger = type is Value.Primitive { Kind: not PrimitiveType.Char and var kind } && kind.IsInteger();
        if (format is not null && type is not Value.Error && !Accepts(isInteger, RealOf(type), format.Value))
        {
            throw new ElaborationException(TypeErrors.BadFormat(format.Span, format.Value, elaborator.Show(type)));
        }

        var pattern = new Term.Text(format?.Value ?? "");
        return type switch
        {
            _ when isInteger => format is null ? new Term.Operate(Operator.ToText, [value.Term]) : new Term.Operate(Operator.IntFormat, [value.Term, pattern]),
            _ when RealOf(type) is { } real => new Term.Operate(real == Builtins.Double ? Operator.DoubleFormat : Operator.DecimalFormat, [value.Term, pattern]),
            Value.Primitive { Kind: PrimitiveType.String } or Value.Error => value.Term,
            Value.Primitive { Kind: PrimitiveType.Char } => new Term.Operate(Operator.CharToText, [value.Term]),
            Value.Data data when data.Declaration == Builtins.Bool =>
                new Term.Run(TermFactory.If(value.Term, new Term.Return(new Term.Text(bool.TrueString)), new Term.Return(new Term.Text(bool.FalseString))), Builtins.String),
            _ => throw new ElaborationException(TypeErrors.NoText(span, elaborator.Show(value.Type))),
        };
    }

    /// <summary>A letter with at most two digits is a standard format, which the type must have; more digits could fill the memory.</summary>
    private static bool Accepts(bool isInteger, DataDeclaration? real, string format)
    {
        var isStandard = format.Length > 0 && format[0] is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') && format.Skip(1).All(c => c is >= '0' and <= '9');
        return (isInteger || real is not null) && (!isStandard || (format.Length <= 3 && (isInteger ? "CDEFGNPX" : "CEFGNP").Contains(char.ToUpper(format[0], CultureInfo.InvariantCulture))));
    }
}
