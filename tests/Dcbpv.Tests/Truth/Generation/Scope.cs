using System.Collections.Immutable;

namespace Dcbpv.Tests.Truth.Generation;

/// <summary>What a term may mention.</summary>
internal sealed record Scope
{
    /// <summary>Latest first.</summary>
    public ImmutableArray<Source> Sources { get; init; } = [];

    /// <summary>The defs that may be called freely.</summary>
    public ImmutableArray<Callee> Callees { get; init; } = [];

    /// <summary>The defs that may lead back to <see cref="Owner"/>, so that a call of one has to descend.</summary>
    public ImmutableArray<Callee> Group { get; init; } = [];

    public Callee? Owner { get; init; }

    /// <summary>The effect that may be performed here.</summary>
    public string? Effect { get; init; }

    /// <summary>The conditions on which the term so far is well typed, for a guard around it to establish.</summary>
    public List<string> Needs { get; init; } = [];

    public Scope With(params IEnumerable<Source> sources) => this with { Sources = [.. sources.Reverse(), .. Sources] };

    public List<string> Variables(Sort sort) => [.. Sources.Where(source => source.Sort == sort).Select(source => source.Text)];

    public List<Source> Scalars() => [.. Sources.Where(source => source.Sort == Sort.Bool || source.Sort is Sort.Number)];

    public void Need(string condition)
    {
        if (!Needs.Contains(condition))
        {
            Needs.Add(condition);
        }
    }

    public void NeedEqual(string left, string right)
    {
        if (left != right)
        {
            Need($"({left} == {right})");
        }
    }
}
