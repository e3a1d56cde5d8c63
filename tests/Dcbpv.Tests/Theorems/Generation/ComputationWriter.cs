namespace Dcbpv.Tests.Theorems.Generation;

/// <summary>Writes computations of a given type. Each is in brackets of some kind, so that it can stand anywhere.</summary>
internal sealed class ComputationWriter(ProgramWriter program)
{
    private Dice Dice => program.Dice;

    public string Returning(Ty result, Scope scope, int drop) => Of(new CTy.F(result), scope, drop);

    public string Of(CTy type, Scope scope, int drop) => Dice.Part(drop, () =>
    {
        var maskable = scope.Row.Effects.Remove("Div");
        var (deep, hasEffects) = (Dice.Depth > 0 ? 1 : 0, !maskable.IsEmpty);
        var repeated = maskable.FindAll(effect => maskable.Remove(effect).Contains(effect));
        var same = scope.Callable().FindAll(variable => variable.Type is Ty.Thunk thunk && thunk.Body.Text == type.Text);
        return Dice.Weighted(
            (Dice.Depth > 2 && type is CTy.F ? 0 : type is CTy.F ? 8 : 24, () => Introduce(type, scope)),
            (same.Count > 0 ? 4 : 0, () => $"(force {Dice.Pick(same).Name})"),
            (hasEffects || scope.Callable().Count > 0 ? 4 + (14 * deep) : 0, () => Sequence(program.Calls.Immediate(scope), type, scope)),
            (10 * deep, () => Sequence(program.Calls.Compound(scope), type, scope)),
            (4 * deep, () => Let(type, scope)),
            (3 * deep, () => $"(if {program.Values.Of(Ty.Bool, scope, 2)} {{ {Of(type, scope, 1)} }} else {{ {Of(type, scope, 2)} }})"),
            (Dice.Depth > 1 ? (hasEffects ? 9 : 20) : 0, () => program.Handlers.Handle(type, scope)),
            (hasEffects ? (repeated.Count > 0 ? 12 : 2) * deep : 0, () => Mask(Dice.Pick<string>(repeated.Count > 0 ? repeated : maskable).Split('(')[0], type, scope)),
            (scope.Row.Has("Div") && Dice.OneIn(2) ? deep : 0, () => "(diverge)"));
    });

    /// <summary>Takes a new variable apart, and goes on with its parts in scope.</summary>
    public string Using(string name, Ty type, CTy goal, Scope scope, int drop) => program.Eliminations.Eliminate(name, type, goal, scope.With(name, type), drop);

    private string Introduce(CTy type, Scope scope) => type switch
    {
        CTy.Arrow arrow when Dice.Fresh() is var name => $"(fn ({name}) => {Using(name, arrow.Parameter, arrow.Result, scope, 1)})",
        CTy.Interface fields => $"(object {{ first => {Of(fields.First, scope, 1)}; second => {Of(fields.Second, scope, 1)}; }})",
        _ => $"{{ {program.Values.Of(((CTy.F)type).Result, scope, 0)} }}",
    };

    private string Sequence(Call first, CTy type, Scope scope)
    {
        // A leaf may make one call, but no more.
        var (name, isLeaf) = (Dice.Fresh(), Dice.Depth == 0);
        if (first.Result == Ty.Empty)
        {
            return $"(if {program.Values.Of(Ty.Bool, scope, 2)} {{ {first.Text} }} else {{ {(isLeaf ? Introduce(type, scope) : Of(type, scope, 1))} }})";
        }

        return type.Text == new CTy.F(first.Result).Text && Dice.OneIn(3)
            ? $"{{ {first.Text} }}"
            : $"{{ let {name}: {first.Result} = do {first.Text}; {(isLeaf ? Introduce(type, scope.With(name, first.Result)) : Using(name, first.Result, type, scope, 1))} }}";
    }

    private string Let(CTy goal, Scope scope)
    {
        var (name, type) = (Dice.Fresh(), program.Types.Any(scope));
        return $"{{ let {name}: {type} = {program.Values.Of(type, scope)}; {Using(name, type, goal, scope, 1)} }}";
    }

    private string Mask(string family, CTy type, Scope scope) =>
        $"(mask {family} {{ {Of(type, scope.In(scope.Row.Without(scope.Row.Effects.First(effect => effect.Split('(')[0] == family))), 1)} }})";
}
