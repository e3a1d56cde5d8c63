using Dcbpv.Generator.Core;
using Dcbpv.Generator.Diagnostics;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>Gives dotted names their meaning. The expected type picks among constructors, and the surrounding row among operations.</summary>
internal sealed class Resolver(Elaborator elaborator)
{
    private ModuleScope Module => elaborator.Module;

    /// <summary>Resolves the start of a path that does not begin with a local variable, and says how many parts that took.</summary>
    public (Symbol Symbol, int Parts) Resolve(IReadOnlyList<Identifier> path, Scope scope, Value? expected)
    {
        var (tiers, used) = Candidates(path);
        var name = path[used - 1];
        var wanted = expected is null || used < path.Count ? null : elaborator.Force(expected);
        if (used == 1 && wanted is Value.Data data && (tiers.Count == 0 || tiers[0].All(symbol => symbol is Symbol.Constructs || symbol.IsTypeName)) && ConstructorOf(data.Declaration, name) is { } constructor)
        {
            return (new Symbol.Constructs(constructor), used);
        }

        return tiers is [[var only]] ? (only, used) : (Choose(tiers, name, wanted, scope), used);
    }

    private Symbol Choose(IReadOnlyList<IReadOnlyList<Symbol>> tiers, Identifier name, Value? wanted, Scope scope)
    {
        var strongest = tiers.Count > 0 ? tiers[0] : [];
        var wantsType = wanted is Value.Universe or Value.Primitive { Kind: PrimitiveType.Effects };
        var choices = wantsType ? Strongest(tiers, symbol => symbol is not Symbol.Constructs) ?? strongest : Strongest([strongest], symbol => !symbol.IsTypeName) ?? strongest;
        if (choices.Count > 1)
        {
            var allowed = elaborator.Flatten(scope.Surrounding);
            choices = Strongest([choices], symbol => symbol is Symbol.Performs performs && allowed.Permits(performs.Operation.Effect)) ?? choices;
        }

        return choices.Count switch
        {
            0 => throw Unknown(name, scope),
            1 => choices[0],
            _ when wanted is not (null or Value.Flexible) && choices.All(symbol => symbol is Symbol.Constructs) => choices[0],
            _ => throw new ElaborationException(NameErrors.SeveralMeanings(name.Span, name.Text, Symbol.Distinguish(choices))),
        };
    }

    /// <summary>The constructors or the operations that a whole path may mean.</summary>
    public IReadOnlyList<TSymbol> Members<TSymbol>(IReadOnlyList<Identifier> path)
        where TSymbol : Symbol
    {
        var (tiers, used) = Candidates(path);
        return used < path.Count ? [] : [.. (Strongest(tiers, symbol => symbol is TSymbol) ?? []).Cast<TSymbol>()];
    }

    /// <summary>A type's constructors are in reach wherever the type is expected, imported or not.</summary>
    public Constructor? ConstructorOf(DataDeclaration data, Identifier name)
    {
        var constructor = data.ConstructorNamed(name.Text);
        return constructor is null || Module.IsVisible(data)
            ? constructor
            : throw new ElaborationException(NameErrors.Hidden(name.Span, name.Text, data.Origin.Module));
    }

    public ElaborationException Unknown(Identifier name, Scope scope) => new(
        Module.FindPrivate(name.Text) is { } hidden && !Module.IsVisible(hidden) ? Hidden(name, hidden)
        : Module.MayLack(name.Text) ? null
        : NameErrors.NotFound(name.Span, name.Text, Module.Qualified(name.Text) ?? Spelling.Nearest(name.Text, scope.Locals.Keys.Concat(Module.Names))));

    private static Problem Hidden(Identifier name, Symbol symbol) => NameErrors.Hidden(name.Span, name.Text, ModuleScope.OwnerOf(symbol)?.Origin.Module ?? "");

    private static IReadOnlyList<Symbol>? Strongest(IEnumerable<IReadOnlyList<Symbol>> tiers, Func<Symbol, bool> wanted) =>
        tiers.Select(IReadOnlyList<Symbol> (tier) => [.. tier.Where(wanted)]).FirstOrDefault(tier => tier.Count > 0);

    private (IReadOnlyList<IReadOnlyList<Symbol>> Tiers, int Used) Candidates(IReadOnlyList<Identifier> path)
    {
        var (tiers, used) = (Module.Tiers(path[0].Text), 1);
        if (path.Count == 1)
        {
            return (tiers, used);
        }

        var isValue = tiers is [[Symbol.Declared { Declaration: Definition or Constant }], ..];
        if (!isValue && MemberOf(tiers, path[1]) is null && ModulePrefix(path) is var (module, length))
        {
            var name = path[length];
            var found = Module.Find(module, name.Text);
            (tiers, used) = ([found], length + 1);
            if (!found.Any(Module.IsVisible))
            {
                throw new ElaborationException(found.Count > 0
                    ? Hidden(name, found[0])
                    : NameErrors.NotAMember(name.Span, $"Module {module}", name.Text, Spelling.Nearest(name.Text, Module.NamesIn(module)) is { } nearest ? [nearest] : []));
            }
        }

        if (used == path.Count || isValue || OwnerIn(tiers) is not { } owner)
        {
            return (tiers, used);
        }

        return MemberOf(tiers, path[used]) is { } member
            ? ([[member]], used + 1)
            : throw new ElaborationException(owner.Failed ? null : NameErrors.NotAMember(path[used].Span, owner.Name, path[used].Text, Symbol.MembersOf(owner).Select(entry => entry.Name)));
    }

    private (string Module, int Length)? ModulePrefix(IReadOnlyList<Identifier> path) => Enumerable.Range(1, Math.Min(path.Count - 1, 64)).Reverse()
        .Select(length => ((string Module, int Length)?)(string.Join(".", path.Take(length).Select(part => part.Text)), length))
        .FirstOrDefault(prefix => prefix is { } candidate && Module.IsModule(candidate.Module));

    private static Declaration? OwnerIn(IEnumerable<IReadOnlyList<Symbol>> tiers) =>
        Strongest(tiers, symbol => symbol is not Symbol.Constructs) is [Symbol.Declared { Declaration: DataDeclaration or EffectDeclaration } declared] ? declared.Declaration : null;

    private static Symbol? MemberOf(IEnumerable<IReadOnlyList<Symbol>> tiers, Identifier name) =>
        OwnerIn(tiers) is { } owner ? Symbol.MembersOf(owner).Where(member => member.Name == name.Text).Select(member => member.Symbol).FirstOrDefault() : null;
}
