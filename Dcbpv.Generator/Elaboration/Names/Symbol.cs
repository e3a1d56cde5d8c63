using Dcbpv.Generator.Core;

namespace Dcbpv.Generator.Elaboration;

/// <summary>What a name that is not a local variable stands for.</summary>
internal abstract record Symbol
{
    public sealed record Declared(Declaration Declaration) : Symbol;

    public sealed record Constructs(Constructor Constructor) : Symbol;

    public sealed record Performs(Operation Operation) : Symbol;

    /// <summary>A built-in type or row, with the type that it has.</summary>
    public sealed record Builtin(Term Term, Term Type) : Symbol;

    /// <summary>A built-in with a typing rule of its own.</summary>
    public sealed record Special(SpecialForm Form) : Symbol;

    /// <summary>How to write it so that it means nothing else.</summary>
    public string Qualified => this switch
    {
        Declared { Declaration.Origin: var origin } => $"{origin.Module}.{origin.Name}",
        Constructs { Constructor: var constructor } => $"{constructor.Data.Name}.{constructor.Name}",
        Performs { Operation: var operation } => $"{operation.Effect.Name}.{operation.Name}",
        _ => "",
    };

    /// <summary>It names a type or an effect, so a constructor may share its name.</summary>
    public bool IsTypeName => this is Builtin or Special { Form: < SpecialForm.Refl } or Declared { Declaration: DataDeclaration or EffectDeclaration };

    /// <summary>How to write each of several meanings, with the module where the type's name is not enough.</summary>
    public static IEnumerable<string> Distinguish(IReadOnlyList<Symbol> symbols) => symbols.Select(symbol =>
        symbols.Count(other => other.Qualified == symbol.Qualified) > 1 ? $"{ModuleScope.OwnerOf(symbol)?.Origin.Module}.{symbol.Qualified}" : symbol.Qualified);

    /// <summary>A declaration's own name, and those of its constructors or operations.</summary>
    public static IEnumerable<(string Name, Symbol Symbol)> IntroducedBy(Declaration declaration) => MembersOf(declaration).Prepend((declaration.Name, new Declared(declaration)));

    public static IEnumerable<(string Name, Symbol Symbol)> MembersOf(Declaration declaration) => declaration switch
    {
        DataDeclaration { IsOpaque: false } data => data.Constructors.Select(constructor => (constructor.Name, (Symbol)new Constructs(constructor))),
        EffectDeclaration effect => effect.Operations.Select(operation => (operation.Name, (Symbol)new Performs(operation))),
        _ => [],
    };
}

internal enum SpecialForm
{
    U,
    F,
    Id,
    CId,
    Stack,
    Refl,
    Auto,
    Diverge,
}
