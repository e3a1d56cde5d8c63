namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>Writes values of a given type, with <c>do</c> and complex values among their parts.</summary>
internal sealed class ValueWriter(ProgramWriter program)
{
    private static readonly string[] Extremes = ["9223372036854775807", "(-9223372036854775807 - 1)", "4611686018427387904", "3037000500", "2147483648"];

    private Dice Dice => program.Dice;

    private int IfDeep => Dice.Depth > 0 ? 1 : 0;

    public string Of(Ty type, Scope scope, int drop = 1) => Dice.Part(drop, () =>
    {
        var variables = scope.Variables.Where(variable => Fits(variable.Type, type)).Select(variable => variable.Name).ToList();
        return Dice.Weighted(
            (variables.Count == 0 ? 0 : Dice.Depth == 0 && type != Ty.Int ? 30 : 6, () => Dice.OneIn(2) ? variables[0] : Dice.Pick(variables)),
            (6, () => Introduce(type, scope)),
            (2 * IfDeep, () => Annotated(type, $"do {program.Computations.Returning(type, scope, 1)}", scope)),
            (IfDeep, () => Complex(type, scope.In(Row.Pure))));
    });

    /// <summary>A number below four, since it may be a length or the number of rounds of a loop.</summary>
    public string Small(Scope scope) => Dice.OneIn(2) ? $"{Dice.Below(4)}" : $"({Of(Ty.Nat, scope, 2)} % 3)";

    private static bool Fits(Ty actual, Ty expected) =>
        actual.Text == expected.Text || ((actual, expected) is (Ty.Thunk { Row.Variable: null } narrow, Ty.Thunk wide) && narrow.Body.Text == wide.Body.Text && wide.Row.Contains(narrow.Row) && !wide.Row.Has("State(String)"));

    /// <summary>Written in place with a <c>do</c>, it runs in the surrounding row, which would then be the row of its resumptions.</summary>
    private string? InOwnRow(Ty type, string total) =>
        total.Contains("resume", StringComparison.Ordinal) && Dice.Fresh() is var name ? $"({{ def {name}(): {type} = {total}; {name}() }})" : null;

    private string Complex(Ty type, Scope pure)
    {
        var total = program.Computations.Returning(type, pure, 1);
        return InOwnRow(type, total) ?? Annotated(type, total, pure);
    }

    /// <summary>An operand has no expected type, so a computation that stands for one has to show its own.</summary>
    private string Annotated(Ty type, string value, Scope scope) => type is Ty.Named && Dice.Fresh() is var name
        ? $"({(scope.Row == Row.Pure ? "" : "do ")}{{ let {name}: {type} = {value}; {name} }})"
        : $"({value})";

    private string Introduce(Ty type, Scope scope) => type switch
    {
        Ty.Pair pair => $"({Of(pair.Left, scope)}, {Of(pair.Right, scope)})",
        Ty.List list => $"[{string.Join(", ", Enumerable.Range(0, Dice.Below(3)).Select(_ => Of(list.Item, scope, 2)))}]",
        Ty.Option option => Dice.OneIn(3) ? "None" : $"Some({Of(option.Item, scope)})",
        Ty.Vec vector => Vector(vector, scope),
        Ty.Sized sized when new Ty.Vec(sized.Item, Dice.Pick([null, .. scope.Of(Ty.Nat)]), Dice.Below(2)) is var items => $"({items.Length}, {Of(items, scope)})",
        Ty.Fin fin => $"Fin({Of(Ty.Nat, scope)} % {fin.Bound})",
        Ty.El element => Element(element.Of, scope),
        Ty.Thunk thunk => $"(thunk {program.Computations.Of(thunk.Body, scope.In(thunk.Row), 0)})",
        _ when type == Ty.Int => Integer(scope),
        _ when type == Ty.Nat => Dice.Weighted((3, () => $"{Dice.Below(4)}"), (IfDeep, () => $"(({Of(type, scope)} + {Of(type, scope)}) % 4)")),
        _ when type == Ty.Bool => Condition(scope),
        _ when type == Ty.String => Dice.Weighted(
            (1, () => Dice.Pick("\"\"", "\"a\"", "\"1\"", "\"{\\\"\\\\\"")), (2, () => $"toString({Of(Ty.Int, scope)})"), (2 * IfDeep, () => $"({Of(type, scope)} + {Of(type, scope)})")),
        _ when type == Ty.Char => Dice.Pick("'a'", "'\\''", "'\\uD800'"),
        _ when type == Ty.Double || type == Ty.Decimal => Dice.Weighted(
            (2, () => Dice.Pick("0.0", "0.1", "2.50") + (type == Ty.Decimal ? "m" : "")), (3 * IfDeep, () => $"({Of(type, scope)} {Dice.Pick("+", "-", "*")} {Of(type, scope)})")),
        _ when type == Ty.Unit => "()",
        _ when type == Ty.Shape => Dice.Weighted((1, () => "Dot"), (1, () => $"Line({Of(Ty.Nat, scope)})"), (2 * IfDeep, () => $"Named({Of(Ty.String, scope)}, {Of(type, scope)})")),
        _ when type == Ty.Code => Code(),
        _ when type == Ty.Tagged && Dice.Pick([Code(), .. scope.Of(Ty.Code)]) is var code => $"({code}, {Of(new Ty.El(code), scope)})",

        // A type variable comes into scope with a value.
        _ => Dice.Pick(scope.Of(type)),
    };

