using Dcbpv.Generator.Core;
using Dcbpv.Generator.Syntax;

namespace Dcbpv.Generator.Elaboration;

/// <summary>The top-level names that a module can see. Its own hide imported ones, and both hide the prelude's.</summary>
internal sealed class ModuleScope
{
    private readonly NameTable own;
    private readonly NameTable prelude;
    private readonly List<NameTable> opened = [];
    private readonly Dictionary<string, NameTable> modules = [];
    private readonly List<CheckedModule> imports = [];
    private readonly Dictionary<string, List<IReadOnlyList<Symbol>>> tiers = [];

    public ModuleScope(string name, NameTable own, CheckedModule? prelude)
    {
        Name = name;
        this.own = own;
        this.prelude = prelude is null ? own : NameTable.Of(prelude);
        modules[Builtins.PreludeName] = this.prelude;
        modules[name] = own;
        if (IsStandard)
        {
            modules["Primitives"] = this.prelude;
        }

        List = this.prelude["List"].OfType<Symbol.Declared>().Select(symbol => symbol.Declaration).OfType<DataDeclaration>().Single();
    }

    public string Name { get; }

    public Calculus Calculus { get; init; }

    /// <summary>For a translated module: its <c>uses</c> clauses, which make up its one row.</summary>
    public IReadOnlyList<Expr> UsesClauses { get; init; } = [];

    /// <summary>For a translated module: whether that row has <c>Coerce</c> as well.</summary>
    public bool RowHasCoerce { get; init; }

    /// <summary>Some sequencing has turned out to need <c>Coerce</c>.</summary>
    public bool NeedsCoerce { get; set; }

    /// <summary>The definitions of <c>==</c> that have been derived for this module.</summary>
    public Dictionary<DataDeclaration, Definition> Equalities { get; } = [];

    private bool IsStandard => Builtins.IsStandard(Name);

    /// <summary>The type of list literals.</summary>
    public DataDeclaration List { get; }

    public bool HasBrokenImport { get; init; }

    /// <summary>The text of the declarations that a syntax error cut short.</summary>
    public IReadOnlyList<string> BrokenTexts { get; init; } = [];

    public IEnumerable<string> Names => own.Names.Concat(opened.SelectMany(table => table.Names)).Concat(prelude.Names.Where(name => prelude[name].Any(IsVisible))).Concat(BuiltinNames.Names);

    /// <summary>Returns false if the alias is taken.</summary>
    public bool Import(CheckedModule module, string? alias)
    {
        var table = NameTable.Of(module);
        imports.Add(module);
        opened.AddRange(alias is null && !opened.Contains(table) ? [table] : []);
        var isFree = !modules.TryGetValue(alias ?? module.Name, out var taken) || taken == table;
        modules[alias ?? module.Name] = table;
        return isFree;
    }

    /// <summary>The meanings of a name, strongest tier first; no tier is empty. All imports must be in.</summary>
    public IReadOnlyList<IReadOnlyList<Symbol>> Tiers(string name) => tiers.TryGetValue(name, out var known) ? known : tiers[name] = FindTiers(name);

    /// <summary>Whether an unknown name may be one that something broken would have given.</summary>
    public bool MayLack(string name) => HasBrokenImport || BrokenTexts.Any(text => text.Contains(name));

    /// <summary>How to reach a name that only a module with an alias has.</summary>
    public string? Qualified(string name) => modules.Where(module => module.Value[name].Any(IsVisible)).Select(module => $"{module.Key}.{name}").FirstOrDefault();

    public Definition Primitive(string name) => Definitions(prelude, name).Single();

    /// <summary>A definition of the module that a type comes from, whether or not that is imported.</summary>
    public Definition? Method(string module, string name) => Definitions(TableOf(module), name).FirstOrDefault(IsVisible);

    public IEnumerable<string> MethodsOf(string module) => (TableOf(module)?.Names ?? []).Where(name => Method(module, name) is not null);

    public bool IsModule(string name) => modules.ContainsKey(name);

    public IEnumerable<string> NamesIn(string module) => modules[module].Names;

    public IReadOnlyList<Symbol> Find(string module, string name) =>
        modules[module][name] is { Count: 0 } && module == Builtins.PreludeName ? BuiltinNames.Find(name) : modules[module][name];

    /// <summary>A private meaning of the name in an imported module, to explain why it is not found.</summary>
    public Symbol? FindPrivate(string name) => opened.SelectMany(table => table[name]).FirstOrDefault();

    public bool IsVisible(Symbol symbol) => OwnerOf(symbol) is not { } owner || IsVisible(owner);

    public bool IsVisible(Declaration declaration) => declaration.Origin.Visibility != Visibility.Private || declaration.Origin.Module == Name
        || (IsStandard && declaration.Origin.Module == Builtins.PreludeName);

    public static Declaration? OwnerOf(Symbol symbol) => symbol switch
    {
        Symbol.Declared declared => declared.Declaration,
        Symbol.Constructs constructs => constructs.Constructor.Data,
        Symbol.Performs performs => performs.Operation.Effect,
        _ => null,
    };

    private List<IReadOnlyList<Symbol>> FindTiers(string name) => new List<IReadOnlyList<Symbol>>
    {
        own[name],
        opened.SelectMany(table => table[name]).Where(IsVisible).ToList(),
        prelude[name].Where(symbol => OwnerOf(symbol)?.Origin.Visibility != Visibility.Private).ToList(),
        BuiltinNames.Find(name),
    }.FindAll(tier => tier.Count > 0);

    private static IEnumerable<Definition> Definitions(NameTable? table, string name) => (table?[name] ?? []).Select(OwnerOf).OfType<Definition>();

    private NameTable? TableOf(string module)
    {
        var seen = new HashSet<CheckedModule>(imports);
        var reached = seen.ToList();
        for (var i = 0; module != Name && i < reached.Count; i++)
        {
            if (reached[i].Name == module)
            {
                return NameTable.Of(reached[i]);
            }

            reached.AddRange(reached[i].Imports.Where(seen.Add));
        }

        return module == Name ? own : StandardLibrary.Find(module) is { } standard ? NameTable.Of(standard) : null;
    }
}
