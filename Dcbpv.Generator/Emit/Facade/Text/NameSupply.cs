namespace Dcbpv.Generator.Emit.Facade;

/// <summary>Hands out identifiers that differ from each other and from those of the enclosing supply.</summary>
internal sealed class NameSupply(NameSupply? outer = null)
{
    private readonly NameSupply? outer = outer;
    private readonly HashSet<string> taken = [];

    public static NameSupply Avoiding(IEnumerable<string> names)
    {
        var supply = new NameSupply();
        supply.taken.UnionWith(names);
        return supply;
    }

    public string Fresh(string wanted)
    {
        var name = wanted = CSharpText.Stem(wanted);
        for (var suffix = 2; IsTaken(name); suffix++)
        {
            name = wanted + CSharpText.Digits(suffix);
        }

        taken.Add(name);
        return CSharpText.Identifier(name);
    }

    private bool IsTaken(string name) => taken.Contains(name) || (outer is not null && outer.IsTaken(name));
}
