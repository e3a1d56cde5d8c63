namespace Dcbpv.Generator.Emit.Facade;

/// <summary>
/// A face converts in both directions, and no stack may come in. But the stacks in a list that goes out are only ever read,
/// so its face may take them for plain functions.
/// </summary>
internal static class OutgoingStacks
{
    public static Crossing AsFunctions(Crossing type, Catalogue catalogue)
    {
        return type.Parts().Any(part => part is Crossing.Function { IsStack: true }) ? Plain(type) : type;

        Crossing Plain(Crossing part) => part switch
        {
            Crossing.Function function => function with { IsStack = false, Result = PlainItem(function.Result) },
            Crossing.Tuple tuple => new Crossing.Tuple(Array.ConvertAll(tuple.Items, PlainItem)),
            Crossing.Object @object => new Crossing.Object(Array.ConvertAll(@object.Fields, PlainItem)),

            // Through a thunk in a field, C# could give a value of a type argument.
            Crossing.Data data when !catalogue.MayHoldThunks(data.Declaration) =>
                data with { Arguments = data.Arguments with { Types = Array.ConvertAll(data.Arguments.Types, Plain) } },
            _ => part,
        };

        Item PlainItem(Item item) => item with { Type = Plain(item.Type) };
    }
}
