using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit;

/// <summary>Names the variables of one method: the user's names where they hide nothing, and each name once.</summary>
internal sealed class LocalNames
{
    /// <summary>What the code of a method names without a prefix, besides the members of its class, which all have an underscore.</summary>
    private static readonly HashSet<string> Reserved = ["m", "h", "self", "Slot", "Thunk", "Handlers", "Machine", "Primitives", "Intrinsics", "Reals", "Cancellation", "Prelude", "Frame"];

    private readonly HashSet<string> taken = [];
    private readonly Dictionary<string, int> suffixes = [];
    private readonly Dictionary<Local, string> names = [];

    public string this[Local variable] => names[variable];

    public string Declare(Local variable) => names[variable] = Fresh(variable.Name);

    /// <summary>Gives a variable a name that it has had before.</summary>
    public void Restore(Local variable, string name) => names[variable] = name;

    public string Fresh(string? wanted)
    {
        var stem = wanted is null ? "t" : wanted.Contains('_') || CSharpText.Stem(wanted) != wanted ? CSharpText.Stem(wanted) + "Var" : wanted;
        var suffix = suffixes.TryGetValue(stem, out var last) ? last : 0;
        var name = wanted is null ? stem + ++suffix : stem;
        while (Reserved.Contains(name) || !taken.Add(name))
        {
            name = stem + ++suffix;
        }

        suffixes[stem] = suffix;
        return name.Contains('_') ? name : CSharpText.Identifier(name);
    }
}
