namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>A computation that returns a <paramref name="Result"/>.</summary>
internal sealed record Call(string Text, Ty Result);

/// <summary>Writes computations whose type is of their own choosing: operations, calls and loops.</summary>
internal sealed class CallWriter(ProgramWriter program)
{
    private Dice Dice => program.Dice;

    /// <summary>An operation of the row, or a call of a thunk in scope. There must be one or the other.</summary>
    public Call Immediate(Scope scope)
    {
        var (effects, thunks) = (scope.Row.Effects.Remove("Div"), scope.Callable());
        return Dice.Weighted(
            (effects.IsEmpty ? 0 : 2, () => Operation(Dice.OneIn(2) ? effects[0] : Dice.Pick(effects), scope)),
            (thunks.Count == 0 ? 0 : 1, () => Dice.Pick(thunks) is (var name, Ty.Thunk thunk)
                ? Saturate(name, thunk.Body, scope with { Variables = scope.Variables.RemoveAll(variable => variable.Name == name) })
                : throw new InvalidOperationException("Only thunks are callable")));
    }

    public Call Compound(Scope scope)
    {
        var (type, x) = (program.Types.Any(scope), Dice.Fresh());
        return Dice.Weighted(
            (6, () => new Call(program.Computations.Returning(type, scope, 1), type)),
            (3, () => Loop(type, scope)),
            (1, () => Stack(type, scope)),
            (3, () => Definition(type, scope)),
            (scope.Row.Has("Div") ? 3 : 0, () => Mu(type, scope)),
            (2, () => new($"tabulate[{type}]({program.Values.Small(scope)}, fn ({x}) => {program.Computations.Using(x, Ty.Nat, new CTy.F(type), scope, 2)})", new Ty.List(type))),
            (1, () => new($"traverse[Int, {type}, 2]({Value(new Ty.Vec(Ty.Int, null, 2), scope)}, fn ({x}) => {program.Computations.Returning(type, scope.With(x, Ty.Int), 2)})", new Ty.Vec(type, null, 2))),
            (1, () => new($"drain[{scope.Row}](3, do pause[{scope.Row}](thunk {program.Computations.Returning(Ty.Int, scope.In(scope.Row.Under("Yield")), 1)}))", Ty.Int)));
    }

    /// <summary>Applies a thunk to arguments and projections until it returns a value.</summary>
    public Call Saturate(string head, CTy type, Scope scope, bool isThunk = true) => type switch
    {
        CTy.Arrow arrow => Saturate($"{head}({Value(arrow.Parameter, scope)})", arrow.Result, scope, false),
        CTy.Interface fields => Dice.OneIn(2) ? Saturate(head + ".first", fields.First, scope, false) : Saturate(head + ".second", fields.Second, scope, false),
        _ => new(isThunk ? head + "()" : head, ((CTy.F)type).Result),
    };

    private string Value(Ty type, Scope scope) => program.Values.Of(type, scope, 2);

    private Call Operation(string effect, Scope scope)
    {
        var (bound, x) = ($"{1 + Dice.Below(3)}", Dice.Fresh());
        var cell = effect == "State(Int)" ? Ty.Int : Ty.String;
        return effect switch
        {
            "Print" => new($"print({Value(Ty.String, scope)})", Ty.Unit),
            "Choice" => new($"choose({bound})", new Ty.Fin(bound)),
            "Error(String)" => new($"error({Value(Ty.String, scope)})", Ty.Empty),
            "Ask" => new($"ask({Value(Ty.Int, scope)})", Ty.Int),
            "Flip" => new("flip()", Ty.Bool),
            "Yield" => Dice.OneIn(5) ? new($"stop({Value(Ty.Int, scope)})", Ty.Empty) : new($"give({Value(Ty.Int, scope)})", Ty.Unit),
            "Supply" when Dice.OneIn(2) => new($"pick({bound})", new Ty.Fin(bound)),
            "Supply" when Dice.Pick([program.Values.Code(), .. scope.Of(Ty.Code)]) is var code => new($"make({code})", new Ty.El(code)),
            _ when Dice.OneIn(2) => new($"{{ let {x}: {cell} = do read(); {x} }}", cell),
            _ => new($"{{ let {x}: {cell} = do read(); let {x}n: {cell} = {x} + {Value(cell, scope)}; write({x}n) }}", Ty.Unit),
        };
    }