    public string Code() => Dice.Pick("CInt", "CText", "CPair(CInt, CText)", "CFun(CInt)", "CPair(CFun(CInt), CInt)");

    private string Integer(Scope scope)
    {
        string Operand() => Of(Ty.Int, scope);
        var known = scope.Of(Ty.Int);
        return Dice.Weighted(
            (6, () => Dice.OneIn(40) ? Dice.Pick(Extremes) : Dice.OneIn(6) ? $"(-{1 + Dice.Below(9)})" : $"{Dice.Below(10)}"),
            (known.Count > 1 ? 12 : 0, () => $"({known[0]} * 3 - {known[1 + Dice.Below(known.Count - 1)]})"),
            (8 * IfDeep, () => $"({Operand()} {Dice.Pick("+", "-", "*")} {Operand()})"),
            (IfDeep, () => $"({Operand()} {Dice.Pick("/", "%")} {Dice.Pick("2", "7", "(-1)", "(-3)")})"),
            (IfDeep, () => $"(-{Operand()})"),
            (Dice.OneIn(3) ? IfDeep : 0, () => $"({Operand()} {Dice.Pick("+", "-", "*", "*")} {Dice.Pick(Extremes)})"),
            (known.Count > 0 ? IfDeep : 0, () => $"(if {known[0]} != 0 {{ share({Operand()}, {known[0]}) }} else {{ {Operand()} }})"));
    }

    private string Condition(Scope scope) => Dice.Weighted(
        (1, () => Dice.Pick("true", "false")),
        (4, () => $"({Of(Ty.Int, scope)} {Dice.Pick("<", "<=", ">", ">=", "==", "!=", "% 2 ==")} {Dice.Weighted((1, () => "0"), (1, () => Of(Ty.Int, scope)))})"),
        (3 * IfDeep, () => $"({Of(Ty.Bool, scope)} {Dice.Pick("&&", "||", "==")} {Of(Ty.Bool, scope)})"),
        (IfDeep, () => $"(!{Of(Ty.Bool, scope)})"),
        (IfDeep, () => $"({Of(Ty.String, scope)} == {Of(Ty.String, scope)})"));

    private string Vector(Ty.Vec type, Scope scope)
    {
        var (item, variable, extra) = type;
        var (name, pure) = (Dice.Fresh(), scope.In(Row.Pure));
        return Dice.Weighted(
            (extra > 0 ? 4 : 0, () => $"VCons({Of(item, scope)}, {Of(new Ty.Vec(item, variable, extra - 1), scope)})"),
            (extra == 0 && variable is null ? 4 : 0, () => "VNil"),
            (1, () => $"replicate[{item}]({type.Length}, {Of(item, scope)})"),
            (extra > 0 ? 2 * IfDeep : 0, () => $"append[{item}, 1, {new Ty.Vec(item, variable, extra - 1).Length}]({Of(new Ty.Vec(item, null, 1), scope)}, {Of(new Ty.Vec(item, variable, extra - 1), scope)})"),
            (2 * IfDeep, Recounted));

        string Recounted()
        {
            var total = $"({{ let {name}: {type} = {Of(type, pure)}; cast(countIs({name}), replicate[{item}](count({name}), {Of(item, pure)})) }})";
            return InOwnRow(type, total) ?? total;
        }
    }

    private string Element(string code, Scope scope) => code switch
    {
        "CInt" => Of(Ty.Int, scope, 0),
        "CText" => Of(Ty.String, scope, 0),
        "CFun(CInt)" => Of(new Ty.Thunk(new CTy.Arrow(Ty.Int, new CTy.F(Ty.Int)), Row.Pure), scope, 0),
        _ when Dice.OneIn(2) && Dice.Fresh() is var name =>
            $"({{ def {name}(c: Code): El(c) = match c {{ CInt => {Of(Ty.Int, scope.In(Row.Pure))}; _ => embed(c, 1); }}; {name}({code}) }})",
        _ => $"embed({code}, {Of(Ty.Int, scope)})",
    };
}
