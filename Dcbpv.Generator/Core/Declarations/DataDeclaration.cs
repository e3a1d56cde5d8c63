using Dcbpv.Generator.Diagnostics;

namespace Dcbpv.Generator.Core;

/// <summary>An inductive family.</summary>
internal sealed class DataDeclaration(Origin origin) : Declaration(origin)
{
    /// <summary>Parameters and indices, in the order written.</summary>
    public Binder[] Arguments { get; set; } = [];

    /// <summary>Those of <see cref="Arguments"/> that every constructor returns unchanged. The others are indices.</summary>
    public Binder[] Parameters { get; set; } = [];

    public int Level { get; set; }

    public Constructor[] Constructors { get; set; } = [];

    /// <summary>No program can name its constructor or its fields.</summary>
    public bool IsOpaque { get; init; }

    /// <summary>The prelude's <c>Array</c>, which holds a list to the checker and is a .NET array at run time.</summary>
    public bool IsArray => Origin is { Module: Builtins.PreludeName, Name: "Array" };

    public Constructor? ConstructorNamed(string name) => IsOpaque ? null : Array.Find(Constructors, constructor => constructor.Name == name);

    /// <summary>Picks the parameters out of a full list of arguments.</summary>
    public T[] ParametersAmong<T>(T[] arguments)
    {
        var picked = Parameters.Length == Arguments.Length ? arguments : Parameters.Length == 0 ? [] : new T[Parameters.Length];
        for (int i = 0, next = 0; picked != arguments && next < picked.Length; i++)
        {
            if (Arguments[i] == Parameters[next])
            {
                picked[next++] = arguments[i];
            }
        }

        return picked;
    }

    public bool IsParameter(int position) => Array.IndexOf(Parameters, Arguments[position]) >= 0;
}

/// <summary>A constructor. Its terms are over the family's parameters and its own earlier fields.</summary>
internal sealed class Constructor(DataDeclaration data, int tag, string name, Span span, string? documentation)
{
    private Pattern? pattern;
    private HashSet<Binder>? fields;

    public DataDeclaration Data { get; } = data;

    /// <summary>Its position among the family's constructors.</summary>
    public int Tag { get; } = tag;

    public string Name { get; } = name;

    public Span Span { get; } = span;

    public string? Documentation { get; } = documentation;

    /// <summary>The indices that it mentions, as implicit fields; then the fields as written; then the proof of its <c>requires</c>.</summary>
    public Binder[] Fields { get; set; } = [];

    /// <summary>How many of the leading fields are indices of the family.</summary>
    public int IndexFields { get; set; }

    /// <summary>The arguments of the family in its result type.</summary>
    public Term[] ResultArguments { get; set; } = [];

    /// <summary>The pattern that binds each field to the field's own binder: see <see cref="Selection"/>. It is made once the fields are final.</summary>
    public Pattern Pattern => LazyInitializer.EnsureInitialized(ref pattern, NewPattern) ?? NewPattern();

    public bool HasField(Binder binder) => LazyInitializer.EnsureInitialized(ref fields, () => [.. Fields])?.Contains(binder) == true;

    private Pattern.Construct NewPattern() =>
        new(new Binder(Binder.Unnamed, new Term.Data(Data, TermFactory.Variables(Data.Arguments))), this, Array.ConvertAll(Fields, Pattern (each) => new Pattern.Any(each)));

    public override string ToString() => Name;
}
