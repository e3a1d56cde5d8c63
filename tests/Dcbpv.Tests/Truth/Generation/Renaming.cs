using System.Text.RegularExpressions;

namespace Dcbpv.Tests.Truth.Generation;

/// <summary>Substitution in source text. Every name is fresh and every term is in brackets, so plain replacement will do.</summary>
internal sealed partial class Renaming() : Dictionary<string, string>(StringComparer.Ordinal)
{
    public Renaming(string name, string term)
        : this() => Add(name, term);

    public string Apply(string text) => Count == 0 ? text : Name().Replace(text, name => this.GetValueOrDefault(name.Value, name.Value));

    [GeneratedRegex(@"(?<![\w.])[a-z]\w*")]
    private static partial Regex Name();
}
