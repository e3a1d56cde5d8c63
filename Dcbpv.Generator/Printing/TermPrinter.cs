using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Printing;

/// <summary>Writes a term on one line in the user's syntax, leaving out what the checker fills in by itself.</summary>
internal sealed class TermPrinter
{
    private const int Lowest = 0;
    private const int Operand = 1;
    private const int Prefix = 12;
    private const int Postfix = 13;

    /// <summary>How many more nodes to write before eliding the rest.</summary>
    private int room;

    private TermPrinter(int room) => this.room = room;

    public static string Print(Term term, int mostNodes = 120) => new TermPrinter(mostNodes).Write(term, Lowest);

    public static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            _ = c is '"' or '\\' ? quoted.Append('\\').Append(c)
                : c == '\n' ? quoted.Append("\\n")
                : char.IsControl(c) || c is '\u2028' or '\u2029' ? quoted.Append("\\u").Append(((int)c).ToString("X4", CultureInfo.InvariantCulture))
                : quoted.Append(c);
        }

        return quoted.Append('"').ToString();
    }

    private string Write(Term term, int context)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Transparent(term) is { } inner)
        {
            return Write(inner, context);
        }

        var (text, precedence) = room-- <= 0 ? ("...", Postfix) : Layout(term);
        return precedence < context ? $"({text})" : text;
    }

    private static Term? Transparent(Term term) => term switch
    {
        Term.At t => t.Body,
        Term.Annotated t => t.Body,
        Term.Erased t => t.Value,
        Term.Meta t => t.Variable.Solution,
        Term.Run { Computation: Term.Return returned } => returned.Value,
        Term.Run { Computation: Term.LetRec { Body: Term.Return { Value: Term.Var name } } } => name,
        Term.Run t => t.Computation,
        Term.Thunk t when Bare(t.Body) is Term.Lambda or Term.Object => t.Body,
        Term.Operate { Operator: Operator.DoubleOfInt or Operator.DecimalOfInt } t => t.Operands[0],
        Term.Mask t when !t.Routings.Any(routing => routing.Targets.Length == 0) => t.Body,
        Term.Row { Effects.Length: 0 } t => t.Rest,
        _ => null,
    };

    private static Term Bare(Term term) => term is Term.At or Term.Annotated && Transparent(term) is { } inner ? Bare(inner) : term;

    private (string Text, int Precedence) Layout(Term term) => term switch
    {
        Term.Operate { Operator: Operator.Not, Operands: [Term.Operate { Operator: Operator.Equal or Operator.TextEqual or Operator.DoubleEqual or Operator.DecimalEqual } equation] } =>
            Operation(equation with { Operator = Operator.NotEqual }),
        Term.Operate { Operator: Operator.ArrayAt or Operator.TextAt, Operands: [var items, var index] } => ($"{Write(items, Postfix)}[{Write(index, Lowest)}]", Postfix),
        Term.Operate t => Operation(t),
        Term.Apply { Function: Term.Apply left } t when Callee(t) is { EqualityOf: not null } => Operation(new Term.Operate(Operator.Equal, [left.Argument, t.Argument])),
        Term.Apply t when Callee(t) is { Origin: { Module: Builtins.PreludeName, Name: "arrayAt" or "stringAt" } } && t.Function is Term.Apply { Function: Term.Apply items } index =>
            Layout(new Term.Operate(Operator.ArrayAt, [items.Argument, index.Argument])),
        Term.F { Result: Term.Sigma { Items: [.., { IsLinear: true } hole] items } } => ($"({string.Join(", ", items.Take(items.Length - 1).Select(Parameter))}) * {Held(hole.Type)}", Operand),
        Term.Pi t => (Arrow(t), Lowest),
        Term.Uses t => ($"{Write(t.Body, Lowest)} uses {Write(t.Effects, Lowest)}", Lowest),
        Term.Row { Effects.Length: > 0 } t => (string.Join(" + ", [.. t.Effects.Select(use => Applied(use.Effect.Name, use.Effect.Parameters, use.Arguments)), .. RestOf(t)]), Operand),
        Term.Number { Value.Sign: < 0 } t => (t.Value.ToString(CultureInfo.InvariantCulture), Prefix),
        Term.Thunk t => ($"thunk {Write(t.Body, Lowest)}", Lowest),
        Term.Return t => ($"return {Write(t.Value, Lowest)}", Lowest),
        Term.To t => ($"{Write(t.First, Operand)} to {t.Variable.Name} in {Write(t.Rest, Lowest)}", Lowest),
        Term.Lambda { Parameter.Plicity: Plicity.Explicit } t => ($"fn ({t.Parameter.Name}) => {Tail(t.Body)}", Lowest),
        Term.Lambda t => ($"fn [{t.Parameter.Name}] => {Tail(t.Body)}", Lowest),
        Term.Mu t => ($"mu {t.Self.Name} => {Write(t.Body, Lowest)}", Lowest),
        Term.Match { Arms.Length: > 1 } => (Atom(term), Lowest),
        _ => (Atom(term), Postfix),
    };

    private string Atom(Term term) => term switch
    {
        Term.Universe t => (t.Polarity == Polarity.Value ? "Type" : "CType") + (t.Level == 0 ? "" : t.Level.ToString(CultureInfo.InvariantCulture)),
        Term.Primitive t => t.Kind.ToString(),
        Term.U { Body: Term.Pi { Parameter.IsLinear: true } t } => $"Stack({Held(t.Parameter.Type)}, {Write(t.Body, Lowest)})",
        Term.U t => $"U({Write(t.Body, Lowest)})",
        Term.F t => $"F({Write(t.Result, Lowest)})",
        Term.Sigma { Items.Length: 0 } => "Unit",
        Term.Sigma t => $"({string.Join(", ", t.Items.Select(Parameter))})",
        Term.Data t => Applied(t.Declaration.Name, t.Declaration.Arguments, t.Arguments),
        Term.Id t => $"Id({List([t.Left, t.Right])})",
        Term.Product t => $"interface {Braces(t.Fields.Select(field => $"{field.Name}: {Write(field.Body, Lowest)}"))}",
        Term.Row => "Pure",
        Term.Var t => t.Binder.Name,
        Term.Global { Definition.Origin: { Module: Builtins.PreludeName, Name: "arrayLength" or "stringLength" } } => "length",
        Term.Global t => t.Definition.Name,
        Term.Val t => t.Constant.Name,
        Term.Tuple t => $"({List(t.Items)})",
        Term.Construct t when ItemsOf(t) is { } items => $"[{List([.. items])}]",
        Term.Construct t => Reals.Spell(t) ?? Applied(t.Constructor.Name, t.Constructor.Fields, t.Arguments),
        Term.Refl => "refl",
        Term.Auto => "auto",
        Term.Number t => t.Value.ToString(CultureInfo.InvariantCulture),
        Term.Text t => Quoted(t.Value),
        Term.Force or Term.Apply => Call(term),
        Term.Let t => $"{{ let {t.Variable.Name} = {Write(t.Value, Lowest)}; {Tail(t.Body)} }}",
        Term.LetRec t => $"{{ {string.Concat(t.Definitions.Select(definition => $"def {definition.Name.Name}...; "))}{Tail(t.Body)} }}",
        Term.Object t => $"object {Braces(t.Fields.Select(field => $"{field.Name} => {Tail(field.Body)}"))}",
        Term.Project t => $"{Write(Bare(t.Target) is Term.Force force ? force.Value : t.Target, Postfix)}.{t.Name}",
        Term.Match { Arms: [{ Body: Term.Return { Value: Term.Var field } } only] } t when only.Pattern.Parts.Any(part => part.Binder == field.Binder) => $"{Write(t.Scrutinee, Postfix)}.{field.Binder.Name}",
        Term.Match { Arms: [{ Pattern: Pattern.Construct first } yes, var no] } t when first.Constructor == Builtins.True =>
            $"if {Write(t.Scrutinee, Lowest)} {{ {Tail(yes.Body)} }} else {{ {Tail(no.Body)} }}",
        Term.Match t => $"match {Write(t.Scrutinee, Lowest)} {Braces(t.Arms.Take(8).Select(arm => $"{Write(arm.Pattern)} => {Tail(arm.Body)}"))}",
        Term.Diverge => "diverge",
        Term.Perform t => t.Arguments.Length == 0 ? $"{t.Operation.Name}()" : Applied(t.Operation.Name, t.Operation.Parameters, t.Arguments),
        Term.Handle t => $"handle {Write(t.Body, Lowest)} with {{ ... }}",
        Term.Mask t => $"mask {string.Join(" + ", t.Routings.Select(routing => routing.Effect.Name))} {{ {Write(t.Body, Lowest)} }}",
        _ => "_",
    };

    private static Definition? Callee(Term call) => call is Term.Apply apply ? Callee(apply.Function) : (call as Term.Force)?.Value is Term.Global global ? global.Definition : null;

    private string Held(Term thunk) => Write(thunk is Term.U { Body: var body } ? (body as Term.Uses)?.Body ?? body : thunk, Operand);

    private string Tail(Term computation) => Write(Bare(computation) is Term.Return returned ? returned.Value : computation, Lowest);

    private IEnumerable<string> RestOf(Term.Row row) => row.Rest is { } rest && Write(rest, Operand) is not "Pure" and var text ? [text] : [];

    private string Call(Term term)
    {
        var arguments = new Stack<Term>();
        while (Bare(term) is Term.Apply apply)
        {
            if (apply.Plicity == Plicity.Explicit)
            {
                arguments.Push(apply.Argument);
            }

            term = apply.Function;
        }

        return $"{Write(Bare(term) is Term.Force force ? force.Value : term, Postfix)}({List(arguments)})";
    }

    private string Arrow(Term.Pi pi)
    {
        var parameter = pi.Parameter;
        var domain = parameter.Plicity != Plicity.Explicit ? $"[{Parameter(parameter)}]"
            : Subterms.Mentions(pi.Body, parameter) ? $"({Parameter(parameter)})"
            : parameter.Type is Term.Sigma { Items.Length: > 0 } ? $"({Write(parameter.Type, Lowest)})"
            : Write(parameter.Type, Operand);
        return $"{domain} -> {Result(pi.Body)}";
    }

    private string Result(Term type) => type switch
    {
        Term.F returner => Write(returner.Result, Lowest),
        Term.Uses uses => $"{Result(uses.Body)} uses {Write(uses.Effects, Lowest)}",
        _ => Write(type, Lowest),
    };

    private string Parameter(Binder binder) => (binder.Name == Binder.Unnamed ? "" : binder.Name + ": ") + Write(binder.Type, Lowest);

    private (string, int) Operation(Term.Operate operate)
    {
        var (symbol, precedence) = operate.Operator switch
        {
            Operator.Or => ("||", 2),
            Operator.And => ("&&", 3),
            Operator.BitOr => ("|", 4),
            Operator.BitXor => ("^", 5),
            Operator.BitAnd => ("&", 6),
            Operator.Equal or Operator.BoolEqual or Operator.TextEqual or Operator.DoubleEqual or Operator.DecimalEqual => ("==", 7),
            Operator.NotEqual => ("!=", 7),
            Operator.Less or Operator.DoubleLess or Operator.DecimalLess => ("<", 8),
            Operator.LessOrEqual or Operator.DoubleLessOrEqual or Operator.DecimalLessOrEqual => ("<=", 8),
            Operator.Greater => (">", 8),
            Operator.GreaterOrEqual => (">=", 8),
            Operator.ShiftLeft => ("<<", 9),
            Operator.ShiftRight => (">>", 9),
            Operator.ShiftRightUnsigned => (">>>", 9),
            Operator.Add or Operator.Concat or Operator.DoubleAdd or Operator.DecimalAdd => ("+", 10),
            Operator.Subtract or Operator.DoubleSubtract or Operator.DecimalSubtract => ("-", 10),
            Operator.Multiply or Operator.DoubleMultiply or Operator.DecimalMultiply => ("*", 11),
            Operator.Divide or Operator.DoubleDivide or Operator.DecimalDivide => ("/", 11),
            Operator.Remainder or Operator.DoubleRemainder or Operator.DecimalRemainder => ("%", 11),
            Operator.Negate or Operator.DoubleNegate or Operator.DecimalNegate => ("-", Prefix),
            Operator.Not => ("!", Prefix),
            Operator.ToText or Operator.CharToText => ("toString", Postfix),
            Operator.TextLength or Operator.ArrayLength => ("length", Postfix),
            var other => ($"{other}", Postfix),
        };
        var operands = operate.Operands;
        return (precedence switch
        {
            Postfix => $"{symbol}({List(operands)})",
            Prefix => symbol + Write(operands[0], Postfix),
            _ => $"{Write(operands[0], precedence)} {symbol} {Write(operands[1], precedence + 1)}",
        }, precedence);
    }

    /// <summary>The items of a list or an array of the prelude that is written out to its end.</summary>
    private static List<Term>? ItemsOf(Term.Construct literal)
    {
        var items = new List<Term>();
        var rest = literal.Constructor.Data.IsArray ? literal.Arguments[0] : literal;
        for (; rest is Term.Construct { Constructor.Data.Origin: { Module: Builtins.PreludeName, Name: "List" } } cell; rest = cell.Arguments[1])
        {
            if (cell.Arguments is not [var head, _])
            {
                return items;
            }

            items.Add(head);
        }

        return null;
    }

    public static string Write(Pattern pattern) => pattern switch
    {
        Pattern.Tuple => $"({string.Join(", ", pattern.Parts.Select(Write))})",
        Pattern.Construct p => Applied(p.Constructor.Name, [.. Explicit(p.Constructor.Fields, p.Parts).Select(Write)]),
        Pattern.Refl => "refl",
        Pattern.Number p => p.Value.ToString(CultureInfo.InvariantCulture),
        Pattern.Text p => Quoted(p.Value),
        Pattern.Plus p => $"{Write(p.Parts[0])} + {p.Offset.ToString(CultureInfo.InvariantCulture)}",
        _ => pattern.Binder.Name,
    };

    private string Applied(string name, Binder[] parameters, Term[] arguments) =>
        Applied(name, [.. Explicit(parameters, arguments).Select(argument => Write(argument, Lowest))]);

    private static string Applied(string name, string[] arguments) => arguments.Length == 0 ? name : $"{name}({string.Join(", ", arguments)})";

    private static IEnumerable<T> Explicit<T>(Binder[] parameters, T[] arguments) =>
        arguments.Where((_, i) => i >= parameters.Length || parameters[i].Plicity == Plicity.Explicit);

    private string List(IEnumerable<Term> terms) => string.Join(", ", terms.Select(term => Write(term, Lowest)));

    private static string Braces(IEnumerable<string> items) => $"{{ {string.Concat(items.Select(item => item + "; "))}}}";
}
