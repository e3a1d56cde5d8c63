namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>Writes handlers, with or without state, whose clauses use their resumptions in every way.</summary>
internal sealed class HandlerWriter(ProgramWriter program)
{
    private static readonly string[] Handled = ["Ask", "Ask", "Ask", "Flip", "Flip", "Yield", "Supply", "Print", "Choice", "Error(String)", "State(Int)", "State(Int)", "State(String)"];

    private Dice Dice => program.Dice;

    public string Handle(CTy type, Scope scope, string? required = null)
    {
        var again = scope.Row.Effects.Remove("Div");
        var first = required ?? (!again.IsEmpty && Dice.OneIn(3) ? Dice.Pick(again) : Dice.Pick(Handled));
        string[] effects = Dice.OneIn(5) ? [.. new[] { first, Dice.Pick("Ask", "Flip") }.Distinct()] : [first];
        var inside = scope.In(effects.Aggregate(scope.Row, (row, effect) => row.Under(effect)));
        (string Name, Ty Type)[] state = [.. Enumerable.Range(0, Dice.Pick(0, 1, 1, 1, 2)).Select(_ => (Dice.Fresh("s"), Dice.OneIn(4) ? program.Types.Any(scope, 1) : Ty.Int))];

        // With no return clause, a handler of a function handles each call, so its clauses have the type of a call.
        var hasReturn = Dice.Below(3) > 0 || Applied(type) is not CTy.F;
        var handler = new Handler(hasReturn ? type : Applied(type), state, state.Aggregate(scope, (outer, variable) => outer.With(variable.Name, variable.Type)));

        var (x, body) = (Dice.Fresh(), Dice.Fresh("body"));
        var result = Dice.OneIn(3) ? program.Types.Any(scope, 1) : Ty.Int;
        var bodyType = hasReturn ? new CTy.F(result) : type;
        var text = program.Computations.Of(bodyType, inside, 1);
        var clauses = string.Concat(effects.Select(effect => Clauses(effect, handler)));
        if (hasReturn)
        {
            var showsState = (result, type.Text) == (Ty.Int, "F(Int)") && state is [(_, { Text: "Int" }), ..] && Dice.OneIn(2);
            clauses += $"return {x} => {(showsState ? $"{x} + 5 * {state[0].Name}" : Dice.Part(2, () => program.Computations.Using(x, result, type, handler.Scope, 1)))}; ";
        }

        var with = $"with {string.Join(", ", state.Select(variable => $"{variable.Name}: {variable.Type} = {program.Values.Of(variable.Type, scope, 3)}"))} {{ {clauses}}}";

        // The arguments of a handled effect are read off the body, so that has to show them.
        return first.Contains('(') || Dice.OneIn(4) ? $"{{ let {body}: {new Ty.Thunk(bodyType, inside.Row)} = thunk {text}; handle force {body} {with} }}"
            : hasReturn ? $"{{ handle {{ let {body}: {result} = do {text}; {body} }} {with} }}"
            : $"{{ handle {text} {with} }}";
    }

    private static CTy Applied(CTy type) => type is CTy.Arrow arrow ? Applied(arrow.Result) : type;

    private string Clauses(string effect, Handler handler)
    {
        var x = Dice.Fresh();
        string Clause(string operation, Ty? parameter, Ty answer) => $"{operation}({(parameter is null ? "" : x)}) => {Body(parameter, answer)}; ";
        string Body(Ty? parameter, Ty answer) => Resuming(answer, parameter is null ? handler : handler with { Scope = handler.Scope.With(x, parameter) });
        var cell = effect == "State(Int)" ? Ty.Int : Ty.String;
        return effect switch
        {
            "Ask" => Clause("ask", Ty.Int, Ty.Int),
            "Flip" => Clause("flip", null, Ty.Bool),
            "Yield" => Clause("give", Ty.Int, Ty.Unit) + Clause("stop", Ty.Int, Ty.Empty),
            "Supply" => Clause("make", Ty.Code, new Ty.El(x)) + Clause("pick", Ty.Nat, new Ty.Fin(x)),
            "Print" => Clause("print", Ty.String, Ty.Unit),
            "Choice" => $"choose({x}) => if {x} > 0 {{ {Body(Ty.Nat, new Ty.Fin(x))} }} else {{ {program.Computations.Of(handler.Type, handler.Scope, 9)} }}; ",
            "Error(String)" => Clause("error", Ty.String, Ty.Empty),
            _ => Clause("read", null, cell) + Clause("write", cell, Ty.Unit),
        };
    }

    private string Resuming(Ty answer, Handler handler) => Dice.Part(1, () =>
    {
        var (type, state, scope) = handler;
        var (x, y, deep) = (Dice.Fresh(), Dice.Fresh(), Dice.Depth > 0 ? 1 : 0);
        string Resume(Scope inner) => $"resume({string.Join(", ", state.Select(variable => Next(variable, inner)).Prepend(program.Values.Of(answer, inner, 3)))})";
        Call Finished(Scope inner) => program.Calls.Saturate(Resume(inner), type, inner, isThunk: false);
        string After(Call call, string name, Func<Scope, string> rest) => $"{{ let {name}: {call.Result} = do {call.Text}; {rest(scope.With(name, call.Result))} }}";
        string Observing(Call call, Scope inner) => $"{{ let {y}: {call.Result} = do {call.Text}; {program.Computations.Using(y, call.Result, type, inner, 2)} }}";
        var resumption = new Ty.Thunk(state.Select(variable => variable.Type).Prepend(answer).Reverse().Aggregate(type, (result, parameter) => new CTy.Arrow(parameter, result)), scope.Row);

        return answer == Ty.Empty ? program.Computations.Of(type, scope, 2) : Dice.Weighted(
            (6, () => $"{{ {Resume(scope)} }}"),
            (deep, () => program.Computations.Of(type, scope, 2)),
            (2 * deep, () => Observing(Finished(scope), scope)),
            (3 * deep, () => After(Finished(scope), x, inner => Dice.OneIn(2) ? Resume(inner) : Observing(Finished(inner), inner))),
            (2 * deep, () => After(new(program.Computations.Returning(Ty.Int, scope, 2), Ty.Int), x, inner => Resuming(answer, handler with { Scope = inner }))),
            (deep, () => $"(if {program.Values.Of(Ty.Bool, scope, 3)} {{ {Resuming(answer, handler)} }} else {{ {Resuming(answer, handler)} }})"),
            (2 * deep, () => $"{{ let {x}: {resumption} = resume; {Dice.Part(0, () => Dice.OneIn(2) ? Handle(type, scope.With(x, resumption)) : program.Computations.Of(type, scope.With(x, resumption), 1))} }}"),
            (type is CTy.F { Result: Ty.Thunk later } && later.Row.Contains(scope.Row) ? 12 : 0, () => $"{{ thunk {{ let {x} = do {Resume(scope)}; force {x} }} }}"));
    });

    /// <summary>A number mostly keeps a trace of its past, so that a state from the wrong moment shows.</summary>
    private string Next((string Name, Ty Type) variable, Scope scope) =>
        program.Values.Of(variable.Type, scope, 3) is var value && variable.Type == Ty.Int && !Dice.OneIn(4) ? $"{variable.Name} + 1 + {value} % 7" : value;

    /// <summary>The scope is that of the clauses.</summary>
    private sealed record Handler(CTy Type, (string Name, Ty Type)[] State, Scope Scope);
}
