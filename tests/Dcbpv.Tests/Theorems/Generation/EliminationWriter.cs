namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>Takes a variable apart by its type, so that what it holds bears on the result of the program.</summary>
internal sealed class EliminationWriter(ProgramWriter program)
{
    private Dice Dice => program.Dice;

    public string Eliminate(string name, Ty type, CTy goal, Scope scope, int drop)
    {
        var (x, y) = (Dice.Fresh(), Dice.Fresh());
        string Rest(Scope inner) => program.Computations.Of(goal, inner, drop);
        string Other(Scope inner) => program.Computations.Of(goal, inner, drop + 2);
        string Using(string part, Ty partType, Scope inner) => program.Computations.Using(part, partType, goal, inner, drop);
        string Then(Call call) => $"{{ let {x}: {call.Result} = do {call.Text}; {Using(x, call.Result, scope)} }}";
        string Match(string arms) => $"(match {name} {{ {arms} }})";

        return type switch
        {
            _ when Dice.OneIn(8) => Rest(scope),
            Ty.Pair pair => $"{{ let ({x}, {y}) = {name}; {(Dice.OneIn(2) ? Using(x, pair.Left, scope.With(y, pair.Right)) : Using(y, pair.Right, scope.With(x, pair.Left)))} }}",
            Ty.Option option => Match($"None => {Other(scope)}; Some({x}) => {Using(x, option.Item, scope)};"),
            Ty.List list when Dice.OneIn(3) => Match($"[_, {x}] => {Using(x, list.Item, scope)}; Cons({x}, {y}) => {Other(scope.With(x, list.Item).With(y, list))}; _ => {Other(scope)};"),
            Ty.List list => Then(new($"fold[{list.Item}, Int]({name}, 1, fn ({x}, {y}) => {x} * 2 + do {Digest(y, list.Item, scope)})", Ty.Int)),
            Ty.Vec { Extra: > 0 } vector when Dice.OneIn(2) =>
                Match($"VCons({x}, {y}) => {Using(x, vector.Item, scope.With(y, new Ty.Vec(vector.Item, vector.Variable, vector.Extra - 1)))};"),
            Ty.Vec { Extra: > 0 } vector => Then(new($"nth({name}, {vector.Length} - 1)", vector.Item)),
            Ty.Vec { Variable: not null } vector => Match($"VNil => {Other(scope)}; VCons({x}, _) => {Using(x, vector.Item, scope)};"),
            Ty.Sized sized => $"{{ let ({x}, {y}) = {name}; {Using(y, new Ty.Vec(sized.Item, x, 0), scope.With(x, Ty.Nat))} }}",
            Ty.Fin => $"{{ let Fin({x}) = {name}; let {y}: Int = {x}; {Rest(scope.With(y, Ty.Int))} }}",
            Ty.El element => Then(new($"measure({element.Of}, {name})", Ty.Int)),
            Ty.Thunk { Body: CTy.Arrow arrow } thunk when Dice.OneIn(4) && new Ty.Thunk(arrow.Result, thunk.Row) is var partial =>
                $"{{ let {x}: {partial} = thunk {name}({program.Values.Of(arrow.Parameter, scope.In(thunk.Row), 9)}); {Using(x, partial, scope)} }}",
            Ty.Thunk thunk when scope.Row.Contains(thunk.Row) => Then(program.Calls.Saturate(name, thunk.Body, scope with { Variables = scope.Variables.RemoveAt(0) })),
            _ when type == Ty.Tagged => $"{{ let ({x}, {y}) = {name}; {Using(y, new Ty.El(x), scope.With(x, Ty.Code))} }}",
            _ when type == Ty.Nat && Dice.OneIn(2) => Match($"0 => {Other(scope)}; {x} + 1 => {Rest(scope.With(x, Ty.Nat))};"),
            _ when type == Ty.Nat => $"{{ let {x}: Int = {name}; {Rest(scope.With(x, Ty.Int))} }}",
            _ when type == Ty.Bool => $"{{ let {x}: Int = if {name} {{ 1 }} else {{ 2 }}; {Rest(scope.With(x, Ty.Int))} }}",
            _ when type == Ty.Char => Match($"'a' => {Other(scope)}; _ => {Rest(scope)};"),
            _ when type == Ty.Double || type == Ty.Decimal => $"{{ let {x}: Bool = {name} < 1; {Using(x, Ty.Bool, scope)} }}",
            _ when type == Ty.Shape => Match($"Named(\"a\", Dot) => {Other(scope)}; Named({x}, Line({y})) => {Other(scope.With(x, Ty.String).With(y, Ty.Nat))}; Line({x}) => {Using(x, Ty.Nat, scope)}; _ => {Other(scope)};"),
            _ when type == Ty.String && scope.Row.Has("Print") => $"{{ print({name}); {Rest(scope)} }}",
            _ when type == Ty.String => Match($"\"a\" => {Other(scope)}; _ => {Rest(scope)};"),
            _ when type == Ty.Int && Dice.OneIn(8) => Match($"0 => {Other(scope)}; -1 => {Other(scope)}; {x} => {Rest(scope.With(x, Ty.Int))};"),
            _ when type == Ty.Int && goal.Text == "F(Int)" && Dice.OneIn(2) => $"{{ {name} + 2 * do {{ let {x}: Int = do {Rest(scope)}; {x} }} }}",
            _ => Rest(scope),
        };
    }

    private string Digest(string name, Ty type, Scope scope)
    {
        var result = Dice.Fresh();
        return $"{{ let {result}: Int = do {Dice.Part(2, () => program.Computations.Using(name, type, new CTy.F(Ty.Int), scope, 1))}; {result} }}";
    }
}