    /// <summary>A local recursive definition. Where it carries a thunk round, that thunk sees the variables of one round.</summary>
    private Call Loop(Ty carried, Scope scope)
    {
        var type = Dice.OneIn(3) ? new Ty.Thunk(new CTy.F(Ty.Int), scope.Row) : carried;
        var (loop, left, less, sofar, next) = (Dice.Fresh("loop"), Dice.Fresh(), Dice.Fresh(), Dice.Fresh(), Dice.Fresh());
        var round = $"let {next}n: Int = {less};";
        var inside = scope.With(next + "n", Ty.Int);
        var step = Dice.OneIn(3)
            ? $"let {next}: {type} = do {loop}({less}, {sofar}); {program.Computations.Using(next, type, new CTy.F(type), inside, 2)}"
            : $"let {next}: {type} = do {program.Computations.Returning(type, inside.With(sofar, type), 1)}; {loop}({less}, {next})";
        return new(
            $"{{ def {loop}({left}: Nat, {sofar}: {type}): {type} uses {scope.Row} = match {left} {{ 0 => {sofar}; {less} + 1 => {{ {round} {step} }}; }}; "
            + $"{loop}({program.Values.Small(scope)}, {Value(type, scope)}) }}",
            type);
    }

    /// <summary>A first-class stack, <c>[·] to x in N</c>, run on a computation.</summary>
    private Call Stack(Ty type, Scope scope)
    {
        var (stack, hole, result) = (Dice.Fresh("stack"), Dice.Fresh(), Dice.Fresh());
        return new(
            $"{{ let {stack}: Stack(F(Int), F({type}) uses {scope.Row}) = fn ({hole}) => force {hole} to {result} in {program.Computations.Using(result, Ty.Int, new CTy.F(type), scope, 2)}; "
            + $"{stack}(thunk {program.Computations.Returning(Ty.Int, scope, 2)}) }}",
            type);
    }

    private Call Mu(Ty type, Scope scope)
    {
        var (loop, self, left, result) = (Dice.Fresh("loop"), Dice.Fresh("self"), Dice.Fresh(), Dice.Fresh());
        var (inside, goal) = (scope.With(left, Ty.Int), new CTy.F(type));
        var again = Dice.OneIn(2)
            ? $"let {result}: {type} = do {self}({left} - 1); {program.Computations.Using(result, type, goal, inside, 2)}"
            : $"let {result}: Int = do {program.Computations.Returning(Ty.Int, inside, 2)}; {self}({left} - 1)";
        return new(
            $"{{ let {loop}: U(Int -> {goal} uses {scope.Row}) = thunk mu {self} => fn ({left}) => if {left} <= 0 {{ {program.Computations.Of(goal, inside, 2)} }} else {{ {again} }}; "
            + $"{loop}({program.Values.Small(scope)}) }}",
            type);
    }

    /// <summary>A definition of the module, generic in a type and in the part of the caller's row that it does not name.</summary>
    private Call Definition(Ty argument, Scope scope)
    {
        var (typeVariable, rowVariable, seed, callback, number) = (new Ty.Named(Dice.Fresh("A")), Dice.Fresh("e"), Dice.Fresh(), Dice.Fresh(), Dice.Fresh());
        var own = new Row(program.Types.PartOf(scope.Row).Effects.RemoveAll(effect => effect == "State(String)"), rowVariable);
        var rest = own.Effects.Aggregate(scope.Row, (row, effect) => row.Without(effect));
        var offered = Dice.OneIn(2) ? Dice.Pick("Ask", "Flip", "Yield") : null;
        Ty.Thunk Callback(Ty item, Row row) => new(new CTy.Arrow(item, new CTy.F(item)), offered is null ? row : row.Under(offered));

        var declared = Callback(typeVariable, new Row([], rowVariable));
        var inside = new Scope([], own).With(seed, typeVariable).With(number, Ty.Int).With(callback, declared);
        var isGeneric = Dice.OneIn(2);
        var goal = new CTy.F(isGeneric ? typeVariable : Ty.Int);
        var name = program.Define($"[{typeVariable}, {rowVariable}: Effects]({seed}: {typeVariable}, {number}: Int, {callback}: {declared}): {goal} uses {own} = "
            + (Dice.OneIn(2) || offered is not null ? Dice.Part(0, () => program.Handlers.Handle(goal, inside, offered)) : program.Computations.Of(goal, inside, 1)));
        return new($"{name}[{argument}, {rest}]({Value(argument, scope)}, {Value(Ty.Int, scope)}, {program.Values.Of(Callback(argument, rest), scope)})", isGeneric ? argument : Ty.Int);
    }
}
