using Dcbpv.Generator.Core;
using Dcbpv.Generator.Lowering;

namespace Dcbpv.Generator.Emit.Facade;

/// <summary>A C# expression for a value as the compiled code holds it. It is fit to stand before a dot.</summary>
internal sealed record Held(string Code, Representation Representation)
{
    /// <summary>For <see cref="Spelling"/> inside the backing namespace, which imports the runtime's.</summary>
    public static readonly Spelling Spelling = new(insideModule: "");

    public static readonly Held StandIn = Slot("default(Slot)");

    public string AsSlot => As(Representation.Uniform);

    public static Held Slot(string code) => new(code, Representation.Uniform);

    public string As(Representation wanted) => Spelling.Convert(Code, Representation, wanted);

    public Held Item(int index) => Slot(Spelling.Item(As(Representation.Tuple), index));
}

/// <summary>How the code at hand names a type variable: its C# type, its face, and the rule for its values if it may have one.</summary>
internal sealed record TypeArgument(string Name, string Face, string? Rule);

/// <summary>What the backing code of one data type, one effect, or one module's exports has in common.</summary>
internal sealed record CodeUnit(string Module, Catalogue Catalogue, Computations Computations, NameOwners Names)
{
    public Layouts Layouts => Catalogue.Layouts;

    public DataSpelling Data => new(Layouts, Held.Spelling);

    /// <summary>The effects whose callers are being written, which may mention themselves.</summary>
    public IReadOnlyList<EffectDeclaration> CallersUnderWay { get; init; } = [];

    /// <summary>The export being written, from which all code that it can run is reached; null in the code of a type.</summary>
    public Declaration? Export { get; init; }

    /// <summary>Whether a data type or an effect has a C# name of its own.</summary>
    public bool HasName(Declaration declaration) => Names.Rival(declaration) is null;

    /// <summary>A unit for code that is only tried, to learn something of a type.</summary>
    public CodeUnit ForSurvey() => new(Module, Catalogue.Survey, new Computations(Catalogue.Survey, "", ""), Names);
}

/// <summary>A place in the C# being written: the statements so far, and the .cbpv variables whose values are at hand.</summary>
internal sealed class Scope
{
    private readonly Scope? outer;
    private readonly NameSupply names;
    private readonly List<(Binder Variable, Held Value, string? Blame)> values = [];
    private readonly Dictionary<Binder, Held> latest = [];
    private readonly Dictionary<Binder, TypeArgument> types = [];
    private readonly Dictionary<Binder, string> openIndices = [];

    public Scope(CodeUnit unit) => (Unit, names, Body) = (unit, new NameSupply(), new Block());

    private Scope(Scope outer, NameSupply names, Block body) => (Unit, this.outer, this.names, Body, IsEarly) = (outer.Unit, outer, names, body, outer.IsEarly);

    public CodeUnit Unit { get; }

    public Block Body { get; }

    /// <summary>An earlier promise is still unchecked, so no code that might rely on it may run.</summary>
    public bool IsEarly { get; set; }

    public IEnumerable<string> TypeNames => Chain.SelectMany(scope => scope.types.Values).Select(type => type.Name);

    private IEnumerable<Scope> Chain => outer is null ? [this] : outer.Chain.Prepend(this);

    /// <summary>For a nested block or function.</summary>
    public Scope Inner() => new(this, new NameSupply(names), new Block());

    /// <summary>For statements that join these only if all goes well: see <see cref="Absorb"/>.</summary>
    public Scope Attempt() => new(this, names, new Block());

    /// <summary>For statements that join these, and bindings that do not.</summary>
    public Scope Aside() => new(this, names, Body);

    public void Absorb(Scope attempt)
    {
        Body.Append(attempt.Body);
        attempt.values.ForEach(entry => Bind(entry.Variable, entry.Value, entry.Blame));
    }

    public string Fresh(string name) => names.Fresh(PublicNames.Camel(name));

    public string FreshFunction(string name) => names.Fresh(name);

    /// <summary>Evaluates an expression here and once, and gives the variable that holds it.</summary>
    public string Local(string name, string code)
    {
        if (code.All(c => c is '_' or '@' || char.IsLetterOrDigit(c)))
        {
            return code;
        }

        var local = Fresh(name);
        Body.Line($"var {local} = {code};");
        return local;
    }

    public Held Local(string name, Held value) => value with { Code = Local(name, value.Code) };

    /// <summary>The blame is the C# expression for who gave the value, if C# did.</summary>
    public void Bind(Binder variable, Held value, string? blame = null)
    {
        values.Add((variable, value, blame));
        latest[variable] = value;
    }

    public void Bind(Binder variable, TypeArgument type) => types[variable] = type;

    public void Open(Binder variable) => openIndices[variable] = Local(variable.Name, "new OpenIndex()");

    public string? OpenIndex(Binder variable) => openIndices.TryGetValue(variable, out var cell) ? cell : outer?.OpenIndex(variable);

    public Held? Find(Binder variable) => latest.TryGetValue(variable, out var value) ? value : outer?.Find(variable);

    public Held ValueOf(Binder variable) => Find(variable) ?? throw RefusalException.Lacking(variable);

    public TypeArgument TypeArgument(Binder variable) =>
        types.TryGetValue(variable, out var type) ? type : outer?.TypeArgument(variable) ?? throw RefusalException.Lacking(variable);

    /// <summary>Who gave the latest of the values that a term mentions, or else the latest value of all.</summary>
    public string BlameFor(Term term)
    {
        var blamed = Chain.Reverse().SelectMany(scope => scope.values).Where(entry => entry.Blame is not null).ToList();
        return blamed.FindLast(entry => Subterms.Mentions(term, entry.Variable)).Blame ?? blamed.LastOrDefault().Blame ?? "default(Blame)";
    }
}
