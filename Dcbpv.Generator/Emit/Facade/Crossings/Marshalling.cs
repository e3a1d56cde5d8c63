using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// Writes the conversions between a C# value and the value that compiled code holds. They refuse null; all other promises are for a
/// <see cref="Guard"/>. The expressions that they are given must be cheap and free of effects.
/// </summary>
internal static class Marshalling
{
    public static Held In(Crossing type, string value, string blame, Scope scope, bool takesSequence = false) => type switch
    {
        Crossing.Number number => new(number.IsBounded ? $"((long){value})" : value, Representation.Number),
        Crossing.Real real => new($"Reals.Hold({value})", scope.Unit.Layouts.Of(real.Declaration)),
        Crossing.Truth => new(value, Representation.Bool),
        Crossing.Text => new($"Blame.NotNull({value}, {blame})", Representation.Text),
        Crossing.Generic or Crossing.Data or Crossing.Never or Crossing.Extern =>
            Held.Slot($"{Face(type, scope)}.{(takesSequence && PublicTypes.IsList(type) ? "InSequence" : "In")}({value}, {blame})"),
        Crossing.Tuple tuple => new(Held.Spelling.Tuple(ItemsIn(tuple.Items, value, blame, scope).Select(item => item.AsSlot)), Representation.Tuple),
        Crossing.Object @object =>
            new($"Callback.FromFields(new Thunk[] {{ {string.Join(", ", ItemsIn(@object.Fields, value, blame, scope).Select(field => field.As(Representation.Thunk)))} }})", Representation.Thunk),
        Crossing.Function function => Held.Slot($"{Delegates.ToThunk(function, scope)}({value}, {blame})"),
        _ => Held.StandIn,
    };

    public static string Out(Crossing type, Held value, Scope scope) => type switch
    {
        Crossing.Number { IsBounded: true } => $"checked(({PublicTypes.Of(type, scope)}){value.As(Representation.Number)})",
        Crossing.Number => value.As(Representation.Number),
        Crossing.Real real => $"Reals.Read({value.As(scope.Unit.Layouts.Of(real.Declaration))})",
        Crossing.Truth => value.As(Representation.Bool),
        Crossing.Text => value.As(Representation.Text),
        Crossing.Generic or Crossing.Data or Crossing.Never or Crossing.Extern =>
            $"{Face(OutgoingStacks.AsFunctions(type, scope.Unit.Catalogue), scope)}.Out({value.AsSlot})",
        Crossing.Tuple tuple => ItemsOut(tuple.Items, value.Item, scope),
        Crossing.Object @object =>
            ItemsOut(@object.Fields, i => new($"Callback.Field({value.As(Representation.Thunk)}, {CSharpText.Digits(i)})", Representation.Thunk), scope),
        Crossing.Function function => $"{Delegates.FromThunk(function, scope)}({value.AsSlot})",
        _ => $"default({PublicTypes.Of(type, scope)})",
    };

    public static string Face(Crossing type, Scope scope)
    {
        switch (type)
        {
            case Crossing.Number { IsBounded: true } or Crossing.Real:
                return $"Face<{PublicTypes.Of(type, scope)}>.Default";
            case Crossing.Number:
                return "Faces.Number";
            case Crossing.Extern:
                return $"Faces.Extern<{PublicTypes.Of(type, scope)}>()";
            case Crossing.Truth:
                return "Faces.Truth";
            case Crossing.Text:
                return "Faces.Text";
            case Crossing.Never:
                return "Faces.Never";
            case Crossing.Generic generic:
                return scope.TypeArgument(generic.Variable).Face;
            case Crossing.Data data:
                var checksLater = data.Arguments.Types.Length > 0 && scope.Unit.Catalogue.MayHoldThunks(data.Declaration);
                return $"{FaceClass(data, scope)}.Of({string.Join(", ", data.Arguments.Types.Select(argument => checksLater ? RefinedFace(argument, scope) : Face(argument, scope)))})";
            case Crossing.Function function:
                return $"new FunctionFace<{PublicTypes.Of(type, scope)}>({Delegates.ToThunk(function, scope)}, {Delegates.FromThunk(function, scope)})";
            case Crossing.Object:
                return $"new FunctionFace<{PublicTypes.Of(type, scope)}>({Conversions(type, scope)})";
            case Crossing.Tuple tuple:
                var items = string.Join(", ", tuple.Items.Select(item => item.IsVisible ? Face(item.Type, scope) : "null"));
                return $"new TupleFace<{PublicTypes.Of(type, scope)}>(new Face[] {{ {items} }}, {Conversions(type, scope)})";
            default:
                return "Faces.Unit";
        }
    }

    /// <summary>The face for a type argument whose values C# may give later, through a thunk or a handler. It carries their rule.</summary>
    public static string RefinedFace(Crossing type, Scope scope) =>
        type is not Crossing.Generic && Inspections.RuleOf(type, Scrutiny.Full, scope) is { } rule ? $"{Face(type, scope)}.Refined({rule})" : Face(type, scope);

    public static string FaceClass(Crossing.Data data, Scope scope) =>
        PublicNames.Generic(PublicNames.Backing(data.Declaration, "Face", scope.Unit.Module), data.Arguments.Types.Select(type => PublicTypes.Of(type, scope)));

    private static List<Held> ItemsIn(Item[] items, string value, string blame, Scope scope)
    {
        var (inner, count, position) = (scope.Aside(), items.Count(item => item.IsVisible), 0);
        return [.. items.Select(item =>
        {
            var held = item.IsVisible ? inner.Local(item.Variable.Name, In(item.Type, PublicTypes.ItemOf(value, position++, count), blame, inner)) : Held.StandIn;
            inner.Bind(item.Variable, held);
            return held;
        })];
    }

    private static string ItemsOut(Item[] items, Func<int, Held> itemAt, Scope scope)
    {
        var (inner, visible) = (scope.Aside(), new List<string>());
        for (var i = 0; i < items.Length; i++)
        {
            if (items[i].IsVisible)
            {
                visible.Add(Out(items[i].Type, itemAt(i), inner));
            }

            inner.Bind(items[i].Variable, itemAt(i));
        }

        return visible switch
        {
            [] => Out(new Crossing.Unit(), Held.StandIn, scope),
            [var only] => only,
            _ => $"({string.Join(", ", visible)})",
        };
    }

    /// <summary>Writes both conversions as local functions, and gives their names.</summary>
    private static string Conversions(Crossing type, Scope scope)
    {
        var (pack, unpack, name) = (scope.FreshFunction("Pack"), scope.FreshFunction("Unpack"), PublicTypes.Of(type, scope));
        var (packing, unpacking) = (scope.Inner(), scope.Inner());
        var (value, blame, slot) = (packing.Fresh("value"), packing.Fresh("blame"), unpacking.Fresh("value"));
        var (packed, unpacked) = (In(type, value, blame, packing), Out(type, Held.Slot(slot), unpacking));
        scope.Body.Nest($"Slot {pack}({name} {value}, Blame {blame})", packing.Body.Line($"return {packed.AsSlot};"))
            .Nest($"{name} {unpack}(Slot {slot})", unpacking.Body.Line($"return {unpacked};"));
        return $"{pack}, {unpack}";
    }
}
